package io.github.fairdro.baseline;

import io.github.fairdro.baseline.LogisticBranches.Branch;
import io.github.fairdro.baseline.SmoothedLogistic.Objective;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.solver.algebra.Vectors;
import java.util.List;

/** Solves DRFLR by Newton's method on a smoothed objective, sharpened until the gap is closed. */
final class FairLogistic {
  private static final double FIRST_MU = 1e-2;
  private static final double SHARPENING = 0.1;

  /** Below this, the differences between branches are rounding noise. */
  private static final double LAST_MU = 1e-13;

  /** From this μ on the gap may close, so that the bound is worth its cost. */
  private static final double BOUNDING_MU = 2e-9;

  /** A decrease that a sum of log losses cannot show, so that no line search can check it. */
  private static final double INVISIBLE = 1e-13;

  /** A decrement at which the gradient is rounding noise. */
  private static final double STATIONARY = 1e-26;

  /** An entry of a gradient is 0 if it is this small beside the column that it sums. */
  private static final double ROUNDING = 1e-13;

  private static final int MOST_STEPS = 100;

  private final Rows rows;
  private final SignedRows signed;
  private final double[] rowShares;
  private final LogisticBranches branches;

  private FairLogistic(Rows rows, double radius, double penalty) {
    this.rows = rows;
    signed = SignedRows.of(rows);
    rowShares = signed.weights(1 / rows.totalWeight());
    branches = new LogisticBranches(rows, radius, penalty);
  }

  static Fit solve(Rows rows, double radius, double penalty) {
    return new FairLogistic(rows, radius, penalty).run();
  }

  private Fit run() {
    double positives = Hyperplane.positiveWeight(rows);
    double logOdds = Math.log(positives / (rows.totalWeight() - positives));
    Hyperplane flat = Hyperplane.constant(rows, logOdds);
    Fit constant = new Fit(flat, branches.largest(flat), 0);
    Fit best = constant;
    double[] point = new double[signed.width()];
    point[rows.featureCount()] = logOdds;
    double[] previous = point;
    for (double mu = FIRST_MU; mu > LAST_MU && !best.isFinished(); mu *= SHARPENING) {
      Objective objective = new Objective(signed, rowShares, branches.all(), mu);
      // The minimiser is nearly linear in μ, so the last two predict the next.
      SmoothedLogistic here = objective.at(point);
      SmoothedLogistic ahead =
          objective.at(Vectors.plus(point, SHARPENING, Vectors.plus(point, -1, previous)));
      here = minimise(objective, ahead.value() < here.value() ? ahead : here, mu / 1_000);
      previous = point;
      point = here.point();
      if (mu < BOUNDING_MU) {
        Hyperplane next = signed.hyperplane(point);
        best = best.withBetter(next, branches.largest(next)).withBound(bound(here, mu));
      }
    }
    return best.orIfAsGood(constant);
  }

  private static SmoothedLogistic minimise(
      Objective objective, SmoothedLogistic start, double tolerance) {
    SmoothedLogistic here = start;
    double lastDecrement = Double.POSITIVE_INFINITY;
    for (int count = 0; count < MOST_STEPS && !Thread.currentThread().isInterrupted(); count++) {
      SmoothedLogistic.Step step = here.newtonStep();
      double decrement = step.decrement();
      if (!(decrement > STATIONARY) || (decrement < INVISIBLE && decrement >= lastDecrement)) {
        break;
      }
      SmoothedLogistic next = objective.at(Vectors.plus(here.point(), 1, step.direction()));
      for (double length = 1;
          length > 0 && !(next.value() <= here.value() - length * decrement / 10 + INVISIBLE);
          length /= 2) {
        next = objective.at(Vectors.plus(here.point(), length / 2, step.direction()));
      }
      if (!Double.isFinite(next.value())) {
        break;
      }
      here = next;
      lastDecrement = decrement;
      if (decrement < tolerance) {
        break;
      }
    }
    return here;
  }

  /**
   * Returns a lower bound on one mixture of the branches, and so on their largest. For row masses m
   * and any q in [0, 1] with Σ mqy = 0 and ‖Σ mqyx‖₂ at most the price of ‖w‖₂, it is Σ
   * m·entropy(q). The probabilities of a miss at the mixture's own minimiser nearly qualify, and
   * are shrunk to fit.
   */
  private double bound(SmoothedLogistic near, double mu) {
    Branch mixture = near.mixture();
    Objective alone = new Objective(signed, rowShares, List.of(mixture), mu);
    double[] misses = minimise(alone, alone.at(near.point()), STATIONARY).misses();
    double[] masses = new double[signed.size()];
    double[] pulls = new double[signed.size()];
    for (int i = 0; i < masses.length; i++) {
      masses[i] = rowShares[i] * mixture.factors()[signed.cell(i)];
      pulls[i] = masses[i] * misses[i];
    }
    pulls = signed.balanced(pulls);
    double length = length(signed.combine(pulls), signed.gram(masses));
    double shrink = length > mixture.price() ? mixture.price() / length : 1;
    double bound = 0;
    for (int i = 0; i < masses.length; i++) {
      double q = shrink * pulls[i] / masses[i];
      bound -= q > 0 && q < 1 ? masses[i] * (q * Math.log(q) + (1 - q) * Math.log1p(-q)) : 0;
    }
    return bound;
  }

  /** Returns the length of a sum of rows, less its rounding: at ρ = 0 it must be 0. */
  private double length(double[] sum, double[][] moments) {
    double squares = 0;
    for (int j = 0; j < rows.featureCount(); j++) {
      double entry = Math.max(0, Math.abs(sum[j]) - ROUNDING * Math.sqrt(moments[j][j]));
      squares += entry * entry;
    }
    return Math.sqrt(squares);
  }
}
