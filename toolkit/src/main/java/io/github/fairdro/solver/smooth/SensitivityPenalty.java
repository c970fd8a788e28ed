package io.github.fairdro.solver.smooth;

import io.github.fairdro.solver.algebra.Vectors;
import java.util.Arrays;

/**
 * A charge on how far a move of the features can change a score.
 *
 * @param charges the charge on a unit of each column's coefficient; empty for none
 * @param lasso whether the charges add up, or else combine as a Euclidean length
 */
@SuppressWarnings("ArrayRecordComponent") // Handed on, and never compared.
public record SensitivityPenalty(double[] charges, boolean lasso) {
  public static final SensitivityPenalty NONE = new SensitivityPenalty(new double[0], false);

  /** Keeps the quadratic bound finite at a coefficient of 0. */
  private static final double SMALLEST = 1e-4;

  boolean isNone() {
    return charges.length == 0;
  }

  /** Returns the ridge that touches this penalty from above at some coefficients. */
  double[] ridge(double[] coefficients) {
    double[] ridge = new double[coefficients.length - 1];
    if (isNone()) {
      return ridge;
    }
    double[] charged = new double[ridge.length];
    Arrays.setAll(charged, k -> charges[k] * (Math.abs(coefficients[k]) + SMALLEST));
    double length = Vectors.length(charged);
    Arrays.setAll(
        ridge, k -> charged[k] == 0 ? 0 : charges[k] * charges[k] / (lasso ? charged[k] : length));
    return ridge;
  }
}
