package io.github.fairdro.baseline;

import io.github.fairdro.baseline.LogisticBranches.Branch;
import io.github.fairdro.baseline.SmoothedLogistic.SmoothedProblem;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.solver.Hyperplane;
import io.github.fairdro.solver.Stopped;
import io.github.fairdro.solver.Workers;
import io.github.fairdro.solver.algebra.ColumnProfile;
import io.github.fairdro.solver.algebra.Dependencies;
import io.github.fairdro.solver.algebra.RowMatrix;
import io.github.fairdro.solver.algebra.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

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

  /** A row with this margin is missed with a probability too small for the bound to rest on. */
  private static final double SURE_MARGIN = 15;

  private static final int MOST_STEPS = 100;

  private final Rows rows;
  private final Workers workers = Fitted.interruptible();
  private final ColumnProfile profile;
  private final List<CellRows> cells;
  private final LogisticBranches branches;

  /** The columns on whose weights the radius puts almost no price. */
  private final int[] unpenalised;

  private FairLogistic(Rows rows, LogisticBranches branches, double radius) {
    this.rows = rows;
    this.branches = branches;
    profile = new ColumnProfile(rows, workers);
    cells = CellRows.of(rows, profile, workers);
    unpenalised =
        IntStream.range(0, rows.featureCount())
            .filter(j -> radius < Dependencies.SLIGHT_PENALTY * profile.spread(j))
            .toArray();
  }

  static BoundedFit solve(Rows rows, double radius, double penalty) {
    LogisticBranches branches = new LogisticBranches(rows, radius, penalty);
    double positives = rows.positiveShare();
    Hyperplane flat = Hyperplane.constant(rows, Math.log(positives / (1 - positives)));
    BoundedFit constant = new BoundedFit(flat, branches.largest(flat), 0);
    try {
      return new FairLogistic(rows, branches, radius).improve(constant).orIfAsGood(constant);
    } catch (Stopped stopped) {
      return constant;
    }
  }

  private BoundedFit improve(BoundedFit constant) {
    BoundedFit best = constant;
    double[] point = new double[rows.featureCount() + 1];
    point[rows.featureCount()] = constant.hyperplane().intercept();
    double[] previous = point;
    try {
      for (double mu = FIRST_MU; mu > LAST_MU && !best.isFinished(); mu *= SHARPENING) {
        SmoothedProblem objective = new SmoothedProblem(cells, branches.all(), mu, workers);
        // The minimiser is nearly linear in μ, so the last two predict the next.
        SmoothedLogistic here = objective.at(point);
        SmoothedLogistic ahead =
            objective.at(Vectors.plus(point, SHARPENING, Vectors.plus(point, -1, previous)));
        here = minimise(objective, ahead.value() < here.value() ? ahead : here, mu / 1_000);
        previous = point;
        point = here.point();
        if (mu < BOUNDING_MU) {
          best = withPoint(best, point).withBound(bound(here, mu));
        }
      }
      return best;
    } catch (Stopped stopped) {
      return withPoint(best, point);
    }
  }

  private BoundedFit withPoint(BoundedFit best, double[] point) {
    Hyperplane next = Hyperplane.ofCentred(point, profile.medians());
    return best.withBetter(next, branches.largest(next));
  }

  private static SmoothedLogistic minimise(
      SmoothedProblem objective, SmoothedLogistic start, double tolerance) {
    SmoothedLogistic here = start;
    double lastDecrement = Double.POSITIVE_INFINITY;
    for (int count = 0; count < MOST_STEPS; count++) {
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
    SmoothedProblem alone = new SmoothedProblem(cells, List.of(mixture), mu, workers);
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
        length(
            Vectors.plus(Vectors.times(balance[1], byLabel[1]), -balance[0], byLabel[0]),
            sizes,
            rounding(near));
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

  /** Rounding is forgiven, unless it can hide a classifier: then it is assumed to be the worst. */
  private double rounding(SmoothedLogistic near) {
    Hyperplane plane = Hyperplane.ofCentred(near.point(), profile.medians());
    IntPredicate inSupport = row -> rows.weight(row) > 0 && plane.margin(rows, row) < SURE_MARGIN;
    return Dependencies.find(rows, inSupport, unpenalised, profile, workers).hideClassifiers()
        ? ROUNDING
        : -ROUNDING;
  }

  /**
   * Returns the length of a sum of rows, with a share of its terms added: at ρ = 0 it must be 0.
   */
  private double length(double[] sum, double[] sizes, double rounding) {
    double[] entries = new double[rows.featureCount()];
    Arrays.setAll(entries, j -> Math.max(0, Math.abs(sum[j]) + rounding * sizes[j]));
    return Vectors.length(entries);
  }
}
