package io.github.fairdro.baseline;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.solver.Candidate;
import io.github.fairdro.solver.Hyperplane;
import io.github.fairdro.solver.Stopped;
import io.github.fairdro.solver.Workers;
import io.github.fairdro.solver.algebra.ColumnProfile;
import io.github.fairdro.solver.algebra.Vectors;
import io.github.fairdro.solver.convex.MarginPrograms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Solves DOB+: min ½‖w‖² + C Σ hinge, with w orthogonal to the differences of the groups' mean
 * positive rows.
 */
final class FairSvm {
  /** A difference this small, relative to its terms, is rounding and constrains nothing. */
  private static final double ROUNDING = 1e-14;

  /** The share of its length below which a difference lies in the span of the earlier ones. */
  private static final double DEPENDENT = 1e-12;

  /** Takes the rows on the margin clear of it, where a large C would magnify their rounding. */
  private static final double CLEARANCE = 1e-8;

  private final Rows rows;
  private final double c;
  private final Workers workers = Fitted.interruptible();
  private final ColumnProfile profile;

  /** An orthonormal basis of the differences. */
  private final List<double[]> forbidden = new ArrayList<>();

  private FairSvm(Rows rows, double c) {
    this.rows = rows;
    this.c = c;
    profile = new ColumnProfile(rows, workers);
    double[] first = meanPositive(0);
    for (int group = 1; group < rows.groupCount(); group++) {
      forbidDifference(first, meanPositive(group));
    }
  }

  static BoundedFit solve(Rows rows, double c) {
    Hyperplane majority = CellRows.majority(rows);
    BoundedFit constant = new BoundedFit(majority, objective(rows, c, majority), 0);
    try {
      return new FairSvm(rows, c).improve(constant);
    } catch (Stopped stopped) {
      return constant;
    }
  }

  private BoundedFit improve(BoundedFit constant) {
    Candidate found = new MarginPrograms(rows, profile).svm(c, forbidden, constant.objective());
    double[] weights = project(found.weights().clone());
    // The projection turns the hyperplane about the medians, not about a far origin.
    double turn = Vectors.dot(Vectors.plus(found.weights(), -1, weights), profile.medians());
    Hyperplane fair = new Hyperplane(weights, found.intercept() + turn);
    BoundedFit best = constant.withBetter(fair, objective(rows, c, fair)).withBound(found.bound());
    Hyperplane clear = fair.times(1 + CLEARANCE);
    return (best.isFinished() ? best : best.withBetter(clear, objective(rows, c, clear)))
        .orIfAsGood(constant);
  }

  private static double objective(Rows rows, double c, Hyperplane hyperplane) {
    double hinges = 0;
    for (int row = 0; row < rows.size(); row++) {
      hinges += rows.weight(row) * Math.max(0, 1 - hyperplane.margin(rows, row));
    }
    return Vectors.dot(hyperplane.weights(), hyperplane.weights()) / 2 + c * hinges;
  }

  /** Removes the forbidden directions, in place. The second pass removes the first's error. */
  private double[] project(double[] vector) {
    for (int pass = 0; pass < 2; pass++) {
      for (double[] direction : forbidden) {
        Vectors.add(vector, -Vectors.dot(direction, vector), direction);
      }
    }
    return vector;
  }

  /** Extends the orthonormal basis of the forbidden directions. */
  private void forbidDifference(double[] one, double[] other) {
    double[] difference = Vectors.plus(one, -1, other);
    for (int j = 0; j < difference.length; j++) {
      double size = Math.abs(one[j]) + Math.abs(profile.medians()[j]) + profile.spread(j);
      difference[j] = Math.abs(difference[j]) > ROUNDING * size ? difference[j] : 0;
    }
    double before = Vectors.length(difference);
    double after = Vectors.length(project(difference));
    if (after > DEPENDENT * before) {
      forbidden.add(Vectors.times(1 / after, difference));
    }
  }

  /** Returns the mean of a group's positive rows, less the medians. */
  private double[] meanPositive(int group) {
    double[] sum = CellRows.of(rows, Rows.cellOf(group, 1), profile, workers).sum();
    return Vectors.times(1 / sum[rows.featureCount()], Arrays.copyOf(sum, rows.featureCount()));
  }
}
