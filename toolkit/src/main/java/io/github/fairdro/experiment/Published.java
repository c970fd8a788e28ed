package io.github.fairdro.experiment;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Objects;
import tech.tablesaw.api.Table;
import tech.tablesaw.io.csv.CsvReadOptions;

/**
 * The figures that Wang, Nguyen and Hanasusanto print in section 6 of their paper. They are only
 * shown beside ours: no computation reads them.
 */
public final class Published {

  private Published() {}

  /** Returns table 1, one draw of the toy data: "method", "accuracy" and "unfairness". */
  public static Table table1() {
    return read("table1");
  }

  /** Returns table 2: "data", "rows" and "features". */
  public static Table statistics() {
    return read("statistics");
  }

  /** Returns table 3: "data", "method", and "accuracy" and "unfairness" with their "sd". */
  public static Table table3() {
    return read("table3");
  }

  /** Returns table 4, measured on the authors' laptop: "data", "method", "rows" and "seconds". */
  public static Table timing() {
    return read("timing");
  }

  private static Table read(String name) {
    try (Reader reader =
        new InputStreamReader(
            Objects.requireNonNull(Published.class.getResourceAsStream(name + ".csv")),
            StandardCharsets.UTF_8)) {
      return Table.read()
          .usingOptions(CsvReadOptions.builder(reader).locale(Locale.ROOT))
          .setName("The paper's " + name);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
