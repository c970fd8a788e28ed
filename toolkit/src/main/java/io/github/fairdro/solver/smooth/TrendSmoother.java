package io.github.fairdro.solver.smooth;

import io.github.fairdro.solver.algebra.Vectors;
import java.util.Arrays;

/**
 * Smooths noisy values y on ordered bins as a straight line plus a random walk: f = βt + u, with a
 * ridge λ on the steps of u. It minimises Σ h (f − y)² + λ Σ (Δu)² + β², and takes the λ with the
 * largest marginal likelihood. The system is tridiagonal, so a solve costs one pass.
 */
final class TrendSmoother {
  /** From steps of about one unit of log-odds to none. */
  private static final double[] RIDGES = {1, 4, 16, 64, 256, 1024, 4096, 65_536};

  private final double[] fitted;
  private final double logEvidence;

  private TrendSmoother(
      double[] positions, double[] weights, double[] weightedValues, double ridge) {
    int bins = weights.length;
    double[] pivots = new double[bins];
    double logDeterminant = -(bins - 1) * Math.log(ridge);
    for (int k = 0; k < bins; k++) {
      int neighbours = (k > 0 ? 1 : 0) + (k + 1 < bins ? 1 : 0);
      pivots[k] = weights[k] + neighbours * ridge - (k > 0 ? ridge * ridge / pivots[k - 1] : 0);
      logDeterminant += Math.log(pivots[k]);
    }
    double[] weightedPositions = new double[bins];
    Arrays.setAll(weightedPositions, k -> weights[k] * positions[k]);
    double[] walk = solve(pivots, ridge, weightedValues);
    double[] rest = Vectors.plus(positions, -1, solve(pivots, ridge, weightedPositions));
    double precision = 1 + Vectors.dot(weightedPositions, rest);
    double slope = Vectors.dot(weightedValues, rest) / precision;
    fitted = Vectors.plus(walk, slope, rest);
    logEvidence = (Vectors.dot(weightedValues, fitted) - logDeterminant - Math.log(precision)) / 2;
  }

  /**
   * Returns f.
   *
   * @param positions t, with a deviation of about 1
   * @param weights h, each above 0
   * @param weightedValues h · y
   * @param straight whether to take the largest ridge, which leaves only the line
   */
  static double[] fit(
      double[] positions, double[] weights, double[] weightedValues, boolean straight) {
    return Arrays.stream(RIDGES, straight ? RIDGES.length - 1 : 0, RIDGES.length)
        .mapToObj(ridge -> new TrendSmoother(positions, weights, weightedValues, ridge))
        .reduce((best, next) -> next.logEvidence > best.logEvidence ? next : best)
        .orElseThrow()
        .fitted;
  }

  private static double[] solve(double[] pivots, double ridge, double[] right) {
    double[] solution = right.clone();
    for (int k = 1; k < solution.length; k++) {
      solution[k] += ridge / pivots[k - 1] * solution[k - 1];
    }
    for (int k = solution.length - 1; k >= 0; k--) {
      solution[k] =
          (solution[k] + (k + 1 < solution.length ? ridge * solution[k + 1] : 0)) / pivots[k];
    }
    return solution;
  }
}
