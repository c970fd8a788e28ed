package io.github.fairdro.audit.internal;

import io.github.fairdro.data.internal.Rows;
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
    Verdict verdict = of(problem, rows, new LinearRange(rows, w, scores, problem.ambiguity()));
    return problem.loss() instanceof Loss.Eps ? verdict.withNormChecked(problem, w) : verdict;
  }

  /** Checks a classifier by its sums under {@link RowLoss#of} the problem, which has no flips. */
  public static Verdict of(Problem problem, CellSums sums, double[] w) {
    Verdict verdict = of(problem, Adversary.of(problem.ambiguity(), sums), sums.cellCount() / 2);
    return problem.epsilon() > 0 ? verdict.withNormChecked(problem, w) : verdict;
  }

  private Verdict withNormChecked(Problem problem, double[] w) {
    boolean tooLong = !(problem.ambiguity().norm().dual().of(w) <= 1 + NORM_ROUNDING);
    return tooLong ? new Verdict(objective, unfairness, false) : this;
  }

  /** Checks any classifier by the ranges of its scores. Its weights' norm is not checked. */
  public static Verdict of(Problem problem, Rows rows, ScoreRange range) {
    Adversary adversary = Adversary.of(problem.ambiguity(), rows, range, RowLoss.of(problem));
    return of(problem, adversary, rows.groupCount());
  }

  private static Verdict of(Problem problem, Adversary adversary, int groupCount) {
    boolean hinge = problem.loss() instanceof Loss.Hinge;
    double objective = adversary.worstLoss(problem.costs());
    if (!problem.constrained() || groupCount < 2) {
      return new Verdict(objective, Double.NaN, true);
    }
    double unfairness = adversary.worstUnfairness(problem.criterion(), groupCount);
    double limit = problem.loss().limit() + (hinge ? HINGE_ROUNDING : EPS_ROUNDING);
    return new Verdict(objective, unfairness, unfairness <= limit);
  }
}
