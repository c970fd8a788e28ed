package io.github.fairdro.solver.search;

import org.apache.commons.numbers.rootfinder.BrentSolver;

/**
 * The objective of Theorem B.1: the largest Σ p_c φ_c over the cell shares p with Σ (p − p̂)² / p ≤
 * δ, where φ_c is a cell's error rate, times its cost. The worst shares are p ∝ p̂ / √(m − φ) for
 * one m above max φ, and their divergence falls as m rises, so m is the root of one equation.
 */
final class UncertainShares {
  /** Rates this close are equal: the worst case cannot differ from the mean by more. */
  private static final double EQUAL_RATES = 1e-15;

  /** log(m − max φ) is sought above this, where all the mass has gone to the worst cell. */
  private static final double LOWEST_LOG = -200;

  private final double[] shares;
  private final double delta;
  private final WorkCounter counter;
  private final double[] belowHighest;
  private final double[] ratio;
  private final BrentSolver solver = new BrentSolver(1e-15, 1e-14, 1e-14);

  UncertainShares(double[] shares, double delta, WorkCounter counter) {
    this.shares = shares;
    this.delta = delta;
    this.counter = counter;
    belowHighest = new double[shares.length];
    ratio = new double[shares.length];
  }

  /** Returns the worst shares, given φ for each cell. */
  double[] worstShares(double[] losses) {
    double highest = 0;
    for (int c = 0; c < shares.length; c++) {
      highest = Math.max(highest, shares[c] > 0 ? losses[c] : 0);
    }
    double range = 0;
    for (int c = 0; c < shares.length; c++) {
      belowHighest[c] = shares[c] > 0 ? highest - losses[c] : 0;
      range = Math.max(range, belowHighest[c]);
    }
    // Here every p / p̂ is within √δ / 4 of 1, so the divergence is below δ.
    double highestLog = StrictMath.log(range * (1 + 2 / Math.sqrt(delta)));
    if (range * Math.min(1, Math.sqrt(delta)) <= EQUAL_RATES
        || logDivergenceRatio(highestLog) >= 0) {
      return shares;
    }
    double root =
        logDivergenceRatio(LOWEST_LOG) <= 0
            ? LOWEST_LOG
            : solver.findRoot(this::logDivergenceRatio, LOWEST_LOG, highestLog - 2, highestLog);
    setRatios(root);
    double[] worst = new double[shares.length];
    for (int c = 0; c < worst.length; c++) {
      worst[c] = shares[c] * ratio[c];
    }
    return worst;
  }

  /** Returns log(divergence / δ), which is nearly linear in log(m − max φ). */
  private double logDivergenceRatio(double logAboveHighest) {
    setRatios(logAboveHighest);
    double divergence = Double.MIN_NORMAL;
    for (int c = 0; c < shares.length; c++) {
      divergence += shares[c] * (ratio[c] - 1) * (ratio[c] - 1) / ratio[c];
    }
    return StrictMath.log(divergence) - StrictMath.log(delta);
  }

  /** Sets each cell's p / p̂. */
  private void setRatios(double logAboveHighest) {
    counter.add(80 + 10 * shares.length);
    double aboveHighest = StrictMath.exp(logAboveHighest);
    double total = 0;
    for (int c = 0; c < shares.length; c++) {
      ratio[c] = 1 / Math.sqrt(aboveHighest + belowHighest[c]);
      total += shares[c] * ratio[c];
    }
    for (int c = 0; c < shares.length; c++) {
      ratio[c] /= total;
    }
  }
}
