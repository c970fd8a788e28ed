package io.github.fairdro.solver.convex;

import io.github.fairdro.data.internal.CentredRows;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.solver.convex.HingeProgram.HingeSum;
import java.util.Arrays;
import java.util.List;

/** The arguments ±s + threshold of the rows' hinges at one point u. */
final class HingeArguments {
  private final CentredRows centred;
  private final double[] weights;
  private final double intercept;
  private final double[] signs;
  private final double[] thresholds;

  HingeArguments(Rows rows, WorkingCoordinates coordinates, List<HingeSum> sums, double[] u) {
    double[] origin = coordinates.origin();
    centred = new CentredRows(rows, origin);
    double[] plane = coordinates.toCentred(u);
    weights = Arrays.copyOf(plane, origin.length);
    intercept = plane[origin.length];
    signs = new double[sums.size()];
    thresholds = new double[sums.size()];
    for (int m = 0; m < signs.length; m++) {
      signs[m] = sums.get(m).sign();
      thresholds[m] = sums.get(m).threshold().at(u);
    }
  }

  double score(int row) {
    return centred.score(row, weights, intercept);
  }

  double[] scores(int from, int to) {
    return centred.scores(from, to, weights, intercept);
  }

  double of(int sum, double score) {
    return signs[sum] * score + thresholds[sum];
  }
}
