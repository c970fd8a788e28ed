package io.github.fairdro.solver.convex;

import java.util.Arrays;

/** The weighted points of one sum, in working coordinates. A point is a row or a mean of rows. */
final class PointList {
  /**
   * A point this light, out of 1, is left out. That only relaxes the program, and by too little to
   * show.
   */
  private static final double WEIGHTLESS = 1e-60;

  private double[][] points = new double[16][];
  private double[] weights = new double[16];
  private int size;

  void add(double[] point, double weight) {
    if (weight < WEIGHTLESS) {
      return;
    }
    if (size == points.length) {
      points = Arrays.copyOf(points, 2 * size);
      weights = Arrays.copyOf(weights, 2 * size);
    }
    points[size] = point;
    weights[size++] = weight;
  }

  void addAll(PointList other) {
    for (int i = 0; i < other.size; i++) {
      add(other.points[i], other.weights[i]);
    }
  }

  int size() {
    return size;
  }

  double[][] points(int from, int to) {
    return Arrays.copyOfRange(points, from, to);
  }

  double[] weights(int from, int to) {
    return Arrays.copyOfRange(weights, from, to);
  }
}
