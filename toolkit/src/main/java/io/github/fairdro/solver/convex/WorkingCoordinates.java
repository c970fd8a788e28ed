package io.github.fairdro.solver.convex;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.solver.Hyperplane;
import io.github.fairdro.solver.algebra.ColumnProfile;
import io.github.fairdro.solver.algebra.SparseVector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The coordinates in which the engine works: each feature is shifted by its median and divided by
 * its spread, or by the distance it may move if that is larger. Features that can have no weight
 * are left out.
 */
final class WorkingCoordinates {
  private final ColumnProfile profile;
  private final int[] kept;
  private final double[] origin;
  private final double[] factors;
  private final double[] penalties;
  private final double largestRadius;
  private final double[] scales;
  private final double[] offsets;
  private final Dependencies dependencies;

  /**
   * Takes the numbers of the kept features.
   *
   * @param scales each raw feature may move by its scale times the radius
   */
  WorkingCoordinates(ColumnProfile profile, int[] kept, double largestRadius, double[] scales) {
    this(profile, kept, largestRadius, scales, Dependencies.NONE);
  }

  private WorkingCoordinates(
      ColumnProfile profile,
      int[] kept,
      double largestRadius,
      double[] scales,
      Dependencies dependencies) {
    this.profile = profile;
    this.kept = kept;
    this.largestRadius = largestRadius;
    this.scales = scales;
    this.dependencies = dependencies;
    origin = profile.medians();
    factors = new double[kept.length];
    penalties = new double[kept.length];
    for (int j = 0; j < kept.length; j++) {
      double reach = largestRadius * scales[kept[j]];
      factors[j] = 1 / Math.max(profile.spread(kept[j]), reach);
      penalties[j] = reach * factors[j];
    }
    offsets = new double[kept.length];
    Arrays.setAll(offsets, j -> Math.abs(origin[kept[j]]) * factors[j]);
  }

  /** Returns coordinates in which no column depends on the others, if any does here. */
  Optional<WorkingCoordinates> untangled(Rows rows) {
    Dependencies found =
        Dependencies.find(
            visitor ->
                IntStream.range(0, rows.size())
                    .filter(row -> rows.weight(row) > 0)
                    .forEach(row -> visitor.accept(toPoint(rows, row))),
            penalties);
    return found.isEmpty()
        ? Optional.empty()
        : Optional.of(new WorkingCoordinates(profile, kept, largestRadius, scales, found));
  }

  /** Returns the number of kept features, plus one for the intercept. */
  int width() {
    return kept.length + 1;
  }

  /**
   * Returns the entries of κ ∘ w that are not always 0, as functions of the weights. Their dual
   * norm is the sensitivity times the largest radius, and each κ is at most 1.
   */
  List<SparseVector> penalised() {
    List<SparseVector> entries = new ArrayList<>();
    for (int j = 0; j < kept.length; j++) {
      if (penalties[j] > 0) {
        double[] entry = new double[width()];
        entry[j] = penalties[j];
        dependencies.rewriteExactly(entry);
        entries.add(SparseVector.of(entry));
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

  /** Returns what a kept feature is multiplied by. */
  double factor(int coordinate) {
    return factors[coordinate];
  }

  /** Returns the working coordinates of a difference of raw features; the last one is 0. */
  double[] toDirection(double[] difference) {
    double[] direction = new double[width()];
    for (int j = 0; j < kept.length; j++) {
      direction[j] = difference[kept[j]] * factors[j];
    }
    return direction;
  }

  /** Returns the working coordinates of raw features less the origin; the last one is 1. */
  double[] toPoint(double[] centred) {
    double[] point = toDirection(centred);
    point[kept.length] = 1;
    dependencies.rewritePoint(point, offsets);
    return point;
  }

  double[] toPoint(Rows rows, int row) {
    double[] x = rows.x();
    double[] point = new double[width()];
    for (int j = 0, offset = row * origin.length; j < kept.length; j++) {
      point[j] = (x[offset + kept[j]] - origin[kept[j]]) * factors[j];
    }
    point[kept.length] = 1;
    dependencies.rewritePoint(point, offsets);
    return point;
  }

  /** Returns the rows of each of a program's sums as points, each with its share of its cell. */
  List<WeightedPoints> pointsOfSums(Rows rows, HingeProgram program) {
    WeightedPoints[] byCell = new WeightedPoints[rows.cellCount()];
    Arrays.setAll(byCell, cell -> new WeightedPoints());
    for (int row = 0; row < rows.size(); row++) {
      if (rows.weight(row) > 0) {
        int cell = rows.cell(row);
        byCell[cell].add(toPoint(rows, row), rows.weight(row) / rows.cellWeight(cell));
      }
    }
    return program.sums().stream()
        .map(sum -> sum.cell() == HingeProgram.NONE ? new WeightedPoints() : byCell[sum.cell()])
        .toList();
  }

  /** Returns the variables that mean here what u means at another radius. */
  double[] convert(double[] u, WorkingCoordinates other) {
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

  /**
   * Returns the vector (w, b) that the end of u stands for, on the raw features less the origin.
   */
  double[] toCentred(double[] u) {
    double[] plane = Arrays.copyOfRange(u, u.length - width(), u.length);
    dependencies.restore(plane);
    double[] centred = new double[origin.length + 1];
    for (int j = 0; j < kept.length; j++) {
      centred[kept[j]] = plane[j] * factors[j];
    }
    centred[origin.length] = plane[kept.length];
    return centred;
  }

  /** Returns that classifier on the raw features. */
  Hyperplane toRaw(double[] u) {
    return Hyperplane.ofCentred(toCentred(u), origin);
  }
}
