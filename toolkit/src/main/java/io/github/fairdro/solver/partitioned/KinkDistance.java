package io.github.fairdro.solver.partitioned;

import io.github.fairdro.data.internal.Rows;
import java.io.Serializable;
import java.util.Arrays;

/**
 * Measures how near a row is to a kink, in units of how far its score tends to move when the
 * classifier does. So outliers and the rows of rare categories count as near.
 *
 * @param precisions for each feature, 1 / (its variance × the number of features)
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record KinkDistance(double[] means, double[] precisions) implements Serializable {
  static final int BINS_PER_DOUBLING = 4;
  static final int BINS = 64 * BINS_PER_DOUBLING;

  /** The distances that the bins tell apart begin at 2 to this power. */
  private static final int LEAST_EXPONENT = -50;

  /** Takes the features' means and variances from a sample. */
  static KinkDistance of(Rows sample) {
    int width = sample.featureCount();
    double[] means = new double[width];
    double[] squares = new double[width];
    for (int row = 0; row < sample.size(); row++) {
      double share = sample.weight(row) / sample.totalWeight();
      double[] features = sample.features(row);
      for (int j = 0; j < width; j++) {
        means[j] += share * features[j];
        squares[j] += share * features[j] * features[j];
      }
    }
    // A category that the sample lacks counts as if it had one row there.
    double least = 1.0 / sample.size();
    double[] precisions = new double[width];
    Arrays.setAll(precisions, j -> 1 / (width * Math.max(least, squares[j] - means[j] * means[j])));
    return new KinkDistance(means, precisions);
  }

  /** Returns the bin of a row whose score is so far from a kink. */
  int bin(double[] features, double distance) {
    double squaredLeverage = 0.25;
    for (int j = 0; j < features.length; j++) {
      squaredLeverage += precisions[j] * (features[j] - means[j]) * (features[j] - means[j]);
    }
    double squared = distance * distance / squaredLeverage;
    // The fourth power's exponent rises by 4 when the distance doubles.
    int bin = Math.getExponent(squared * squared) - BINS_PER_DOUBLING * LEAST_EXPONENT;
    return Math.max(0, Math.min(BINS - 1, bin));
  }
}
