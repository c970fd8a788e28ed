package io.github.fairdro.baseline;

import io.github.fairdro.data.internal.Rows;
import java.util.Arrays;
import java.util.List;

/**
 * Solves appendix C's program: the smallest level t at which some classifier has CVaRₜ(−y·s) < 0.
 *
 * <p>At a fixed t, the least CVaR is a linear program. It needs a scale, and takes mean(y·s) = 1,
 * which loses nothing because a CVaR is at least the mean. The minimiser's own smallest safe level
 * is the next t. The levels fall until they reach the optimum, and no step assumes the theorem.
 */
final class CvarProgram {
  /** A level that falls by less has reached the optimum. */
  private static final double PROGRESS = 1e-10;

  /** The duality gap of one linear program, whose value is between −1 and 0. */
  private static final double GAP = 1e-13;

  private static final int MOST_LEVELS = 100;

  private final Rows rows;
  private final SignedRows signed;
  private final double[] meanRow;

  private CvarProgram(Rows rows) {
    this.rows = rows;
    signed = SignedRows.withShift(rows);
    meanRow =
        Arrays.copyOf(signed.combine(signed.weights(1 / rows.totalWeight())), signed.width() - 1);
  }

  /** Returns the classifier, scaled so that its VaR is −1, with its level and the bound 0. */
  static Fit solve(Rows rows) {
    return new CvarProgram(rows).run();
  }

  private Fit run() {
    Hyperplane majority = Hyperplane.majority(rows);
    Fit constant = new Fit(majority, new TailRisk(majority, rows).smallestSafeLevel(), 0);
    Fit best = improve(constant, signed.hyperplane(meanRow));
    // At level 1 the mean of y·(x, 1) is 0, and no classifier is safe. At 0 the rows are separated.
    for (int count = 0;
        count < MOST_LEVELS && best.objective() < 1 && !best.isFinished();
        count++) {
      double level = best.objective();
      best = leastCvar(level, best);
      if (level - best.objective() < PROGRESS) {
        break;
      }
    }
    return constant.objective() - best.objective() < PROGRESS ? constant : best;
  }

  /** Minimises τ + mean((−y·s − τ)₊)/t over (w, b, τ), and returns the best fit seen. */
  private Fit leastCvar(double level, Fit start) {
    double[] linear = new double[signed.width()];
    linear[linear.length - 1] = 1;
    HingeQp lp =
        new HingeQp(
            signed,
            signed.weights(1 / (level * rows.totalWeight())),
            0,
            new HingeQp.Quadratic(new double[linear.length], linear),
            List.of(new HingeQp.Equation(meanRow, 1)));
    Fit best = start;
    while (lp.complementarity() > GAP && !best.isFinished() && lp.step()) {
      best = improve(best, signed.hyperplane(lp.point()));
    }
    return best;
  }

  private Fit improve(Fit best, Hyperplane other) {
    TailRisk risk = new TailRisk(other, rows);
    double margin = -risk.lossAtSafeLevel();
    if (!(risk.smallestSafeLevel() < best.objective() && margin > 0)) {
      return best;
    }
    Hyperplane scaled = other.times(1 / margin);
    return best.withBetter(scaled, new TailRisk(scaled, rows).smallestSafeLevel());
  }
}
