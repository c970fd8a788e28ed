package io.github.fairdro.data.internal;

import java.util.stream.IntStream;

/**
 * Encoded rows with their cells and weights. The arrays are shared, never copied, and nobody writes
 * to them.
 *
 * <p>A cell is a pair (group, label), numbered 2 · group + (1 if the label is +1).
 */
public final class Rows {
  private final FeatureMatrix matrix;
  private final int groupCount;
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
    this(new DenseFeatures(cells.length, featureCount, x), groupCount, cells, weights);
  }

  /** Wraps features of either form, and the arrays. */
  public Rows(FeatureMatrix matrix, int groupCount, byte[] cells, double[] weights) {
    this.matrix = matrix;
    this.groupCount = groupCount;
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
    return new Rows(featureCount(), groupCount, others, cells, weights);
  }

  /** Returns the same rows with other features, however many. */
  public Rows withFeatures(FeatureMatrix others) {
    return new Rows(others, groupCount, cells, weights);
  }

  /** Returns the same rows with other weights. */
  public Rows withWeights(double[] others) {
    return new Rows(matrix, groupCount, cells, others);
  }

  /** Returns the same rows in other cells. */
  public Rows withCells(byte[] others) {
    return new Rows(matrix, groupCount, others, weights);
  }

  /** Returns a copy of the rows with these indices. */
  public Rows select(int[] indices) {
    return select(indices, weights(indices));
  }

  /** Returns a copy of the rows with these indices, which get these weights. */
  public Rows select(int[] indices, double[] newWeights) {
    return new Rows(matrix.select(indices), groupCount, cells(indices), newWeights);
  }

  /** Returns the shared cells of all the rows. */
  public byte[] cells() {
    return cells;
  }

  /** Returns the cells of some rows. */
  public byte[] cells(int[] indices) {
    byte[] chosen = new byte[indices.length];
    for (int i = 0; i < chosen.length; i++) {
      chosen[i] = cells[indices[i]];
    }
    return chosen;
  }

  /** Returns the weights of some rows, or none if every row weighs 1. */
  public double[] weights(int[] indices) {
    double[] chosen = new double[weighted() ? indices.length : 0];
    for (int i = 0; i < chosen.length; i++) {
      chosen[i] = weights[indices[i]];
    }
    return chosen;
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
    return matrix.featureCount();
  }

  public int groupCount() {
    return groupCount;
  }

  public int cellCount() {
    return 2 * groupCount;
  }

  public FeatureMatrix matrix() {
    return matrix;
  }

  /** Returns {@link FeatureMatrix#dense}: feature j of row i is at i · featureCount + j. */
  public double[] x() {
    return matrix.dense();
  }

  public double value(int row, int feature) {
    return matrix.value(row, feature);
  }

  /** Returns a copy of a row's features. */
  public double[] features(int row) {
    return matrix.row(row);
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
    double first = 0;
    for (double weight : weights) {
      if (weight > 0 && first > 0 && weight != first) {
        return false;
      }
      first = Math.max(first, weight);
    }
    return true;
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
    return matrix.score(row, w, b);
  }

  /** Returns every row's score. */
  public double[] scores(double[] w, double b) {
    double[] scores = new double[size()];
    score(w, b, 0, size(), scores);
    return scores;
  }

  /** Writes the scores of a range of rows. */
  public void score(double[] w, double b, int from, int to, double[] scores) {
    matrix.score(w, b, from, to, scores);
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
