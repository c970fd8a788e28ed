package io.github.fairdro.solver.smooth;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.solver.Controls;
import java.util.Arrays;
import java.util.List;
import java.util.function.BinaryOperator;

/**
 * An additive logistic model on binned columns, by backfitting (Hastie and Tibshirani 1986): one
 * Newton step on each column in turn. It only has to show each column's shape, so a few rounds do.
 */
final class AdditiveFit {
  private static final int ROUNDS = 7;

  /** No step changes a bin's log-odds by more, which keeps Newton's method from overshooting. */
  private static final double LONGEST_STEP = 1.5;

  /** Keeps the curvature of an empty or separated bin above 0. */
  private static final double LEAST_CURVATURE = 1e-3;

  /** One column's function. */
  static final class BinnedTerm {
    final int[] bins;
    final double[] logOdds;

    /** The loss's second derivative in each bin's log-odds. */
    final double[] curvatures;

    /** Takes the curvatures h and h · y, for each bin's own best log-odds y, and smooths y. */
    private final BinaryOperator<double[]> smoother;

    BinnedTerm(int[] bins, int binCount, BinaryOperator<double[]> smoother) {
      this.bins = bins;
      this.smoother = smoother;
      logOdds = new double[binCount];
      curvatures = new double[binCount];
    }
  }

  private final double[] weights;
  private final double[] negative;
  private final double[] odds;

  private AdditiveFit(FittingRows fitting) {
    Rows rows = fitting.rows();
    int n = rows.size();
    weights = new double[n];
    negative = new double[n];
    odds = new double[n];
    Arrays.setAll(weights, row -> rows.weight(row) / rows.totalWeight() * n);
    Arrays.setAll(negative, row -> rows.label(row) > 0 ? 0 : 1);
    Arrays.setAll(odds, row -> Math.exp(fitting.offset(row)));
  }

  /** Fits the terms in place. */
  static void fit(List<BinnedTerm> terms, FittingRows fitting, Controls controls) {
    AdditiveFit fit = new AdditiveFit(fitting);
    BinnedTerm intercept =
        new BinnedTerm(new int[fit.odds.length], 1, (h, hy) -> new double[] {hy[0] / h[0]});
    fit.update(intercept);
    for (int round = 0; round < ROUNDS; round++) {
      fit.update(intercept);
      for (int k = 0; k < terms.size() && !controls.mustStop(); k++) {
        fit.update(terms.get(k));
      }
    }
  }

  private void update(BinnedTerm term) {
    int[] bins = term.bins;
    double[] targets = new double[term.logOdds.length];
    Arrays.fill(term.curvatures, LEAST_CURVATURE);
    for (int row = 0; row < bins.length; row++) {
      double refused = 1 / (1 + odds[row]);
      targets[bins[row]] += weights[row] * (refused - negative[row]);
      term.curvatures[bins[row]] += weights[row] * refused * (1 - refused);
    }
    Arrays.setAll(targets, bin -> targets[bin] + term.curvatures[bin] * term.logOdds[bin]);
    double[] factors = term.smoother.apply(term.curvatures, targets);
    for (int bin = 0; bin < factors.length; bin++) {
      double step =
          Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, factors[bin] - term.logOdds[bin]));
      term.logOdds[bin] += step;
      factors[bin] = Math.exp(step);
    }
    for (int row = 0; row < bins.length; row++) {
      odds[row] *= factors[bins[row]];
    }
  }
}
