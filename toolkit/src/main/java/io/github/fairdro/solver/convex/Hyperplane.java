package io.github.fairdro.solver.convex;

import java.util.Arrays;

/** A linear classifier on the raw features. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Hyperplane(double[] weights, double intercept) {
  /** Returns the classifier that lies the given fraction of the way to another. */
  Hyperplane toward(Hyperplane other, double fraction) {
    double[] between = new double[weights.length];
    Arrays.setAll(between, j -> weights[j] + fraction * (other.weights[j] - weights[j]));
    return new Hyperplane(between, intercept + fraction * (other.intercept - intercept));
  }

  boolean finite() {
    return Double.isFinite(intercept) && Arrays.stream(weights).allMatch(Double::isFinite);
  }
}
