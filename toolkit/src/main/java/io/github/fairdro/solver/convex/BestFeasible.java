package io.github.fairdro.solver.convex;

import io.github.fairdro.audit.internal.Verdict;
import io.github.fairdro.data.internal.CentredRows;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.internal.Problem;
import io.github.fairdro.solver.Candidate;
import io.github.fairdro.solver.Hyperplane;
import io.github.fairdro.solver.Slices;
import io.github.fairdro.solver.Workers;
import io.github.fairdro.solver.algebra.ColumnProfile;
import org.apache.commons.numbers.core.Sum;
import org.jspecify.annotations.Nullable;

/** The best classifier so far that meets the constraint, and the best bound. */
final class BestFeasible {
  /** The constant classifier is preferred unless another beats it by more than this. */
  private static final double TIE = 5e-9;

  private static final int MOST_REPAIRS = 16;

  /** Rounded scores may understate a loss by this much: well inside what counts as optimal. */
  private static final double FLATTERY = 2e-8;

  /** A move toward the constant classifier that changes nothing but how the scores round. */
  private static final double NUDGE = 1e-12;

  private final Problem problem;
  private final Rows rows;
  private final Workers workers;
  private final Hyperplane constant;
  private final double constantLoss;
  private Hyperplane best;
  private double loss;
  private double excess;
  private double passes;
  private @Nullable ColumnProfile profile;
  private DualBound bound = DualBound.TRIVIAL;

  /**
   * Starts with the best constant classifier. Proposition 4.1 says that H ≥ 1 for every classifier,
   * and a constant with |b| ≤ 1 has H = 1, so it meets every constraint.
   */
  BestFeasible(Problem problem, Rows rows, Workers workers) {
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

  /** Takes the sizes of the columns, which tell how finely a classifier's scores are known. */
  void allowRoundingOf(ColumnProfile profile) {
    this.profile = profile;
  }

  private double scoreRounding(Hyperplane plane) {
    return profile == null ? Math.ulp(4.0) : profile.scoreRounding(plane.weights());
  }

  /**
   * Considers a classifier. If it breaks the constraint it is first moved toward the constant one:
   * H is convex, so H − 1 shrinks at least in proportion.
   */
  void offer(Hyperplane plane) {
    Hyperplane trial = plane;
    int overshoot = 1;
    for (int repairs = 0;
        repairs < MOST_REPAIRS && !isWithin(2 * ConvexEngine.TOLERANCE) && trial.isFinite();
        repairs++) {
      Verdict verdict = Verdict.of(problem, rows, trial.weights(), scores(trial));
      if (!(verdict.objective() < Math.min(loss, constantLoss - TIE))) {
        return;
      }
      // A classifier that owes its figures to how its scores round could undercut a true bound.
      boolean noisy = scoreRounding(trial) > FLATTERY;
      Verdict exact =
          noisy ? Verdict.of(problem, rows, trial.weights(), exactScores(trial)) : verdict;
      double over = Math.max(excessOf(verdict), excessOf(exact));
      if (verdict.meetsConstraint()
          && exact.meetsConstraint()
          && exact.objective() <= verdict.objective() + FLATTERY) {
        best = trial;
        loss = verdict.objective();
        excess = over;
        return;
      }
      // Large offsets make the scores noisy, so each further attempt overshoots more. At ζ = 1 any
      // excess would lead to the constant, so one that is only noise gets other roundings instead.
      double fraction = over > 0 ? overshoot * over / (problem.loss().limit() + over - 1) : 0;
      boolean noise = fraction >= 1 && over <= scoreRounding(trial);
      overshoot *= over > 0 ? 2 : 1;
      trial = trial.toward(constant, noise ? NUDGE : Math.min(1, Math.max(NUDGE, fraction)));
    }
  }

  private double excessOf(Verdict verdict) {
    double limit = problem.loss().limit();
    return verdict.unfairness() > limit ? verdict.unfairness() - limit : 0;
  }

  /** Returns scores that are correct to their own last digit, however much cancels in them. */
  private double[] exactScores(Hyperplane plane) {
    double[] scores = new double[rows.size()];
    CentredRows entries = CentredRows.atZero(rows);
    for (int row = 0; row < scores.length; row++) {
      Sum sum = Sum.of(plane.intercept());
      for (int k = 0; k < entries.entryCount(); k++) {
        sum.addProduct(plane.weights()[entries.feature(row, k)], entries.value(row, k));
      }
      scores[row] = sum.getAsDouble();
    }
    return scores;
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
    double rounding = scoreRounding(best);
    double allowance = rounding + bound.price() * (excess + 2 * rounding);
    return Math.max(Math.min(bound.value(), loss), bound.value() - allowance);
  }

  Candidate toCandidate() {
    return new Candidate(best.weights(), best.intercept(), bound(), passes);
  }
}
