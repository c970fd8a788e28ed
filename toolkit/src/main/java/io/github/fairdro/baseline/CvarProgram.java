package io.github.fairdro.baseline;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.solver.Hyperplane;
import io.github.fairdro.solver.Stopped;
import io.github.fairdro.solver.Workers;
import io.github.fairdro.solver.algebra.ColumnProfile;
import io.github.fairdro.solver.algebra.Vectors;
import io.github.fairdro.solver.convex.MarginPrograms;

/**
 * Solves appendix C's program: the smallest level t at which some classifier has CVaRₜ(−y·s) < 0.
 * Theorem C.1 says that this level is the SVM's optimum, min mean((1 − y·s)₊).
 *
 * <p>At a fixed t, the least CVaR is a linear program. It needs a scale, and takes mean(y·s) ≤ 1,
 * which loses nothing because a CVaR is at least the mean. The minimiser's own smallest safe level
 * is the next t. The levels fall until they reach the optimum, and no step assumes the theorem.
 */
final class CvarProgram {
  /** A level that falls by less has reached the optimum. */
  private static final double PROGRESS = 1e-10;

  private static final int MOST_LEVELS = 100;

  private final Rows rows;

  private BoundedFit best;

  private CvarProgram(Rows rows, BoundedFit constant) {
    this.rows = rows;
    best = constant;
  }

  /** Returns the classifier, scaled so that its VaR is −1, with its level and the bound 0. */
  static BoundedFit solve(Rows rows) {
    Hyperplane majority = CellRows.majority(rows);
    BoundedFit constant =
        new BoundedFit(majority, new TailRisk(majority, rows).smallestSafeLevel(), 0);
    CvarProgram program = new CvarProgram(rows, constant);
    try {
      program.lowerTheLevel();
    } catch (Stopped stopped) {
      // The best so far stands.
    }
    return constant.objective() - program.best.objective() < PROGRESS ? constant : program.best;
  }

  private void lowerTheLevel() {
    Workers workers = Fitted.interruptible();
    ColumnProfile profile = new ColumnProfile(rows, workers);
    MarginPrograms programs = new MarginPrograms(rows, profile);
    double[] meanRow = new double[rows.featureCount() + 1];
    CellRows.of(rows, profile, workers)
        .forEach(cell -> Vectors.add(meanRow, cell.label(), cell.sum()));
    offer(Hyperplane.ofCentred(meanRow, profile.medians()));
    // At level 1 the mean of y·(x, 1) is 0, and no classifier is safe. At 0 the rows are separated.
    for (int count = 0;
        count < MOST_LEVELS && best.objective() < 1 && !best.isFinished();
        count++) {
      workers.checkpoint();
      double level = best.objective();
      offer(programs.leastCvar(level, meanRow));
      if (level - best.objective() < PROGRESS) {
        break;
      }
    }
  }

  private void offer(Hyperplane other) {
    TailRisk risk = new TailRisk(other, rows);
    double margin = -risk.lossAtSafeLevel();
    if (risk.smallestSafeLevel() < best.objective() && margin > 0) {
      Hyperplane scaled = other.times(1 / margin);
      best = best.withBetter(scaled, new TailRisk(scaled, rows).smallestSafeLevel());
    }
  }
}
