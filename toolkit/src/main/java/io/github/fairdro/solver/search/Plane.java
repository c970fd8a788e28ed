package io.github.fairdro.solver.search;

/**
 * A direction over the columns of {@link DistinctRows}, of any length, and a threshold on its
 * scores.
 */
@SuppressWarnings("ArrayRecordComponent") // Never written to, and never compared.
record Plane(double[] direction, double threshold) {
  /** Returns the same classifier, with direction and threshold divided by a positive number. */
  Plane over(double divisor) {
    double[] scaled = new double[direction.length];
    for (int j = 0; j < scaled.length; j++) {
      scaled[j] = direction[j] / divisor;
    }
    return new Plane(scaled, threshold / divisor);
  }
}
