package io.github.fairdro.data.internal;

import java.util.Map;

/**
 * The encoded features of some rows. Both forms give the same numbers to the last bit, since they
 * add a row's terms in the order of its features, and a term of 0 changes no sum.
 */
public sealed interface FeatureMatrix permits DenseFeatures, SparseFeatures {
  /** The level of a row that sets none of a column's 0/1 features. */
  int NONE = -1;

  int featureCount();

  double value(int row, int feature);

  /** Writes all the features of a row, from the start of an array. */
  void copyRow(int row, double[] features);

  /** Returns a copy of a row's features. */
  default double[] row(int row) {
    double[] features = new double[featureCount()];
    copyRow(row, features);
    return features;
  }

  /** Returns one feature of every row, perhaps without a copy. */
  double[] column(int feature);

  /**
   * Returns which of one column's 0/1 features each row sets, counted from the first of them, or
   * {@link #NONE}. The array may be shared.
   */
  int[] levels(int firstFeature, int width);

  /** Returns a copy of the rows with these indices. */
  FeatureMatrix select(int[] indices);

  /** Returns the matrix in which the features that are the keys have other values. */
  FeatureMatrix withColumns(Map<Integer, double[]> replacements);

  /** Returns w·x + b. */
  double score(int row, double[] w, double b);

  /** Writes w·x + b for a range of rows. */
  void score(double[] w, double b, int from, int to, double[] scores);

  /**
   * Returns the shared features, row after row, zeros and all. The sparse form has to build and
   * keep them, so code that may meet many rows reads them in one of the other ways.
   */
  double[] dense();
}
