package io.github.fairdro.solver.smooth;

import java.util.Arrays;

/**
 * Where a numeric column's bands lie: each one's rows and their mean, and the mean and deviation of
 * all values.
 */
@SuppressWarnings("ArrayRecordComponent") // Handed on, and never compared.
record BandPositions(double[] counts, double[] means, double mean, double deviation) {
  /** A band far out counts as this many deviations away, so that no outlier sets a trend. */
  private static final double FARTHEST = 5;

  /** Takes each row's value and band. Rows of the band {@code bands} are missing. */
  static BandPositions of(double[] values, int[] bandOfRow, int bands) {
    double[] counts = new double[bands];
    double[] means = new double[bands];
    double present = 0;
    double mean = 0;
    double largest = 0;
    for (int row = 0; row < values.length; row++) {
      int band = bandOfRow[row];
      if (band < bands) {
        counts[band]++;
        present++;
        means[band] += values[row] / counts[band] - means[band] / counts[band];
        mean += values[row] / present - mean / present;
        largest = Math.max(largest, Math.abs(values[row]));
      }
    }
    double variance = 0;
    for (int row = 0; row < values.length && largest > 0; row++) {
      double distance = bandOfRow[row] < bands ? values[row] / largest - mean / largest : 0;
      variance += distance * distance / present;
    }
    return new BandPositions(counts, means, mean, largest * Math.sqrt(variance));
  }

  /** Returns each band's mean in deviations from the mean of all; they ascend. */
  double[] standardised() {
    double[] positions = new double[means.length];
    Arrays.fill(positions, -FARTHEST);
    for (int band = 0; band < positions.length; band++) {
      double own = deviation > 0 ? Math.min(FARTHEST, (means[band] - mean) / deviation) : 0;
      positions[band] =
          Math.max(counts[band] > 0 ? own : -FARTHEST, positions[Math.max(0, band - 1)]);
    }
    return positions;
  }
}
