package io.github.fairdro.solver.literal;

import io.github.fairdro.data.internal.Rows;
import java.util.stream.IntStream;

/**
 * Moves each feature's median to 0, which changes only the intercept of a program's solutions. On
 * rows far from the origin, ojAlgo calls wrong answers optimal.
 */
final class Centring {
  private final Rows rows;
  private final double[] medians;

  Centring(Rows rows) {
    this.rows = rows;
    medians = IntStream.range(0, rows.featureCount()).mapToDouble(this::median).toArray();
  }

  Rows centredRows() {
    double[] x = new double[rows.size() * medians.length];
    for (int at = 0; at < x.length; at++) {
      x[at] = rows.x()[at] - medians[at % medians.length];
    }
    return rows.withFeatures(x);
  }

  /**
   * Returns the intercept that gives the original rows the scores that (w, b) gives the centred.
   */
  double intercept(double[] w, double b) {
    return b - Rows.score(medians, 0, w, 0);
  }

  private double median(int feature) {
    return IntStream.range(0, rows.size())
        .mapToDouble(row -> rows.x()[row * rows.featureCount() + feature])
        .sorted()
        .toArray()[rows.size() / 2];
  }
}
