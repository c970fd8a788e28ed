package io.github.fairdro.solver.convex;

import io.github.fairdro.data.internal.CentredRows;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.solver.Hyperplane;
import io.github.fairdro.solver.Workers;
import io.github.fairdro.solver.algebra.ColumnChange;
import io.github.fairdro.solver.algebra.ColumnProfile;
import io.github.fairdro.solver.algebra.Dependencies;
import io.github.fairdro.solver.algebra.SparseVector;
import io.github.fairdro.solver.convex.HingeProgram.HingeSum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * The coordinates in which the engine works: each feature is shifted by its median and divided by
 * its spread, or by the distance it may move if that is larger. Features that can have no weight
 * are left out.
 */
final class WorkingCoordinates {
  private final ColumnProfile profile;
  private final int[] kept;

  /** The coordinate of each raw feature, or −1 if it is not kept. */
  private final int[] coordinateOf;

  /** The indices that all dense points share. */
  private final int[] everyCoordinate;

  private final double[] origin;
  private final double[] factors;
  private final double largestRadius;
  private final double[] scales;
  private final ColumnChange change;

  /**
   * Takes the numbers of the kept features.
   *
   * @param scales each raw feature may move by its scale times the radius
   */
  WorkingCoordinates(ColumnProfile profile, int[] kept, double largestRadius, double[] scales) {
    this(profile, kept, largestRadius, scales, ColumnChange.NONE);
  }

  private WorkingCoordinates(
      ColumnProfile profile,
      int[] kept,
      double largestRadius,
      double[] scales,
      ColumnChange change) {
    this.profile = profile;
    this.kept = kept;
    this.largestRadius = largestRadius;
    this.scales = scales;
    this.change = change;
    origin = profile.medians();
    factors = new double[kept.length];
    coordinateOf = new int[origin.length];
    Arrays.fill(coordinateOf, -1);
    everyCoordinate = new int[kept.length + 1];
    everyCoordinate[kept.length] = kept.length;
    for (int j = 0; j < kept.length; j++) {
      coordinateOf[kept[j]] = j;
      everyCoordinate[j] = j;
      double unit = Math.max(profile.spread(kept[j]), largestRadius * scales[kept[j]]);
      // A change of columns can leave one that is 0 in every row.
      factors[j] = unit >= Double.MIN_NORMAL ? 1 / unit : 1;
    }
  }

  /** Returns the coordinates of the same features after a change of columns. */
  WorkingCoordinates after(ColumnChange columnChange, ColumnProfile newProfile) {
    return new WorkingCoordinates(newProfile, kept, largestRadius, scales, columnChange);
  }

  ColumnProfile profile() {
    return profile;
  }

  /** Returns the features whose weights a radius hardly penalises, the least penalised first. */
  int[] slightlyPenalised(double radius) {
    List<Integer> slight = new ArrayList<>();
    for (int j = 0; j < kept.length; j++) {
      if (radius * scales[kept[j]] * factors[j] < Dependencies.SLIGHT_PENALTY) {
        slight.add(j);
      }
    }
    if (slight.isEmpty()) {
      return new int[0];
    }
    return slight.stream()
        .sorted(Comparator.comparingDouble(j -> largestRadius * scales[kept[j]] * factors[j]))
        .mapToInt(j -> kept[j])
        .toArray();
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
    for (int feature : kept) {
      double reach = largestRadius * scales[feature];
      if (reach > 0) {
        SparseVector weight = change.weightOf(feature);
        int[] indices = new int[weight.indices().length];
        double[] values = new double[indices.length];
        for (int k = 0; k < indices.length; k++) {
          indices[k] = coordinateOf[weight.indices()[k]];
          values[k] = reach * weight.values()[k] * factors[indices[k]];
        }
        entries.add(new SparseVector(indices, values));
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
    return point;
  }

  /** Returns the same for one of the rows, which are centred at the origin. */
  SparseVector toPoint(CentredRows rows, int row) {
    if (rows.isDense()) {
      double[] point = new double[width()];
      for (int j = 0; j < kept.length; j++) {
        point[j] = rows.value(row, kept[j]) * factors[j];
      }
      point[kept.length] = 1;
      return new SparseVector(everyCoordinate, point);
    }
    int[] indices = new int[rows.entryCount() + 1];
    double[] values = new double[indices.length];
    int count = 0;
    for (int k = 0; k < rows.entryCount(); k++) {
      int j = coordinateOf[rows.feature(row, k)];
      indices[count] = j;
      values[count] = j < 0 ? 0 : rows.value(row, k) * factors[j];
      count += values[count] != 0 ? 1 : 0;
    }
    indices[count] = kept.length;
    values[count++] = 1;
    return new SparseVector(Arrays.copyOf(indices, count), Arrays.copyOf(values, count));
  }

  /** Returns the rows of each of a program's sums as points, each with its share of its cell. */
  List<WeightedPoints> pointsOfSums(Rows rows, HingeProgram program, Workers workers) {
    WeightedPoints[] byCell = new WeightedPoints[rows.cellCount()];
    for (int cell = 0; cell < byCell.length; cell++) {
      byCell[cell] = new WeightedPoints();
    }
    CentredRows centred = new CentredRows(rows, origin);
    for (int row = 0; row < rows.size(); row++) {
      if (rows.weight(row) > 0) {
        workers.checkpoint();
        int cell = rows.cell(row);
        byCell[cell].add(toPoint(centred, row), rows.weight(row) / rows.cellWeight(cell));
      }
    }
    List<WeightedPoints> bySum = new ArrayList<>();
    for (HingeSum sum : program.sums()) {
      bySum.add(sum.cell() == HingeProgram.NONE ? new WeightedPoints() : byCell[sum.cell()]);
    }
    return bySum;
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

  /**
   * Returns the vector (w, b) that the end of u stands for, on the raw features less the origin.
   */
  double[] toCentred(double[] u) {
    double[] plane = Arrays.copyOfRange(u, u.length - width(), u.length);
    double[] centred = new double[origin.length + 1];
    for (int j = 0; j < kept.length; j++) {
      centred[kept[j]] = plane[j] * factors[j];
    }
    centred[origin.length] = plane[kept.length];
    return centred;
  }

  /** Returns that classifier on the user's columns. */
  Hyperplane toRaw(double[] u) {
    return change.restore(Hyperplane.ofCentred(toCentred(u), origin));
  }
}
