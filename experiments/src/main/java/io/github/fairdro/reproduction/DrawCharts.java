package io.github.fairdro.reproduction;

import io.github.fairdro.chart.Chart;
import io.github.fairdro.chart.Charts;
import io.github.fairdro.chart.Series;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import tech.tablesaw.api.Table;

/** Draws a chart for each table that Reproduce has written to a folder. */
final class DrawCharts {
  private static final Map<String, String> SHIFTS =
      Map.of(
          "drift", "drift of each group's test rows (L∞)",
          "worst", "worst-case move of the test rows (L∞)",
          "flips", "share of training labels, and of groups, flipped");

  private final Path folder;

  private DrawCharts(Path folder) {
    this.folder = folder;
  }

  /** Takes the folder. */
  public static void main(String[] args) throws IOException {
    DrawCharts draw = new DrawCharts(Path.of(args[0]));
    draw.chart("frontier", "frontier", table -> frontier(table, "Zafar's data, 50 training rows"));
    for (String data : List.of("Adult", "Drug", "COMPAS", "Arrhythmia")) {
      String name = "compare-" + data.toLowerCase(Locale.ROOT);
      draw.chart(name, name, table -> frontier(table, data + ", 300 training rows"));
    }
    for (String kind : SHIFTS.keySet()) {
      for (String data : List.of("synthetic", "adult")) {
        for (String figure : List.of("accuracy", "unfairness")) {
          String name = "shift-" + kind + "-" + data;
          String title = data.equals("adult") ? "Adult" : "Zafar's data";
          draw.chart(name, name + "-" + figure, t -> shift(t, figure, SHIFTS.get(kind), title));
        }
      }
    }
    draw.chart("timing", "timing", DrawCharts::timing);
  }

  private void chart(String table, String name, Function<Table, Chart> picture) throws IOException {
    Path file = folder.resolve(table + ".csv");
    if (Files.exists(file)) {
      try (Reader reader = Files.newBufferedReader(file)) {
        picture.apply(Table.read().csv(reader)).save(folder.resolve(name + ".svg"));
      }
    }
  }

  private static Chart frontier(Table table, String title) {
    Series curves =
        Series.of(table, "unfairness", "accuracy").interval("accuracy low", "accuracy high");
    return Charts.frontier(curves.by("method")).title(title).x("test gap").y("test accuracy");
  }

  private static Chart shift(Table table, String figure, String axis, String title) {
    Table models = table.where(table.stringColumn("method").isNotEqualTo("Majority"));
    Series curves = Series.of(models, "shift", figure).interval(figure + " low", figure + " high");
    return Chart.of(title)
        .lines(curves.by("method"))
        .x(axis)
        .y(figure.equals("accuracy") ? "test accuracy" : "test gap");
  }

  private static Chart timing(Table table) {
    String data = table.getString(0, "data");
    Table first = table.where(table.stringColumn("data").isEqualTo(data));
    return Charts.timing(Series.of(first, "rows", "seconds").by("method"))
        .title("One fit on one thread, " + data);
  }
}
