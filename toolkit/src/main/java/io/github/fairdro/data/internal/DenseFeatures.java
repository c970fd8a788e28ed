package io.github.fairdro.data.internal;

import java.util.Arrays;
import java.util.Map;

/** Features in one array: feature j of row i is at i · featureCount + j. */
public final class DenseFeatures implements FeatureMatrix {
  private final int size;
  private final int featureCount;
  private final double[] x;

  public DenseFeatures(int size, int featureCount, double[] x) {
    this.size = size;
    this.featureCount = featureCount;
    this.x = x;
  }

  @Override
  public int featureCount() {
    return featureCount;
  }

  @Override
  public double value(int row, int feature) {
    return x[row * featureCount + feature];
  }

  @Override
  public void copyRow(int row, double[] features) {
    System.arraycopy(x, row * featureCount, features, 0, featureCount);
  }

  @Override
  public double[] column(int feature) {
    double[] values = new double[size];
    Arrays.setAll(values, row -> value(row, feature));
    return values;
  }

  @Override
  public int[] levels(int firstFeature, int width) {
    int[] levels = new int[size];
    for (int row = 0; row < size; row++) {
      int level = width - 1;
      while (level > NONE && value(row, firstFeature + level) == 0) {
        level--;
      }
      levels[row] = level;
    }
    return levels;
  }

  @Override
  public FeatureMatrix select(int[] indices) {
    double[] chosen = DataLimits.newMatrix(indices.length, featureCount);
    for (int i = 0; i < indices.length; i++) {
      System.arraycopy(x, indices[i] * featureCount, chosen, i * featureCount, featureCount);
    }
    return new DenseFeatures(indices.length, featureCount, chosen);
  }

  @Override
  public FeatureMatrix withColumns(Map<Integer, double[]> replacements) {
    double[] copy = x.clone();
    replacements.forEach(
        (feature, values) -> FeatureColumn.ofNumbers(feature, values).writeTo(copy, featureCount));
    return new DenseFeatures(size, featureCount, copy);
  }

  @Override
  public double score(int row, double[] w, double b) {
    return Rows.score(x, row * featureCount, w, b);
  }

  /** Takes four rows at a time, whose sums need not wait for each other. */
  @Override
  public void score(double[] w, double b, int from, int to, double[] scores) {
    int d = featureCount;
    int row = from;
    for (; row + 4 <= to; row += 4) {
      double first = 0;
      double second = 0;
      double third = 0;
      double fourth = 0;
      for (int j = 0, at = row * d; j < d; j++, at++) {
        first += w[j] * x[at];
        second += w[j] * x[at + d];
        third += w[j] * x[at + 2 * d];
        fourth += w[j] * x[at + 3 * d];
      }
      scores[row] = first + b;
      scores[row + 1] = second + b;
      scores[row + 2] = third + b;
      scores[row + 3] = fourth + b;
    }
    for (; row < to; row++) {
      scores[row] = score(row, w, b);
    }
  }

  @Override
  public double[] dense() {
    return x;
  }
}
