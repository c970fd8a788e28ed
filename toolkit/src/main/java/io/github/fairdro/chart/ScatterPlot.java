package io.github.fairdro.chart;

import io.github.fairdro.audit.WorstCase;
import io.github.fairdro.chart.Layer.Geometry;
import io.github.fairdro.chart.Layer.Polylines;
import io.github.fairdro.chart.internal.Text;
import io.github.fairdro.data.Encoding;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Norm;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Rows in the plane of their first two features. A single feature is drawn against the group. */
final class ScatterPlot {
  static final int MOST_ROWS = 2000;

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

  /** Returns what a title must add if not all rows are drawn. */
  static String thinning(FairData data) {
    return data.size() > MOST_ROWS ? " (2,000 of " + Text.number(data.size()) + " rows drawn)" : "";
  }

  static Chart of(WorstCase worst) {
    Polylines arrows = new Polylines();
    BitSet changed = new BitSet();
    BitSet flipped = new BitSet();
    boolean moved = false;
    for (WorstCase.Move move : worst.moves()) {
      changed.set(move.toRow());
      flipped.set(move.toRow(), move.flipped());
    }
    for (int i : selection(worst.moves().size())) {
      WorstCase.Move move = worst.moves().get(i);
      if (move.distance() > 0) {
        moved = true;
        arrows.add(place(worst.original(), move.row()));
        arrows.add(place(worst.data(), move.toRow()));
      }
    }
    ScatterPlot scatter = new ScatterPlot(worst.data());
    Chart chart = axesOf(worst.data()).title("A worst-case distribution" + thinning(worst.data()));
    chart = scatter.withRows(chart, changed::get);
    chart = moved ? chart.with(arrows.as(Geometry.ARROWS, "moved", Hue.RED)) : chart;
    return flipped.isEmpty()
        ? chart
        : chart.with(scatter.rings("group or label flipped", flipped::get));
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

  /** Adds the rows: those that the picture is about in full colour, and the others pale. */
  Chart withRows(Chart chart, IntPredicate stressed) {
    Chart result = chart;
    for (int group = 0; group < data.groupCount(); group++) {
      for (int label : new int[] {1, -1}) {
        if (data.count(group, label) == 0) {
          continue;
        }
        int cell = Rows.cellOf(group, label);
        IntPredicate inCell = row -> data.rows().cell(row) == cell;
        String name =
            groupName(data.groupNames().get(group)) + ", " + labelName(data.encoding(), label);
        Hue hue = Hue.ofLabel(label);
        Layer pale = places(inCell.and(stressed.negate())).as(Geometry.PALE_MARKERS, name, hue);
        Layer full = places(inCell.and(stressed)).as(Geometry.MARKERS, name, hue);
        result = pale.x().length > 0 ? result.with(pale.withGroup(group)) : result;
        result = result.with(full.withGroup(group));
      }
    }
    return result;
  }

  Layer rings(String name, IntPredicate rows) {
    return places(rows).as(Geometry.RINGS, name, Hue.WINE);
  }

  private Polylines places(IntPredicate rows) {
    Polylines points = new Polylines();
    for (int row : shown) {
      if (data.weight(row) > 0 && rows.test(row)) {
        points.add(place(data, row));
      }
    }
    return points;
  }

  Chart withBalls(Chart chart, Ambiguity ambiguity, IntPredicate rows) {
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
        if (data.label(row) == label && data.weight(row) > 0 && radius > 0 && rows.test(row)) {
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
