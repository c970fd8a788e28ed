package io.github.fairdro.solver.convex;

import io.github.fairdro.solver.algebra.RowMatrix;
import io.github.fairdro.solver.algebra.SparseVector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The weighted points of one sum, in working coordinates. A point is a row or a mean of rows. */
final class WeightedPoints {
  /**
   * A point this light, out of 1, is left out. That only relaxes the program, and by too little to
   * show.
   */
  private static final double WEIGHTLESS = 1e-60;

  /** A batch's columns and vectors then fit the processor's second cache. */
  private static final int BATCH = 512;

  private final List<SparseVector> points = new ArrayList<>();
  private double[] weights = new double[16];

  void add(SparseVector point, double weight) {
    if (weight >= WEIGHTLESS) {
      if (size() == weights.length) {
        weights = Arrays.copyOf(weights, 2 * size());
      }
      weights[size()] = weight;
      points.add(point);
    }
  }

  void addAll(WeightedPoints other) {
    if (size() + other.size() > weights.length) {
      weights = Arrays.copyOf(weights, 2 * (size() + other.size()));
    }
    System.arraycopy(other.weights, 0, weights, size(), other.size());
    points.addAll(other.points);
  }

  int size() {
    return points.size();
  }

  /** Cuts the list into nearly equal parts that are no longer than a batch. */
  List<WeightedPoints> batches() {
    int count = (size() + BATCH - 1) / BATCH;
    List<WeightedPoints> batches = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      int from = (int) ((long) size() * k / count);
      int to = (int) ((long) size() * (k + 1) / count);
      WeightedPoints batch = new WeightedPoints();
      batch.points.addAll(points.subList(from, to));
      batch.weights = Arrays.copyOfRange(weights, from, to);
      batches.add(batch);
    }
    return batches;
  }

  RowMatrix toMatrix(int width) {
    return RowMatrix.ofRows(points, width);
  }

  double[] weights() {
    return Arrays.copyOf(weights, size());
  }
}
