package io.github.fairdro.data;

import static io.github.fairdro.data.Fixtures.assertRefused;
import static io.github.fairdro.data.Fixtures.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.Table;

class ArffTest {
  private static final String HEADER =
      """
      % It's a comment, with a "quote
      @RELATION 'two loans'

      @ATTRIBUTE income REAL % in francs
      @attribute 'city' { 'Köln', "Paris",
         Rome }
      @attribute\tsex{f,m}
      @attribute repaid {no,yes}
      @DATA
      """;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1000.5,'Köln',f,yes\n3000.5,Paris,m,no\n1000.5,\"Paris\",m,yes\n3000.5,Köln,f,no",
        "1000.5, Köln ,f,yes % one\r\n\r\n3000.5 Paris m no\r\n1.0005E3\tParis\tm\tyes\r3000.5,Köln,f,no,\n%",
        "{0 1000.5, 3 yes}\n{0 3000.5,1 Paris,2 m}\n{0 1000.5, 1 'Paris', 2 m, 3 yes}\n{0 3000.5}\n"
      })
  void denseAndSparseRowsGiveTheSameValues(String rows) {
    ReadingTest.assertIsTheCleanData(read(HEADER + rows));
  }

  @Test
  void onlyABareQuestionMarkIsMissingAmongDeclaredValues() {
    String text =
        """
        @relation r
        @attribute zone {NA,'?','it\\'s, {so}',01,1}
        @attribute x numeric
        @attribute day date "yyyy-MM-dd HH:mm"
        @data
        NA,1.234,"2024-01-31 10:15"
        '?',?,?
        ?,2,?
        'it\\'s, {so}',3,?
        """;
    Table table = read(text).decimalMark(',').table();
    assertThat(table.stringColumn("zone")).containsExactly("NA", "?", "", "it's, {so}");
    assertThat(table.doubleColumn("x").getDouble(0)).isEqualTo(1.234);
    assertThat(table.column("x").isMissing(1)).isTrue();
    assertThat(table.getString(0, "day")).isEqualTo("2024-01-31 10:15");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "1,Rome,f | fewer values than the 4 attributes",
        "1,New York,f,no | more values",
        "1,,f,no | Write ?",
        "1,'Rome,f,no | quote",
        "1,Oslo,f,no | not among the declared values",
        "many,Rome,f,no | not a number",
        "1,Rome,f,no,{2} | weights(...)",
        "{1 Rome, 0 1} | ascending indices",
        "{4 1} | from 0 to 3",
        "{0 1 | damaged sparse row",
        "{0 1} x | goes on"
      })
  void aDamagedRowIsNamed(String row, String cause) {
    FairDataBuilder builder = read(HEADER + "1,Rome,m,yes\n" + row + "\n2,Rome,f,no\n");
    assertRefused(builder.label("repaid", "yes").sensitive("sex")::load, "ine 11", cause);
  }

  @Test
  void aDamagedHeaderIsNamed() {
    assertRefused(read(HEADER)::table, "no rows");
    assertRefused(read(HEADER.replace("@DATA", ""))::table, "no line @data");
    assertRefused(read(HEADER.replace("REAL", "relational"))::table, "Line 4", "\"relational\"");
    assertRefused(read(HEADER.replace("Rome }", "Rome"))::table, "Line 7", "Add the }");
    assertRefused(read(HEADER.replace("'city'", "Income"))::table, "again");
    assertRefused(read("@relation r\n@data\n1\n")::table, "no @attribute");
    assertRefused(read(HEADER).separator(';')::table, "ARFF", "Leave out separator");
  }

  private static String attributes(int count) {
    return IntStream.range(0, count)
        .mapToObj(j -> "@attribute a" + j + " numeric\n")
        .collect(Collectors.joining("", "@relation r\n", "@data\n"));
  }

  @Test
  void theLimitsHold() {
    assertRefused(read(attributes(10_001))::table, "10,000");
    assertRefused(read(attributes(1) + "7".repeat(1_000_001))::table, "1,000,000");
    assertRefused(
        read(attributes(10_000) + "{}\n".repeat(3_000_000))::table,
        "3,000,000 sparse rows",
        "heap");
  }

  @Property(tries = 300, seed = "7")
  void aDamagedFileIsReadOrRefusedButNeverCrashes(@ForAll long seed) {
    Random random = new Random(seed);
    char[] text = (HEADER + "1,Rome,m,yes\n{0 2, 1 'Paris'}\n3,?,f,yes\n").toCharArray();
    String damage = "{}',\"%\\?@ \n\0";
    for (int hits = 1 + random.nextInt(3); hits > 0; hits--) {
      text[random.nextInt(text.length)] = damage.charAt(random.nextInt(damage.length()));
    }
    String cut = new String(text, 0, text.length - random.nextInt(20));
    Throwable thrown = catchThrowable(read(cut).label("repaid", "yes").sensitive("sex")::load);
    if (thrown != null) {
      assertThat(thrown).isExactlyInstanceOf(IllegalArgumentException.class);
    }
  }
}
