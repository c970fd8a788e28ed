package io.github.fairdro.data.internal;

import static io.github.fairdro.data.internal.FeatureMatrix.NONE;

import java.util.Arrays;

/**
 * Consecutive features of which no row sets more than one: a number, or the 0/1 features of a
 * column's categories or bands. Nobody writes to its arrays.
 *
 * @param start the index of the first feature
 * @param values each row's number; empty for 0/1 features
 * @param levels which feature is 1 in each row, counted from the first, or {@link
 *     FeatureMatrix#NONE}; empty for a number
 */
@SuppressWarnings("ArrayRecordComponent") // Shared, never compared.
public record FeatureColumn(int start, int width, double[] values, int[] levels) {
  public static FeatureColumn ofNumbers(int feature, double[] values) {
    return new FeatureColumn(feature, 1, values, new int[0]);
  }

  public static FeatureColumn ofLevels(int start, int width, int[] levels) {
    return new FeatureColumn(start, width, new double[0], levels);
  }

  boolean isNumber() {
    return values.length > 0;
  }

  double value(int row, int feature) {
    return isNumber() ? values[row] : levels[row] == feature - start ? 1 : 0;
  }

  FeatureColumn select(int[] rows) {
    double[] chosenValues = new double[isNumber() ? rows.length : 0];
    int[] chosenLevels = new int[isNumber() ? 0 : rows.length];
    for (int i = 0; i < chosenValues.length; i++) {
      chosenValues[i] = values[rows[i]];
    }
    for (int i = 0; i < chosenLevels.length; i++) {
      chosenLevels[i] = levels[rows[i]];
    }
    return new FeatureColumn(start, width, chosenValues, chosenLevels);
  }

  /** Returns the part that has the features from one index up to another. */
  FeatureColumn part(int from, int to) {
    if (to - from == width) {
      return this;
    }
    int[] within = new int[levels.length];
    Arrays.setAll(
        within,
        row -> {
          int feature = start + levels[row];
          return feature >= from && feature < to ? feature - from : NONE;
        });
    return ofLevels(from, to - from, within);
  }

  /** Writes its entries into a dense matrix, whose 0/1 features must be 0 before. */
  public void writeTo(double[] x, int featureCount) {
    for (int row = 0; row < values.length; row++) {
      x[row * featureCount + start] = values[row];
    }
    for (int row = 0; row < levels.length; row++) {
      if (levels[row] != NONE) {
        x[row * featureCount + start + levels[row]] = 1;
      }
    }
  }

  /**
   * Adds its term of w·x to the scores of a range of rows.
   *
   * @param table what {@link #termTable} has returned for the same weights
   */
  void addTerms(double[] table, int from, int to, double[] scores) {
    if (isNumber()) {
      double weight = table[-NONE];
      for (int row = from; row < to; row++) {
        scores[row] += weight * values[row];
      }
    } else {
      for (int row = from; row < to; row++) {
        scores[row] += table[levels[row] - NONE];
      }
    }
  }

  /** Returns its features' weights, after a 0 for the rows that set none. */
  double[] termTable(double[] w) {
    double[] table = new double[width - NONE];
    System.arraycopy(w, start, table, -NONE, width);
    return table;
  }

  /** Returns its term of a row's w·x. */
  double term(int row, double[] w) {
    return isNumber() ? w[start] * values[row] : levels[row] == NONE ? 0 : w[start + levels[row]];
  }
}
