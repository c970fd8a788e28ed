package io.github.fairdro.baseline;

import io.github.fairdro.baseline.HingeQp.Equation;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.data.internal.Tally;
import io.github.fairdro.solver.algebra.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Solves DOB+: min ½‖w‖² + C Σ hinge, with w orthogonal to the differences of the groups' mean
 * positive rows. With P the projection onto such w, every α between 0 and the costs with Σ yα = 0
 * gives the lower bound Σ α − ½‖P Σ αyx‖².
 */
final class FairSvm {
  /** A difference this small, relative to its terms, is rounding and constrains nothing. */
  private static final double ROUNDING = 1e-14;

  /** The share of its length below which a difference lies in the span of the earlier ones. */
  private static final double DEPENDENT = 1e-12;

  private final Rows rows;
  private final double c;
  private final SignedRows signed;
  private final List<double[]> forbidden = new ArrayList<>();

  private FairSvm(Rows rows, double c) {
    this.rows = rows;
    this.c = c;
    signed = SignedRows.of(rows);
    double[][] means = meanPositives(rows);
    for (int group = 1; group < means.length; group++) {
      forbidDifference(means[0], means[group]);
    }
  }

  static Fit solve(Rows rows, double c) {
    return new FairSvm(rows, c).run();
  }

  private Fit run() {
    int d = rows.featureCount();
    double[] diagonal = new double[d + 1];
    Arrays.fill(diagonal, 0, d, 1);
    HingeQp qp =
        new HingeQp(
            signed,
            signed.weights(c),
            1,
            new HingeQp.Quadratic(diagonal, new double[d + 1]),
            forbidden.stream().map(direction -> new Equation(direction, 0)).toList());
    Hyperplane majority = Hyperplane.majority(rows);
    Fit constant = new Fit(majority, objective(majority), 0);
    Fit best = constant;
    while (!best.isFinished() && qp.step()) {
      Hyperplane next = signed.hyperplane(project(qp.point()));
      best = best.withBetter(next, objective(next)).withBound(bound(qp.multipliers()));
    }
    return best.orIfAsGood(constant);
  }

  private double objective(Hyperplane hyperplane) {
    double hinges = 0;
    for (int row = 0; row < rows.size(); row++) {
      hinges += rows.weight(row) * Math.max(0, 1 - hyperplane.margin(rows, row));
    }
    return Vectors.dot(hyperplane.weights(), hyperplane.weights()) / 2 + c * hinges;
  }

  private double bound(double[] multipliers) {
    double[] alpha = signed.balanced(multipliers);
    double[] w = project(Arrays.copyOf(signed.combine(alpha), rows.featureCount()));
    return Arrays.stream(alpha).sum() - Vectors.dot(w, w) / 2;
  }

  /** Applies P to the weights in a vector, in place. The second pass removes the first's error. */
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
      difference[j] = Math.abs(difference[j]) > ROUNDING * Math.abs(one[j]) ? difference[j] : 0;
    }
    double before = Math.sqrt(Vectors.dot(difference, difference));
    double after = Math.sqrt(Vectors.dot(project(difference), difference));
    if (after > DEPENDENT * before) {
      forbidden.add(Vectors.times(1 / after, difference));
    }
  }

  private static double[][] meanPositives(Rows rows) {
    int d = rows.featureCount();
    Tally sums = new Tally(rows.groupCount() * d);
    for (int row = 0; row < rows.size(); row++) {
      for (int j = 0; rows.label(row) > 0 && j < d; j++) {
        sums.add(rows.group(row) * d + j, rows.weight(row) * rows.x()[row * d + j]);
      }
    }
    double[][] means = new double[rows.groupCount()][d];
    for (int group = 0; group < means.length; group++) {
      for (int j = 0; j < d; j++) {
        means[group][j] = sums.sum(group * d + j) / rows.cellWeight(Rows.cellOf(group, 1));
      }
    }
    return means;
  }
}
