package io.github.fairdro.solver.convex;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.internal.Problem;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The coordinates in which the engine works: each feature is shifted by its median and divided by
 * its spread, or by the distance it may move if that is larger. Features that can have no weight
 * are left out.
 */
final class Columns {
  private final ColumnProfile profile;
  private final int[] kept;
  private final double[] origin;
  private final double[] factors;
  private final double[] penalties;
  private final double largestRadius;

  Columns(ColumnProfile profile, Rows rows, Problem problem) {
    Ambiguity ambiguity = problem.ambiguity();
    double[] scales =
        ambiguity
            .featureScales()
            .orElseGet(() -> DoubleStream.generate(() -> 1).limit(rows.featureCount()).toArray());
    boolean frozen = forbidsSensitivity(problem, rows);
    this.profile = profile;
    this.kept =
        IntStream.range(0, rows.featureCount())
            .filter(j -> profile.varies(j) && !(frozen && scales[j] > 0))
            .toArray();
    this.origin = profile.medians();
    this.factors = new double[kept.length];
    this.penalties = new double[kept.length];
    this.largestRadius =
        IntStream.range(0, rows.cellCount())
            .filter(cell -> rows.cellWeight(cell) > 0)
            .mapToDouble(cell -> ambiguity.radius(Rows.groupOfCell(cell), Rows.labelOfCell(cell)))
            .max()
            .orElse(0);

    for (int j = 0; j < kept.length; j++) {
      double reach = largestRadius * scales[kept[j]];
      factors[j] = 1 / Math.max(profile.spread(kept[j]), reach);
      penalties[j] = reach * factors[j];
    }
  }

  /**
   * Returns whether only r = 0 is feasible. A group's two means of hinges add up to at least 2 +
   * 2ρr, so ζ = 1 leaves no weight to a feature that can move in a compared cell.
   */
  private static boolean forbidsSensitivity(Problem problem, Rows rows) {
    for (int cell = 0; cell < rows.cellCount() && problem.loss().limit() == 1; cell++) {
      int label = Rows.labelOfCell(cell);
      if (rows.cellWeight(cell) > 0
          && problem.ambiguity().radius(Rows.groupOfCell(cell), label) > 0
          && Formulation.comparedStrata(problem, rows).stream().anyMatch(s -> s.includes(label))) {
        return true;
      }
    }
    return false;
  }

  /** Returns the number of kept features, plus one for the intercept. */
  int width() {
    return kept.length + 1;
  }

  /** Returns κ, between 0 and 1, such that ‖κ ∘ w‖* is the largest radius times r. */
  double[] penalties() {
    return penalties;
  }

  double largestRadius() {
    return largestRadius;
  }

  /** Returns the raw features' medians, from which working coordinates are measured. */
  double[] origin() {
    return origin;
  }

  /** Writes a row's raw features less the origin, and then 1. */
  void centre(Rows rows, int row, double[] centred) {
    double[] x = rows.x();
    int offset = row * origin.length;
    for (int j = 0; j < origin.length; j++) {
      centred[j] = x[offset + j] - origin[j];
    }
    centred[origin.length] = 1;
  }

  /** Returns the working coordinates of centred features; the last one is 1. */
  double[] toPoint(double[] centred) {
    double[] point = new double[width()];
    for (int j = 0; j < kept.length; j++) {
      point[j] = centred[kept[j]] * factors[j];
    }
    point[kept.length] = 1;
    return point;
  }

  /** Returns the rows that have weight as points, by cell, each with its share of its cell. */
  PointList[] pointsByCell(Rows rows) {
    PointList[] byCell = new PointList[rows.cellCount()];
    Arrays.setAll(byCell, cell -> new PointList());
    double[] centred = new double[origin.length + 1];
    for (int i = 0; i < rows.size(); i++) {
      if (rows.weight(i) > 0) {
        centre(rows, i, centred);
        byCell[rows.cell(i)].add(toPoint(centred), rows.weight(i) / rows.cellWeight(rows.cell(i)));
      }
    }
    return byCell;
  }

  /** Returns the variables that mean here what u means at another radius. */
  double[] convert(double[] u, Columns other) {
    double[] converted = u.clone();
    int first = u.length - width();
    for (int j = 0; j < kept.length; j++) {
      converted[first + j] *= other.factors[j] / factors[j];
    }
    converted[first - 1] *= other.largestRadius > 0 ? largestRadius / other.largestRadius : 1;
    return converted;
  }

  /** Returns how far each working coordinate was shifted, in its own units. */
  double[] offsets() {
    double[] offsets = new double[kept.length];
    Arrays.setAll(offsets, j -> Math.abs(origin[kept[j]]) * factors[j]);
    return offsets;
  }

  /** Returns the classifier on the raw features that the end of u stands for. */
  Hyperplane toRaw(double[] u) {
    int first = u.length - width();
    double[] weights = new double[profile.featureCount()];
    double intercept = u[u.length - 1];
    for (int j = 0; j < kept.length; j++) {
      weights[kept[j]] = u[first + j] * factors[j];
      intercept -= weights[kept[j]] * origin[kept[j]];
    }
    return new Hyperplane(weights, intercept);
  }

  /** Returns whether so many coordinates are 0 that skipping them pays. */
  boolean sparse() {
    return 3 * (Arrays.stream(kept).mapToDouble(profile::density).sum() + 1) < width();
  }
}
