package io.github.fairdro.audit.internal;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.internal.Loss;
import io.github.fairdro.problem.internal.Problem;

/**
 * A classifier's objective and constraint, recomputed from its weights alone.
 *
 * @param unfairness the worst H or U_ε; NaN when there is no constraint or only one group
 * @param meetsConstraint whether that is within the limit and, for the ε-model, ‖w‖* ≤ 1
 */
public record Verdict(double objective, double unfairness, boolean meetsConstraint) {
  /** Rounding in sums of fractional weights. Sums of whole weights are exact. */
  private static final double EPS_ROUNDING = 1e-14;

  /** At ζ = 1 the hinge constraint is an equality, which doubles meet only up to rounding. */
  private static final double HINGE_ROUNDING = 1e-9;

  /** Rounding when weights are divided by their norm. */
  private static final double NORM_ROUNDING = 1e-12;

  public static Verdict of(Problem problem, Rows rows, double[] w, double b) {
    return of(problem, rows, w, rows.scores(w, b));
  }

  /** Checks a classifier whose scores are already known. */
  public static Verdict of(Problem problem, Rows rows, double[] w, double[] scores) {
    for (double score : scores) {
      if (!Double.isFinite(score)) {
        return new Verdict(Double.POSITIVE_INFINITY, Double.NaN, false);
      }
    }
    Ambiguity ambiguity = problem.ambiguity();
    Verdict verdict = of(problem, rows, new LinearRange(rows, w, scores, ambiguity));
    boolean tooLong =
        problem.loss() instanceof Loss.Eps && !(ambiguity.norm().dual().of(w) <= 1 + NORM_ROUNDING);
    return tooLong ? new Verdict(verdict.objective, verdict.unfairness, false) : verdict;
  }

  /** Checks any classifier by the ranges of its scores. Its weights' norm is not checked. */
  public static Verdict of(Problem problem, Rows rows, ScoreRange range) {
    boolean hinge = problem.loss() instanceof Loss.Hinge;
    RowLoss margin =
        problem.epsilon() > 0
            ? new RowLoss.MarginLoss(problem.epsilon())
            : new RowLoss.ZeroOneLoss();
    RowLoss loss = hinge ? new RowLoss.HingeLoss() : margin;
    Adversary adversary = Adversary.of(problem.ambiguity(), rows, range, loss);
    double objective = adversary.worstLoss(problem.costs());
    if (!problem.constrained() || rows.groupCount() < 2) {
      return new Verdict(objective, Double.NaN, true);
    }
    double unfairness = adversary.worstUnfairness(problem.criterion(), rows.groupCount());
    double limit = problem.loss().limit() + (hinge ? HINGE_ROUNDING : EPS_ROUNDING);
    return new Verdict(objective, unfairness, unfairness <= limit);
  }
}
