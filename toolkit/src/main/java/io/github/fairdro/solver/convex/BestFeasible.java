package io.github.fairdro.solver.convex;

import io.github.fairdro.audit.internal.Verdict;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.internal.Problem;
import io.github.fairdro.solver.Candidate;
import io.github.fairdro.solver.Hyperplane;
import io.github.fairdro.solver.Slices;
import io.github.fairdro.solver.Workers;
import io.github.fairdro.solver.algebra.ColumnProfile;

/** The best classifier so far that meets the constraint, and the best bound. */
final class BestFeasible {
  /** The constant classifier is preferred unless another beats it by more than this. */
  private static final double TIE = 5e-9;

  private static final int MOST_REPAIRS = 8;

  private final Problem problem;
  private final Rows rows;
  private final ColumnProfile profile;
  private final Workers workers;
  private final Hyperplane constant;
  private final double constantLoss;
  private Hyperplane best;
  private double loss;
  private double excess;
  private double passes;
  private DualBound bound = DualBound.TRIVIAL;

  /**
   * Starts with the best constant classifier. Proposition 4.1 says that H ≥ 1 for every classifier,
   * and a constant with |b| ≤ 1 has H = 1, so it meets every constraint.
   */
  BestFeasible(Problem problem, Rows rows, ColumnProfile profile, Workers workers) {
    this.profile = profile;
    this.workers = workers;
    this.problem = problem;
    this.rows = rows;
    double[] byLabel = new double[2];
    for (int cell = 0; cell < rows.cellCount(); cell++) {
      int label = Rows.labelOfCell(cell);
      byLabel[label > 0 ? 1 : 0] += problem.costs().weight(label) * rows.cellWeight(cell);
    }
    constant = Hyperplane.constant(rows, Math.signum(byLabel[1] - byLabel[0]));
    constantLoss = 2 * Math.min(byLabel[0], byLabel[1]) / rows.totalWeight();
    best = constant;
    loss = constantLoss;
  }

  /**
   * Considers a classifier. If it breaks the constraint it is first moved toward the constant one:
   * H is convex, so H − 1 shrinks at least in proportion.
   */
  void offer(Hyperplane plane) {
    double limit = problem.loss().limit();
    Hyperplane trial = plane;
    for (int repairs = 0;
        repairs < MOST_REPAIRS && !isWithin(2 * ConvexEngine.TOLERANCE) && trial.isFinite();
        repairs++) {
      Verdict verdict = Verdict.of(problem, rows, trial.weights(), scores(trial));
      double over = verdict.unfairness() > limit ? verdict.unfairness() - limit : 0;
      double fraction = over > 0 ? over / (verdict.unfairness() - 1) : 0;
      if (verdict.meetsConstraint() && verdict.objective() < Math.min(loss, constantLoss - TIE)) {
        best = trial;
        loss = verdict.objective();
        excess = over;
      }
      if (verdict.meetsConstraint() || !(verdict.objective() < loss)) {
        return;
      }
      // Large offsets make the scores noisy, so each further attempt overshoots more.
      trial = trial.toward(constant, Math.min(1, fraction * (1 << repairs)));
    }
  }

  void offer(DualBound proven) {
    bound = bound.max(proven);
  }

  private double[] scores(Hyperplane plane) {
    return Slices.scores(rows, plane.weights(), plane.intercept(), workers);
  }

  /** Counts work, in iterations over all rows. */
  void addPasses(double more) {
    passes += more;
  }

  /** Returns whether the best classifier is proven optimal up to a tolerance. */
  boolean isWithin(double tolerance) {
    return loss - bound() <= tolerance;
  }

  /** Returns the best bound for ζ itself. */
  DualBound proven() {
    return bound;
  }

  double loss() {
    return loss;
  }

  /** Returns a bound that holds for ζ, and also for the H that the best classifier has. */
  double bound() {
    // A loss may lie just below the optimum, since scores are rounded and H may exceed ζ within
    // the audit's tolerance. The bound gives way that far and no further, so a fault still shows.
    double rounding = profile.scoreRounding(best.weights());
    double allowance = rounding + bound.price() * (excess + 2 * rounding);
    return Math.max(Math.min(bound.value(), loss), bound.value() - allowance);
  }

  Candidate toCandidate() {
    return new Candidate(best.weights(), best.intercept(), bound(), passes);
  }
}
