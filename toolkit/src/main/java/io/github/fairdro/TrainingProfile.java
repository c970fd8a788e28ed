package io.github.fairdro;

import io.github.fairdro.audit.internal.Calibration;
import io.github.fairdro.audit.internal.Scored;
import io.github.fairdro.data.Encoding;
import io.github.fairdro.data.internal.CentredRows;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.solver.Controls;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * What a classifier keeps of its training rows, to explain its scores.
 *
 * @param referencePoints each column's mean points, against which reasons are measured
 * @param ofAccepted whether that mean is over the accepted rows, or else over all
 * @param featureMeans under a scorecard's encoding, each feature's mean; otherwise empty
 */
record TrainingProfile(
    Calibration calibration,
    List<Double> referencePoints,
    boolean ofAccepted,
    List<Double> featureMeans) {

  /**
   * The mean of fewer accepted rows would be no stable reference, and would tell of individuals.
   */
  private static final int FEWEST_ACCEPTED = 10;

  /** Of more than twice as many unweighted rows, this many are drawn, evenly through the data. */
  private static final int MOST_ROWS = 50_000;

  static TrainingProfile of(Scored scored, double[] weights) {
    Rows rows = scored.data().rows();
    Encoding encoding = scored.data().encoding();
    if (rows.size() > 2 * MOST_ROWS && !rows.weighted()) {
      int[] drawn = new int[MOST_ROWS];
      SplittableRandom random = new SplittableRandom(Controls.DEFAULT_SEED);
      double spacing = (double) rows.size() / MOST_ROWS;
      Arrays.setAll(
          drawn, k -> Math.min(rows.size() - 1, (int) ((k + random.nextDouble()) * spacing)));
      return of(
          rows.select(drawn),
          Arrays.stream(drawn).mapToDouble(row -> scored.scores()[row]).toArray(),
          encoding,
          weights);
    }
    return of(rows, scored.scores(), encoding, weights);
  }

  private static TrainingProfile of(
      Rows rows, double[] scores, Encoding encoding, double[] weights) {
    int accepted = 0;
    for (int row = 0; row < scores.length && accepted < FEWEST_ACCEPTED; row++) {
      accepted += scores[row] >= 0 && rows.weight(row) > 0 ? 1 : 0;
    }
    boolean ofAccepted = accepted == FEWEST_ACCEPTED;
    double[] reference = meanFeatures(rows, scores, ofAccepted ? 0 : Double.NEGATIVE_INFINITY);
    return new TrainingProfile(
        Calibration.of(rows, scores),
        boxed(Reasons.pointsByColumn(encoding, weights, reference)),
        ofAccepted,
        encoding.hasBands()
            ? boxed(meanFeatures(rows, scores, Double.NEGATIVE_INFINITY))
            : List.of());
  }

  private static double[] meanFeatures(Rows rows, double[] scores, double leastScore) {
    double unit = Rows.unitOf(rows.totalWeight()) / 2;
    CentredRows entries = CentredRows.atZero(rows);
    double[] sums = new double[rows.featureCount()];
    double total = 0;
    for (int row = 0; row < scores.length; row++) {
      if (scores[row] >= leastScore) {
        double weight = unit * rows.weight(row);
        total += weight;
        entries.addTo(row, weight, sums);
      }
    }
    double divisor = Math.max(Double.MIN_NORMAL, total);
    for (int j = 0; j < sums.length; j++) {
      sums[j] /= divisor;
    }
    return sums;
  }

  static List<Double> boxed(double[] values) {
    List<Double> list = new ArrayList<>();
    for (double value : values) {
      list.add(value);
    }
    return List.copyOf(list);
  }
}
