package io.github.fairdro.data.internal.encoding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * One column of a scorecard, as a reader sees it. A value gets its level's points, and a number
 * also the slope times the value.
 *
 * @param levels the categories, or the bands in ascending order. Without a slope, neighbouring
 *     bands with equal points are one. With a slope all have equal points, and show the
 *     distribution.
 */
public record ColumnPoints(
    String column, boolean numeric, double slope, List<Level> levels, Level missing) {
  /**
   * A band, a category or the missing value.
   *
   * @param from a band's first value; otherwise −∞
   * @param to the first value past a band; otherwise +∞
   * @param share of the training rows
   */
  public record Level(String name, double from, double to, double points, double share) {
    private static Level of(String name, double points, double share) {
      return new Level(name, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, points, share);
    }
  }

  /** Reads a scorecard's columns off its codes, its weights and its features' training means. */
  public static List<ColumnPoints> of(List<ColumnCode> codes, double[] weights, double[] means) {
    List<ColumnPoints> columns = new ArrayList<>();
    int start = 0;
    for (ColumnCode code : codes) {
      double[] points = Arrays.copyOfRange(weights, start, start + code.width());
      double[] shares = Arrays.copyOfRange(means, start, start + code.width());
      Level missing =
          Level.of(ColumnCode.MISSING, points[points.length - 1], shares[shares.length - 1]);
      if (code instanceof ColumnCode.Steps steps) {
        columns.add(
            new ColumnPoints(
                code.column(), true, points[0], bands(steps, points, shares), missing));
      } else {
        List<String> names = ((ColumnCode.OneHot) code).categories();
        List<Level> levels =
            IntStream.range(0, names.size())
                .mapToObj(k -> Level.of(names.get(k), points[k], shares[k]))
                .toList();
        columns.add(new ColumnPoints(code.column(), false, 0, levels, missing));
      }
      start += code.width();
    }
    return columns;
  }

  private static List<Level> bands(ColumnCode.Steps steps, double[] points, double[] shares) {
    List<Level> bands = new ArrayList<>();
    int offset = ColumnCode.Steps.FIRST_BAND;
    for (int first = 0, last = 0; last < steps.bands(); last++) {
      boolean end = last + 1 == steps.bands();
      if (end || points[0] != 0 || points[offset + last + 1] != points[offset + last]) {
        bands.add(
            new Level(
                steps.nameOfBands(first, last),
                first == 0 ? Double.NEGATIVE_INFINITY : steps.cuts().get(first - 1),
                end ? Double.POSITIVE_INFINITY : steps.cuts().get(last),
                points[offset + last],
                Arrays.stream(shares, offset + first, offset + last + 1).sum()));
        first = last + 1;
      }
    }
    return bands;
  }

  /** Returns the lines of this column in the card's table. */
  public List<Level> lines() {
    List<Level> lines = new ArrayList<>(levels);
    if (slope != 0) {
      double share = 1 - missing.share;
      lines =
          new ArrayList<>(
              List.of(
                  Level.of("any value", levels.get(0).points, share),
                  Level.of("plus, for each unit", slope, share)));
    }
    lines.add(missing);
    return lines;
  }

  /** Returns a whole card as a table. */
  public static Table table(List<ColumnPoints> columns, double intercept) {
    StringColumn names = StringColumn.create("column", "(base points)");
    StringColumn bands = StringColumn.create("band", "every row");
    DoubleColumn points = DoubleColumn.create("points", intercept);
    DoubleColumn shares = DoubleColumn.create("share of rows", 1.0);
    for (ColumnPoints column : columns) {
      for (Level line : column.lines()) {
        names.append(column.column);
        bands.append(line.name);
        points.append(line.points);
        shares.append(line.share);
      }
    }
    return Table.create("Scorecard: accepted from 0 points up", names, bands, points, shares);
  }
}
