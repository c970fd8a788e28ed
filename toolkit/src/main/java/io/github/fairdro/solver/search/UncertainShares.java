package io.github.fairdro.solver.search;

import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * The worst mean of the cells' error rates φ over the shares with Σ (p − p̂)² / p ≤ δ (appendix B).
 * The worst shares are p ∝ p̂ / √(m − φ), and their divergence falls as m rises above max φ.
 */
final class UncertainShares {
  /** Rates this close are equal: the worst case cannot differ from the mean by more. */
  private static final double EQUAL_RATES = 1e-15;

  /** log(m − max φ) is sought above this, where all the mass has gone to the worst cell. */
  private static final double LOWEST_LOG = -200;

  private final double[] shares;
  private final int[] error;
  private final double delta;
  private final Meter meter;
  private final double[] depth;
  private final double[] ratio;
  private final BrentSolver solver = new BrentSolver(1e-15, 1e-14, 1e-14);

  /**
   * @param error the number of each cell's error indicator
   */
  UncertainShares(double[] shares, int[] error, double delta, Meter meter) {
    this.shares = shares;
    this.error = error;
    this.delta = delta;
    this.meter = meter;
    depth = new double[shares.length];
    ratio = new double[shares.length];
  }

  double worstError(double[] rates) {
    double[] worst = worstShares(rates);
    double sum = 0;
    for (int c = 0; c < worst.length; c++) {
      sum += worst[c] * rates[error[c]];
    }
    return sum;
  }

  double[] worstShares(double[] rates) {
    double highest = 0;
    for (int c = 0; c < shares.length; c++) {
      highest = Math.max(highest, shares[c] > 0 ? rates[error[c]] : 0);
    }
    double range = 0;
    for (int c = 0; c < shares.length; c++) {
      depth[c] = shares[c] > 0 ? highest - rates[error[c]] : 0;
      range = Math.max(range, depth[c]);
    }
    // Here every p / p̂ is within √δ / 4 of 1, so the divergence is below δ.
    double highestLog = StrictMath.log(range * (1 + 2 / Math.sqrt(delta)));
    if (range * Math.min(1, Math.sqrt(delta)) <= EQUAL_RATES || surplus(highestLog) >= 0) {
      return shares;
    }
    double root =
        surplus(LOWEST_LOG) <= 0
            ? LOWEST_LOG
            : solver.solve(
                Integer.MAX_VALUE, this::surplus, LOWEST_LOG, highestLog, highestLog - 2);
    tilt(root);
    double[] worst = new double[shares.length];
    for (int c = 0; c < worst.length; c++) {
      worst[c] = shares[c] * ratio[c];
    }
    return worst;
  }

  /** Returns log(divergence / δ), which is nearly linear in log(m − max φ). */
  private double surplus(double logHeight) {
    tilt(logHeight);
    double divergence = Double.MIN_NORMAL;
    for (int c = 0; c < shares.length; c++) {
      divergence += shares[c] * (ratio[c] - 1) * (ratio[c] - 1) / ratio[c];
    }
    return StrictMath.log(divergence) - StrictMath.log(delta);
  }

  /** Sets each cell's p / p̂. */
  private void tilt(double logHeight) {
    meter.add(80 + 10 * shares.length);
    double height = StrictMath.exp(logHeight);
    double total = 0;
    for (int c = 0; c < shares.length; c++) {
      ratio[c] = 1 / Math.sqrt(height + depth[c]);
      total += shares[c] * ratio[c];
    }
    for (int c = 0; c < shares.length; c++) {
      ratio[c] /= total;
    }
  }
}
