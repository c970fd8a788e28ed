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
    Ambiguity ambiguity = problem.ambiguity();
    RowLoss loss = new RowLoss.HingeLoss();
    double limit = problem.loss().limit() + HINGE_ROUNDING;
    boolean normalised = true;
    if (problem.loss() instanceof Loss.Eps eps) {
      loss = new RowLoss.MarginLoss(eps.epsilon());
      limit = eps.limit() + EPS_ROUNDING;
      normalised = ambiguity.norm().dual().of(w) <= 1 + NORM_ROUNDING;
    }
    for (double score : scores) {
      if (!Double.isFinite(score)) {
        return new Verdict(Double.POSITIVE_INFINITY, Double.NaN, false);
      }
    }
    ScoreRange range = new LinearRange(rows, w, scores, ambiguity);
    Adversary adversary = Adversary.of(ambiguity, rows, range, loss);
    double objective = adversary.worstLoss(problem.costs());
    if (!problem.constrained() || rows.groupCount() < 2) {
      return new Verdict(objective, Double.NaN, normalised);
    }
    double unfairness = adversary.worstUnfairness(problem.criterion(), rows.groupCount());
    return new Verdict(objective, unfairness, normalised && unfairness <= limit);
  }
}
