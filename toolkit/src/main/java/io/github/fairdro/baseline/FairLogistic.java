package io.github.fairdro.baseline;

import io.github.fairdro.baseline.LogisticBranches.Branch;
import io.github.fairdro.baseline.SmoothedLogistic.SmoothedProblem;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.solver.Hyperplane;
import io.github.fairdro.solver.Workers;
import io.github.fairdro.solver.algebra.ColumnProfile;
import io.github.fairdro.solver.algebra.RowMatrix;
import io.github.fairdro.solver.algebra.Vectors;
import java.util.Arrays;
import java.util.List;

/** Solves DRFLR by Newton's method on a smoothed objective, sharpened until the bound meets it. */
final class FairLogistic {
  private static final double FIRST_MU = 1e-2;
  private static final double SHARPENING = 0.1;

  /** Below this, the differences between branches are rounding noise. */
  private static final double LAST_MU = 1e-13;

  /** From this μ on the duality gap may close, so that the bound is worth its cost. */
  private static final double BOUNDING_MU = 2e-9;

  /** A decrease that a sum of log losses cannot show, so that no line search can check it. */
  private static final double INVISIBLE = 1e-13;

  /** A decrement at which the gradient is rounding noise. */
  private static final double STATIONARY = 1e-26;

  /** An entry of a gradient is 0 if it is this small beside the column that it sums. */
  private static final double ROUNDING = 1e-13;

  private static final int MOST_STEPS = 100;

  private final Rows rows;
  private final ColumnProfile profile;
  private final List<CellRows> cells;
  private final LogisticBranches branches;

  private FairLogistic(Rows rows, double radius, double penalty) {
    this.rows = rows;
    profile = new ColumnProfile(rows, new Workers(1));
    cells = CellRows.of(rows, profile);
    branches = new LogisticBranches(rows, radius, penalty);
  }

  static BoundedFit solve(Rows rows, double radius, double penalty) {
    return new FairLogistic(rows, radius, penalty).run();
  }

  private BoundedFit run() {
    double positives = CellRows.positiveShare(rows);
    double logOdds = Math.log(positives / (1 - positives));
    Hyperplane flat = Hyperplane.constant(rows, logOdds);
    BoundedFit constant = new BoundedFit(flat, branches.largest(flat), 0);
    BoundedFit best = constant;
    double[] point = new double[rows.featureCount() + 1];
    point[rows.featureCount()] = logOdds;
    double[] previous = point;
    for (double mu = FIRST_MU; mu > LAST_MU && !best.isFinished(); mu *= SHARPENING) {
      SmoothedProblem objective = new SmoothedProblem(cells, branches.all(), mu);
      // The minimiser is nearly linear in μ, so the last two predict the next.
      SmoothedLogistic here = objective.at(point);
      SmoothedLogistic ahead =
          objective.at(Vectors.plus(point, SHARPENING, Vectors.plus(point, -1, previous)));
      here = minimise(objective, ahead.value() < here.value() ? ahead : here, mu / 1_000);
      previous = point;
      point = here.point();
      if (mu < BOUNDING_MU) {
        Hyperplane next = Hyperplane.ofCentred(point, profile.medians());
        best = best.withBetter(next, branches.largest(next)).withBound(bound(here, mu));
      }
    }
    return best.orIfAsGood(constant);
  }

  private static SmoothedLogistic minimise(
      SmoothedProblem objective, SmoothedLogistic start, double tolerance) {
    SmoothedLogistic here = start;
    double lastDecrement = Double.POSITIVE_INFINITY;
    for (int count = 0; count < MOST_STEPS && !Thread.currentThread().isInterrupted(); count++) {
      SmoothedLogistic.NewtonDirection step = here.newtonStep();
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
    SmoothedProblem alone = new SmoothedProblem(cells, List.of(mixture), mu);
    double[][] misses = minimise(alone, alone.at(near.point()), STATIONARY).misses();
    int d = rows.featureCount();
    // Σ m·q·(x, 1) for each label, and the size of those terms.
    double[][] byLabel = new double[2][d + 1];
    double[] sizes = new double[d + 1];
    for (int c = 0; c < misses.length; c++) {
      double[] masses = Vectors.times(mixture.factors()[c], cells.get(c).shares());
      RowMatrix matrix = cells.get(c).matrix();
      matrix.addMagnitudes(masses, sizes);
      for (int i = 0; i < masses.length; i++) {
        masses[i] *= misses[c][i];
      }
      Vectors.add(byLabel[c % 2], 1, matrix.transposeTimes(masses));
    }
    double lighter = Math.min(byLabel[0][d], byLabel[1][d]);
    double[] balance = {lighter / byLabel[0][d], lighter / byLabel[1][d]};
    double length =
        length(Vectors.plus(Vectors.times(balance[1], byLabel[1]), -balance[0], byLabel[0]), sizes);
    double shrink = length > mixture.price() ? mixture.price() / length : 1;
    double bound = 0;
    for (int c = 0; c < misses.length; c++) {
      for (int i = 0; i < misses[c].length; i++) {
        double q = shrink * balance[c % 2] * misses[c][i];
        double entropy = q > 0 && q < 1 ? -q * Math.log(q) - (1 - q) * Math.log1p(-q) : 0;
        bound += mixture.factors()[c] * cells.get(c).shares()[i] * entropy;
      }
    }
    return bound;
  }

  /** Returns the length of a sum of rows, less its rounding: at ρ = 0 it must be 0. */
  private double length(double[] sum, double[] sizes) {
    double[] entries = new double[rows.featureCount()];
    Arrays.setAll(entries, j -> Math.max(0, Math.abs(sum[j]) - ROUNDING * sizes[j]));
    return Vectors.length(entries);
  }
}
