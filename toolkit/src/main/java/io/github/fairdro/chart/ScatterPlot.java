package io.github.fairdro.chart;

import io.github.fairdro.audit.WorstCase;
import io.github.fairdro.chart.Layer.Geometry;
import io.github.fairdro.chart.Layer.Polylines;
import io.github.fairdro.chart.internal.Text;
import io.github.fairdro.data.Encoding;
import io.github.fairdro.data.FairData;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Norm;
import java.util.List;
import java.util.stream.IntStream;

/** Rows in the plane of their first two features. A single feature is drawn against the group. */
final class ScatterPlot {
  private static final int MOST_ROWS = 2000;

  /** A polygon with this many corners passes for a circle. */
  private static final int CIRCLE_CORNERS = 24;

  private final FairData data;
  private final int[] shown;

  ScatterPlot(FairData data) {
    this.data = data;
    this.shown = selection(data.size());
  }

  private static int[] selection(int size) {
    int count = Math.min(size, MOST_ROWS);
    return IntStream.range(0, count).map(i -> (int) ((long) i * size / count)).toArray();
  }

  static Chart axesOf(FairData data) {
    List<String> names = data.featureNames();
    Chart chart =
        Chart.of(data.size() > MOST_ROWS ? "2,000 of " + Text.number(data.size()) + " rows" : "")
            .x(names.get(0));
    return names.size() > 1
        ? chart.y(names.get(1)).equalScales()
        : chart.withAxes(chart.layout().x(), Axis.PLAIN.withCategories(data.groupNames()));
  }

  static Chart of(WorstCase worst) {
    Polylines arrows = new Polylines();
    Polylines rings = new Polylines();
    boolean moved = false;
    for (int i : selection(worst.moves().size())) {
      WorstCase.Move move = worst.moves().get(i);
      double[] to = place(worst.data(), move.toRow());
      if (move.distance() > 0) {
        moved = true;
        arrows.add(place(worst.original(), move.row()));
        arrows.add(to);
      }
      if (move.flipped()) {
        rings.add(to);
      }
    }
    Chart chart = axesOf(worst.data());
    String rows = chart.layout().title();
    chart = chart.title("A worst-case distribution" + (rows.isEmpty() ? "" : ": " + rows));
    chart = new ScatterPlot(worst.data()).withRows(chart);
    chart = moved ? chart.with(arrows.as(Geometry.ARROWS, "moved", Hue.GREY)) : chart;
    return worst.flippedShare() > 0
        ? chart.with(rings.as(Geometry.RINGS, "group or label flipped", Hue.WINE))
        : chart;
  }

  static String groupName(String name) {
    return name.matches("\\d+") ? "group " + name : name;
  }

  static String labelName(Encoding encoding, int label) {
    if (encoding.negativeLabel().equals("-1") && encoding.positiveLabel().equals("1")) {
      return label > 0 ? "y = +1" : "y = −1";
    }
    return encoding.labelColumn()
        + " "
        + (label > 0 ? encoding.positiveLabel() : encoding.negativeLabel());
  }

  Chart withRows(Chart chart) {
    Chart result = chart;
    for (int group = 0; group < data.groupCount(); group++) {
      for (int label : new int[] {1, -1}) {
        Polylines points = new Polylines();
        for (int row : shown) {
          if (data.group(row) == group && data.label(row) == label && data.weight(row) > 0) {
            points.add(place(data, row));
          }
        }
        String name =
            groupName(data.groupNames().get(group)) + ", " + labelName(data.encoding(), label);
        if (data.count(group, label) > 0) {
          result =
              result.with(points.as(Geometry.MARKERS, name, Hue.ofLabel(label)).withGroup(group));
        }
      }
    }
    return result;
  }

  Chart withBalls(Chart chart, Ambiguity ambiguity) {
    double[] scales = ambiguity.featureScales().orElse(new double[] {1, 1});
    boolean flat = data.featureCount() == 1;
    if (!flat && scales.length < 2) {
      throw new IllegalArgumentException(
          "The data has %s features, but the set has %s scales. Give one scale for each feature."
              .formatted(data.featureCount(), scales.length));
    }
    double[][] corners = unitBall(flat ? Norm.LINF : ambiguity.norm());
    Chart result = chart;
    for (int label : new int[] {1, -1}) {
      Polylines balls = new Polylines();
      for (int row : shown) {
        double radius = ambiguity.radius(data.group(row), label);
        if (data.label(row) == label && data.weight(row) > 0 && radius > 0) {
          double[] centre = place(data, row);
          double height = flat ? 0.05 : radius * scales[1];
          for (double[] corner : corners) {
            balls.add(centre[0] + radius * scales[0] * corner[0], centre[1] + height * corner[1]);
          }
          balls.polyline();
        }
      }
      result = result.with(balls.as(Geometry.BALLS, "", Hue.ofLabel(label)));
    }
    return result;
  }

  /** Returns the corners of the unit ball, the first one again at the end. */
  private static double[][] unitBall(Norm norm) {
    int count = norm == Norm.L2 ? CIRCLE_CORNERS : 4;
    double start = norm == Norm.LINF ? Math.PI / 4 : 0;
    double[][] corners = new double[count + 1][];
    for (int i = 0; i <= count; i++) {
      double angle = start + 2 * Math.PI * i / count;
      double[] direction = {Math.cos(angle), Math.sin(angle)};
      double length = norm.of(direction);
      corners[i] = new double[] {direction[0] / length, direction[1] / length};
    }
    return corners;
  }

  private static double[] place(FairData data, int row) {
    double[] x = data.features(row);
    return new double[] {x[0], x.length > 1 ? x[1] : data.group(row)};
  }
}
