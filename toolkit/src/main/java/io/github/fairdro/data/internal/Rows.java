package io.github.fairdro.data.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Encoded rows over flat arrays. The arrays are shared, never copied, and nobody writes to them.
 *
 * <p>A cell is a pair (group, label), numbered 2 · group + (1 if the label is +1).
 */
public final class Rows {
  private final int featureCount;
  private final int groupCount;
  private final double[] x;
  private final byte[] cells;
  private final double[] weights;
  private final double[] cellWeights;
  private final double totalWeight;

  /**
   * Wraps the arrays.
   *
   * @param x the features, row after row
   * @param cells each row's cell, so at most 64 groups
   * @param weights each row's weight, 0 or more; an empty array when every row weighs 1
   */
  public Rows(int featureCount, int groupCount, double[] x, byte[] cells, double[] weights) {
    this.featureCount = featureCount;
    this.groupCount = groupCount;
    this.x = x;
    this.cells = cells;
    this.weights = weights;
    Tally tally = new Tally(2 * groupCount + 1);
    for (int i = 0; i < cells.length; i++) {
      tally.add(cells[i], weight(i));
      tally.add(2 * groupCount, weight(i));
    }
    this.cellWeights = tally.sums();
    this.totalWeight = cellWeights[2 * groupCount];
  }

  /** Returns the same rows with other values of their features. */
  public Rows withFeatures(double[] others) {
    return new Rows(featureCount, groupCount, others, cells, weights);
  }

  /** Returns the same rows in other cells. */
  public Rows withCells(byte[] others) {
    return new Rows(featureCount, groupCount, x, others, weights);
  }

  /** Returns a copy of the rows with these indices. */
  public Rows select(int[] indices) {
    double[] features = DataLimits.newMatrix(indices.length, featureCount);
    byte[] chosenCells = new byte[indices.length];
    double[] chosenWeights = new double[weighted() ? indices.length : 0];
    for (int i = 0; i < indices.length; i++) {
      System.arraycopy(x, indices[i] * featureCount, features, i * featureCount, featureCount);
      chosenCells[i] = cells[indices[i]];
    }
    Arrays.setAll(chosenWeights, i -> weights[indices[i]]);
    return new Rows(featureCount, groupCount, features, chosenCells, chosenWeights);
  }

  /** Returns the number of the cell (group, label). */
  public static int cellOf(int group, int label) {
    return 2 * group + (label > 0 ? 1 : 0);
  }

  public static int groupOfCell(int cell) {
    return cell >> 1;
  }

  /** Returns a cell's label, ±1. */
  public static int labelOfCell(int cell) {
    return 2 * (cell & 1) - 1;
  }

  public int size() {
    return cells.length;
  }

  public int featureCount() {
    return featureCount;
  }

  public int groupCount() {
    return groupCount;
  }

  public int cellCount() {
    return 2 * groupCount;
  }

  /** Returns the shared features: feature j of row i is at i · featureCount + j. */
  public double[] x() {
    return x;
  }

  /** Returns a copy of a row's features. */
  public double[] features(int row) {
    return Arrays.copyOfRange(x, row * featureCount, (row + 1) * featureCount);
  }

  public int cell(int row) {
    return cells[row];
  }

  public int group(int row) {
    return groupOfCell(cells[row]);
  }

  /** Returns a row's label, ±1. */
  public int label(int row) {
    return labelOfCell(cells[row]);
  }

  public boolean weighted() {
    return weights.length > 0;
  }

  /** Returns whether all rows weigh the same, apart from those of weight 0, which are absent. */
  public boolean equallyWeighted() {
    double first = Arrays.stream(weights).filter(weight -> weight > 0).findFirst().orElse(0);
    return Arrays.stream(weights).allMatch(weight -> weight == 0 || weight == first);
  }

  public double weight(int row) {
    return weights.length == 0 ? 1 : weights[row];
  }

  /** Returns the weight of a cell's rows, which is 0 for an empty cell. */
  public double cellWeight(int cell) {
    return cellWeights[cell];
  }

  public double totalWeight() {
    return totalWeight;
  }

  /** Returns the positive rows' share of the weight. */
  public double positiveShare() {
    return IntStream.range(0, groupCount).mapToDouble(group -> cellWeights[cellOf(group, 1)]).sum()
        / totalWeight;
  }

  /**
   * Returns the power of two that brings a sum of weights between 1 and 2. Multiplying by it
   * changes no digit, and keeps products of extreme weights in range.
   */
  public static double unitOf(double weight) {
    return Math.scalb(1.0, -Math.getExponent(weight));
  }

  /** Returns a row's score w·x + b. */
  public double score(int row, double[] w, double b) {
    return score(x, row * featureCount, w, b);
  }

  /** Returns every row's score. */
  public double[] scores(double[] w, double b) {
    double[] scores = new double[size()];
    score(w, b, 0, size(), scores);
    return scores;
  }

  /**
   * Writes the scores of a range of rows: four at a time, whose sums need not wait for each other.
   */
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

  /** Returns w·x + b for the features at an offset. Predictions and audits all round this way. */
  public static double score(double[] x, int offset, double[] w, double b) {
    double sum = 0;
    for (int j = 0; j < w.length; j++) {
      sum += w[j] * x[offset + j];
    }
    return sum + b;
  }
}
