package io.github.fairdro.data.internal.file;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.fairdro.data.FairData;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The bytes of UTF-8 are read by PlainLines, and any other encoding by the general parser. */
class PlainLinesTest {
  /** In these, ~ stands for the separator. */
  private static final List<String> PLAIN_CELLS =
      List.of(
          "",
          " ",
          "0",
          "-1.5",
          " padded  ",
          "seven77",
          "eight888",
          "a rather long value",
          "Zürich",
          "\u00a0nbsp\u00a0",
          "\u00a0",
          "東京",
          "5'10\"",
          "a\"\"b",
          "\"\"",
          "\" in quotes \"",
          " \"a~b\"",
          "\"say \"\"no\"\"\"",
          "\"\"\"\"",
          "\" \"\" \"",
          "\"\ttab\t\"",
          "#1",
          "\\N",
          "cc");

  private static final List<String> ODD_LINES =
      List.of(
          "",
          "  ",
          "~~",
          "~",
          "\u00a0~~",
          "\"\"~~",
          "a~b~c",
          "\ufeffa~b~c",
          "a~b~\"c\"",
          "1~2",
          "1~2~3~",
          "1~2~3~4",
          "1~\"two\nlines\"~3",
          "1~\"two\r\nlines\"~3",
          "1~\"open~3",
          "1~\"x\"y~3",
          "1~\"x\" ~3",
          "1~x\0y~3",
          "1~\fx~3",
          "1~x\ufeffy~3",
          "1~x\uffff~3",
          "1~２~3",
          "Total~2~3",
          "Source: a survey",
          "\u00a0\"x\"~2~3");

  @TempDir Path folder;

  private static String text(Random random, char separator, int rows, int oddLines) {
    List<String> lines = new ArrayList<>(List.of("a~b~c"));
    for (int row = 0; row < rows; row++) {
      lines.add(
          (random.nextInt(20) == 0 ? pick(random, PLAIN_CELLS) : row)
              + "~"
              + pick(random, PLAIN_CELLS)
              + "~"
              + pick(random, PLAIN_CELLS));
    }
    for (int k = 0; k < oddLines; k++) {
      int fromEnd = random.nextInt(random.nextBoolean() ? 35 : rows - 150);
      lines.add(lines.size() - fromEnd, pick(random, ODD_LINES));
    }
    List<String> ends =
        pick(random, List.of(List.of("\n"), List.of("\r\n"), List.of("\n", "\r", "\r\n")));
    StringBuilder text = new StringBuilder();
    lines.forEach(line -> text.append(line).append(pick(random, ends)));
    return text.substring(0, text.length() - random.nextInt(2)).replace('~', separator);
  }

  private static <T> T pick(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** Returns the warnings and every row with its line, or else the refusal. */
  private List<String> outcome(String text, Charset charset, char separator, boolean gzip)
      throws IOException {
    Path file = folder.resolve("rows.csv");
    try (OutputStream plain = Files.newOutputStream(file);
        OutputStream out = gzip ? new GZIPOutputStream(plain) : plain) {
      out.write(text.getBytes(charset));
    }
    try {
      RawTable table =
          TableReader.read(
              file, new ReadOptions(charset, separator, 1, List.of(), List.of(), null));
      List<String> outcome = new ArrayList<>(table.warnings());
      for (int row = 0; row < table.size(); row++) {
        outcome.add(table.place().apply(row));
        for (RawColumn column : table.columns()) {
          outcome.add(column.get(row));
        }
      }
      return outcome;
    } catch (IllegalArgumentException e) {
      return List.of(e.getMessage().replace("UTF-16LE", "UTF-8"));
    }
  }

  @Test
  void cellsLinesWarningsAndRefusalsAreThoseOfTheGeneralParser() throws IOException {
    int refused = 0;
    for (int seed = 0; seed < 600; seed++) {
      Random random = new Random(seed);
      char separator = ",;\t|".charAt(seed % 4);
      String text = text(random, separator, 190 + random.nextInt(200), random.nextInt(3));
      List<String> expected = outcome(text, UTF_16LE, separator, false);
      assertThat(outcome(text, UTF_8, separator, seed % 5 == 0))
          .as("seed %d", seed)
          .isEqualTo(expected);
      refused += expected.size() == 1 ? 1 : 0;
    }
    assertThat(refused).isBetween(30, 300);
  }

  @Test
  void soAreThoseOfAFileOfSeveralBatches() throws IOException {
    String text = text(new Random(1), ',', 200_000, 0) + "\n\nSource: a survey\n";
    List<String> expected = outcome(text, UTF_16LE, ',', false);
    assertThat(expected.get(0)).startsWith("Left out a footer");
    assertThat(outcome(text, UTF_8, ',', false)).isEqualTo(expected);
    assertThat(outcome(text, UTF_8, ',', true)).isEqualTo(expected);
  }

  @Test
  void plainLinesAreReadUpToThoseThatMayBeAFooter() throws IOException {
    String row = "1, \"x,\"\"y\",Zürich\r\n";
    Path file = Files.writeString(folder.resolve("plain.csv"), "a,b,c\n\n" + row.repeat(500));
    List<String> names = List.of("a", "b", "c");
    TableAssembler table = new TableAssembler(file, names, ',', new ArrayList<>());
    int taken = 500 - TableAssembler.HELD;
    assertThat(PlainLines.read(new TextFile(file, UTF_8), 2, ',', names, table))
        .isEqualTo(new PlainLines.Position(7 + taken * row.getBytes(UTF_8).length, 3 + taken));
  }

  @Test
  void theDataDoesNotDependOnTheNumberOfThreads() throws IOException {
    Random random = new Random(2);
    StringBuilder text = new StringBuilder("pay,town,age,g,y\n");
    double[] pay = random.doubles(80_000).toArray();
    for (double amount : pay) {
      text.append(amount + pick(random, List.of(",Bern,", ",bern,", ",Chur,", ",?,")))
          .append(random.nextInt(9) == 0 ? "" : random.nextInt(90))
          .append(pick(random, List.of(",f,0\n", ",m,0\n", ",f,1\n", ",m,1\n", ",,1\n")));
    }
    Path file = Files.writeString(folder.resolve("large.csv"), text);
    List<FairData> loaded = new ArrayList<>();
    for (int threads : new int[] {1, 4}) {
      ForkJoinPool pool = new ForkJoinPool(threads);
      loaded.add(pool.submit(FairData.read(file).label("y", 1).sensitive("g")::load).join());
      pool.shutdown();
    }
    assertThat(loaded.get(1).fingerprint()).isEqualTo(loaded.get(0).fingerprint());
    assertThat(loaded.get(1).warnings()).hasSize(4).isEqualTo(loaded.get(0).warnings());
    assertThat(FairData.read(file).table().doubleColumn("pay").asDoubleArray()).isEqualTo(pay);
  }
}
