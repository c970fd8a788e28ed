package io.github.fairdro.solver.convex;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.internal.Problem;
import io.github.fairdro.solver.algebra.ColumnProfile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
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
  private final double[] offsets;
  private final Dependencies dependencies;

  Columns(ColumnProfile profile, Rows rows, Problem problem) {
    this(profile, rows, problem, Dependencies.NONE);
  }

  private Columns(ColumnProfile profile, Rows rows, Problem problem, Dependencies dependencies) {
    this.dependencies = dependencies;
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
    offsets = new double[kept.length];
    Arrays.setAll(offsets, j -> Math.abs(origin[kept[j]]) * factors[j]);
  }

  /** Returns coordinates in which no column depends on the others, if any does here. */
  Optional<Columns> untangled(Rows rows, Problem problem) {
    Dependencies found =
        Dependencies.find(
            visitor -> forEachPoint(rows, (point, row) -> visitor.accept(point)), penalties);
    return found.isEmpty()
        ? Optional.empty()
        : Optional.of(new Columns(profile, rows, problem, found));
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

  /**
   * Returns the entries of κ ∘ w that are not always 0, as functions of the weights. Their dual
   * norm is the sensitivity times the largest radius, and each κ is at most 1.
   */
  List<Linear> penalised() {
    List<Linear> entries = new ArrayList<>();
    for (int j = 0; j < kept.length; j++) {
      if (penalties[j] > 0) {
        double[] entry = new double[width()];
        entry[j] = penalties[j];
        dependencies.rewriteExactly(entry);
        entries.add(Linear.of(entry, 0));
      }
    }
    return entries;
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
    dependencies.rewritePoint(point, offsets);
    return point;
  }

  /** Returns the rows that have weight as points, by cell, each with its share of its cell. */
  PointList[] pointsByCell(Rows rows) {
    PointList[] byCell = new PointList[rows.cellCount()];
    Arrays.setAll(byCell, cell -> new PointList());
    forEachPoint(
        rows,
        (point, row) ->
            byCell[rows.cell(row)].add(point, rows.weight(row) / rows.cellWeight(rows.cell(row))));
    return byCell;
  }

  private void forEachPoint(Rows rows, ObjIntConsumer<double[]> visitor) {
    double[] centred = new double[origin.length + 1];
    for (int row = 0; row < rows.size(); row++) {
      if (rows.weight(row) > 0) {
        centre(rows, row, centred);
        visitor.accept(toPoint(centred), row);
      }
    }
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
    return offsets;
  }

  /** Returns the classifier that the end of u stands for, on the raw features less the origin. */
  Hyperplane toCentred(double[] u) {
    double[] plane = Arrays.copyOfRange(u, u.length - width(), u.length);
    dependencies.restore(plane);
    double[] weights = new double[origin.length];
    for (int j = 0; j < kept.length; j++) {
      weights[kept[j]] = plane[j] * factors[j];
    }
    return new Hyperplane(weights, plane[kept.length]);
  }

  /** Returns that classifier on the raw features. */
  Hyperplane toRaw(double[] u) {
    Hyperplane centred = toCentred(u);
    return new Hyperplane(
        centred.weights(), centred.intercept() - Rows.score(origin, 0, centred.weights(), 0));
  }
}
