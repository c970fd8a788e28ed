package io.github.fairdro.chart;

import io.github.fairdro.chart.Layer.Geometry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * The columns of a table that a chart draws. Immutable.
 *
 * <pre>{@code
 * Chart.of("Shift").lines(Series.of(table, "shift", "gap").error("gap sd").by("method"));
 * }</pre>
 *
 * <p>Axes without a label take the columns' names. A text column for x gives categories.
 */
public final class Series {
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record SeriesValues(String name, double[] x, double[] y, double[] low, double[] high) {}

  private final Table table;
  private final Column<?> x;
  private final NumericColumn<?> y;
  private final double[] low;
  private final double[] high;
  private final @Nullable Column<?> by;

  private Series(
      Table table,
      Column<?> x,
      NumericColumn<?> y,
      double[] low,
      double[] high,
      @Nullable Column<?> by) {
    this.table = table;
    this.x = x;
    this.y = y;
    this.low = low;
    this.high = high;
    this.by = by;
  }

  /** Returns one series: the column y against the column x. */
  public static Series of(Table table, String x, String y) {
    Table copy = table.copy();
    double[] none = new double[copy.rowCount()];
    Arrays.fill(none, Double.NaN);
    return new Series(copy, column(copy, x), numeric(copy, y), none, none, null);
  }

  /** Returns a copy with the interval y ± this column. */
  public Series error(String column) {
    NumericColumn<?> error = numeric(table, column);
    return new Series(table, x, y, shifted(error, -1), shifted(error, 1), by);
  }

  /** Returns a copy with the interval between two columns. */
  public Series interval(String low, String high) {
    return new Series(
        table, x, y, numeric(table, low).asDoubleArray(), numeric(table, high).asDoubleArray(), by);
  }

  /** Returns a copy with one series for each value of this column, in order of appearance. */
  public Series by(String column) {
    return new Series(table, x, y, low, high, column(table, column));
  }

  Chart linesOn(Chart chart) {
    Chart result = labelled(chart);
    for (SeriesValues part : parts(0)) {
      result = result.band(part.name, part.x, part.low, part.high).curve(part.name, part.x, part.y);
    }
    return result;
  }

  Chart pointsOn(Chart chart) {
    Chart result = labelled(chart);
    for (SeriesValues part : parts(categories().isEmpty() ? 0 : 0.6)) {
      result = result.errorBars(part.name, part.x, part.y, part.low, part.high);
    }
    return result;
  }

  Chart barsOn(Chart chart) {
    Chart result = labelled(chart);
    double room = 0.8 * Shapes.spacing(positions());
    List<SeriesValues> parts = parts(room);
    for (SeriesValues part : parts) {
      Hue hue = result.hueOf(part.name);
      result =
          result
              .with(
                  Shapes.bars(part.x, part.y, room / parts.size())
                      .as(Geometry.BARS, part.name, hue))
              .with(
                  Shapes.whiskers(part.x, part.low, part.high)
                      .as(Geometry.WHISKERS, part.name, hue));
    }
    return result;
  }

  private Chart labelled(Chart chart) {
    Axis across = chart.layout().x();
    Axis up = chart.layout().y();
    List<String> categories = categories();
    if (!categories.isEmpty()) {
      if (!across.categories().isEmpty() && !across.categories().equals(categories)) {
        throw new IllegalArgumentException(
            "The chart has the categories %s, but this series has %s. Put both in one table and use by(column)."
                .formatted(across.categories(), categories));
      }
      across = across.withCategories(categories);
    }
    return chart.withAxes(
        across.label().isEmpty() ? across.withLabel(x.name()) : across,
        up.label().isEmpty() ? up.withLabel(y.name()) : up);
  }

  private List<String> categories() {
    return x instanceof NumericColumn ? List.of() : texts(x).distinct().toList();
  }

  private double[] positions() {
    return x instanceof NumericColumn<?> numbers
        ? numbers.asDoubleArray()
        : texts(x).mapToDouble(categories()::indexOf).toArray();
  }

  /** Returns the series, each sorted by x, and set side by side within so much room. */
  private List<SeriesValues> parts(double room) {
    double[] positions = positions();
    double[] values = y.asDoubleArray();
    Map<String, List<Integer>> rowsByName = new LinkedHashMap<>();
    for (int row = 0; row < table.rowCount(); row++) {
      String name = by == null ? y.name() : by.getString(row);
      rowsByName.computeIfAbsent(name, key -> new ArrayList<>()).add(row);
    }
    List<SeriesValues> parts = new ArrayList<>();
    rowsByName.forEach(
        (name, rows) -> {
          rows.sort(Comparator.comparingDouble(row -> positions[row]));
          double shift = room * ((parts.size() + 0.5) / rowsByName.size() - 0.5);
          double[] at = rows.stream().mapToDouble(row -> positions[row] + shift).toArray();
          parts.add(
              new SeriesValues(name, at, pick(values, rows), pick(low, rows), pick(high, rows)));
        });
    return parts;
  }

  private double[] shifted(NumericColumn<?> error, int sign) {
    return IntStream.range(0, y.size())
        .mapToDouble(row -> y.getDouble(row) + sign * error.getDouble(row))
        .toArray();
  }

  private static double[] pick(double[] values, List<Integer> rows) {
    return rows.stream().mapToDouble(row -> values[row]).toArray();
  }

  private static Stream<String> texts(Column<?> column) {
    return IntStream.range(0, column.size()).mapToObj(column::getString);
  }

  private static Column<?> column(Table table, String name) {
    if (!table.containsColumn(name)) {
      throw new IllegalArgumentException(
          "The table has no column \"" + name + "\". Its columns are " + table.columnNames() + ".");
    }
    return table.column(name);
  }

  private static NumericColumn<?> numeric(Table table, String name) {
    if (column(table, name) instanceof NumericColumn<?> numbers) {
      return numbers;
    }
    throw new IllegalArgumentException(
        "The column \"" + name + "\" does not hold numbers. Use it for x or by(column).");
  }
}
