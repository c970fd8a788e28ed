package io.github.fairdro.solver.smooth;

import java.util.Arrays;

/** The best step function with few steps, by dynamic programming (Fisher 1958). */
final class Segmentation {
  private Segmentation() {}

  /**
   * Returns the bins at which a new band starts, apart from bin 0. They minimise the weighted
   * squared distance of the values from their bands' means, plus a price for each band.
   *
   * @param weights each above 0, for the first so many values
   */
  static int[] starts(double[] values, double[] weights, double price, int mostBands) {
    int bins = weights.length;
    double[] totals = new double[bins + 1];
    double[] sums = new double[bins + 1];
    for (int k = 0; k < bins; k++) {
      totals[k + 1] = totals[k] + weights[k];
      sums[k + 1] = sums[k] + weights[k] * values[k];
    }
    // explained[b][end] is the largest Σ weight · mean² with which b bands cover the bins before
    // end.
    int limit = Math.min(mostBands, bins);
    double[][] explained = new double[limit + 1][bins + 1];
    int[][] lastStart = new int[limit + 1][bins + 1];
    Arrays.stream(explained).forEach(row -> Arrays.fill(row, Double.NEGATIVE_INFINITY));
    explained[0][0] = 0;
    int best = 1;
    for (int bands = 1; bands <= limit; bands++) {
      for (int end = bands; end <= bins; end++) {
        for (int start = bands - 1; start < end; start++) {
          double sum = sums[end] - sums[start];
          double value = explained[bands - 1][start] + sum * sum / (totals[end] - totals[start]);
          if (value > explained[bands][end]) {
            explained[bands][end] = value;
            lastStart[bands][end] = start;
          }
        }
      }
      best = explained[bands][bins] - explained[best][bins] > price * (bands - best) ? bands : best;
    }
    int[] starts = new int[best - 1];
    for (int bands = best, end = bins; bands > 1; bands--) {
      end = lastStart[bands][end];
      starts[bands - 2] = end;
    }
    return starts;
  }
}
