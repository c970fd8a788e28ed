package io.github.fairdro.data;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The real data sets of the paper. */
public enum Dataset {
  /** Census records, with an income above 50,000 dollars as the label and sex as the group. */
  ADULT;

  /** Returns the data as the paper's experiments prepare it. */
  public FairData asInPaper() {
    List<String[]> lines = new ArrayList<>();
    for (String file : List.of("adult.data", "adult.test")) {
      try {
        Files.readAllLines(Path.of(Objects.requireNonNull(System.getenv("FAIRDRO_DATA")), file))
            .stream()
            .filter(line -> line.contains(",") && !line.contains("?"))
            .forEach(line -> lines.add(line.split(", ", -1)));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    int[] columns = {0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 11, 12};
    double[][] x = new double[lines.size()][columns.length];
    for (int j = 0; j < columns.length; j++) {
      int column = columns[j];
      List<String> cells = lines.stream().map(line -> line[column]).toList();
      boolean numeric = cells.get(0).matches("\\d+");
      List<String> levels = cells.stream().distinct().sorted().toList();
      double[] values =
          cells.stream()
              .mapToDouble(cell -> numeric ? Double.parseDouble(cell) : levels.indexOf(cell))
              .toArray();
      double mean = java.util.Arrays.stream(values).average().orElseThrow();
      double variance =
          java.util.Arrays.stream(values).map(v -> (v - mean) * (v - mean)).average().orElseThrow();
      for (int row = 0; row < x.length; row++) {
        x[row][j] = (values[row] - mean) / Math.sqrt(variance);
      }
    }
    return FairData.of(
        x,
        lines.stream().mapToInt(line -> line[9].equals("Male") ? 1 : 0).toArray(),
        lines.stream().mapToInt(line -> line[14].startsWith(">") ? 1 : -1).toArray());
  }
}
