package io.github.fairdro.data;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import tech.tablesaw.api.Table;

class ReadingPropertyTest {
  private static final List<String> WORDS =
      List.of("plain", "a,b", "a;b", "a|b", "two words", "say \"hi\"", "up\ndown", "#1", "Zoë");

  private static <T> T any(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  @Property(tries = 150, seed = "7")
  void anyMixtureOfFormsGivesBackWhatWasWritten(@ForAll long seed) {
    Random random = new Random(seed);
    String separator = any(random, List.of(",", ";", "\t", "|", "   "));
    Locale locale = any(random, List.of(Locale.US, Locale.GERMANY, Locale.FRANCE));
    String format = any(random, List.of("%.2f", "%,.2f"));
    String end = any(random, List.of("", separator)) + any(random, List.of("\n", "\r\n", "\r"));
    StringBuilder text = new StringBuilder(any(random, List.of("", "My export" + end + end)));
    text.append(String.join(separator, "amount", "word", "n")).append(end);
    List<Double> amounts = new ArrayList<>();
    List<String> words = new ArrayList<>();
    for (int row = 3 + random.nextInt(30); row > 0; row--) {
      double amount = (2 * random.nextInt(1_000_000) - 999_999) / 100.0;
      String word = any(random, WORDS);
      amounts.add(amount);
      words.add(word);
      text.append(quote(String.format(locale, format, amount), separator)).append(separator);
      text.append(quote(word, separator)).append(separator).append(row).append(end);
      text.append(random.nextInt(8) == 0 ? end : "");
    }
    byte[] bytes = text.toString().getBytes(any(random, List.of(UTF_8, UTF_16)));

    Table table = FairData.read(Fixtures.file(bytes)).table();

    assertThat(table.doubleColumn("amount").asList()).as("%s", text).isEqualTo(amounts);
    assertThat(table.stringColumn("word").asList()).isEqualTo(words);
  }

  private static String quote(String cell, String separator) {
    boolean needed =
        cell.contains(separator.substring(0, 1)) || cell.contains("\"") || cell.contains("\n");
    return needed ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
  }

  @Property(tries = 300, seed = "7")
  void aDamagedFileIsReadOrRefusedButNeverCrashes(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] bytes = "x,c,g,y\n1.5,\"u\",a,1\n2,v,b,0\n3,u,a,0\n4,v,b,1\n".getBytes(UTF_8);
    byte[] damage = {'"', ',', ';', '\n', '\r', ' ', '\t', 0, '.', '-', '$', 'e', '?', -1, -61};
    for (int hits = 1 + random.nextInt(5); hits > 0; hits--) {
      bytes[random.nextInt(bytes.length)] = damage[random.nextInt(damage.length)];
    }
    FairDataBuilder builder = FairData.read(Fixtures.file(bytes)).label("y", 1).sensitive("g");
    for (Runnable use : List.<Runnable>of(builder::table, () -> builder.load().describe())) {
      Throwable thrown = catchThrowable(use::run);
      if (thrown != null) {
        assertThat(thrown).isExactlyInstanceOf(IllegalArgumentException.class);
      }
    }
  }
}
