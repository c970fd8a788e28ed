package io.github.fairdro.data.internal;

import static io.github.fairdro.data.internal.Words.refusal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Checks the arrays that users hand over, and copies them. */
public final class ArrayInput {
  /** The weights of rows that all weigh 1. */
  public static final double[] UNWEIGHTED = {};

  private ArrayInput() {}

  public static Rows rows(double[][] x, int[] group, int[] label) {
    if (x.length != group.length || x.length != label.length) {
      throw refusal(
          "The arrays differ in length: x has %,d rows, group has %,d and label has %,d. Give one"
              + " entry for each row.",
          x.length, group.length, label.length);
    }
    if (x.length == 0) {
      throw refusal("The data has no rows. Give at least one.");
    }
    byte[] cells = cells(group, label);
    double[] flat = flatten(x);
    int groups = Arrays.stream(group).max().orElseThrow() + 1;
    return new Rows(x[0].length, groups, flat, cells, UNWEIGHTED);
  }

  private static double[] flatten(double[][] x) {
    int d = x[0] == null ? 0 : x[0].length;
    if (d == 0 || d > DataLimits.FEATURES) {
      throw refusal("Row 0 has %,d features. Give from 1 to %,d.", d, DataLimits.FEATURES);
    }
    double[] flat = DataLimits.newMatrix(x.length, d);
    for (int row = 0; row < x.length; row++) {
      int length = x[row] == null ? 0 : x[row].length;
      if (length != d) {
        throw refusal(
            "The features are ragged: row %d has %d, but row 0 has %d. Give every row the same"
                + " length.",
            row, length, d);
      }
      for (int j = 0; j < d; j++) {
        if (!Double.isFinite(x[row][j])) {
          throw refusal(
              "Feature %d of row %d is %s, but features must be finite. Replace it, or load the"
                  + " data with FairData.from(table), which fills missing values.",
              j, row, x[row][j]);
        }
        flat[row * d + j] = x[row][j];
      }
    }
    return flat;
  }

  private static byte[] cells(int[] group, int[] label) {
    int negative = Arrays.stream(label).filter(y -> y != 1).findFirst().orElse(-1);
    byte[] cells = new byte[group.length];
    for (int row = 0; row < cells.length; row++) {
      if (label[row] < -1 || label[row] > 1) {
        throw refusal("The label of row %d is %d. Use -1 and 1, or 0 and 1.", row, label[row]);
      }
      if (label[row] != 1 && label[row] != negative) {
        throw refusal(
            "The label of row %d is %d, but an earlier label is %d. Use -1 and 1, or 0 and 1.",
            row, label[row], negative);
      }
      if (group[row] < 0 || group[row] >= DataLimits.GROUPS) {
        throw refusal(
            "The group of row %d is %d. Number the groups from 0; the limit is %d groups.",
            row, group[row], DataLimits.GROUPS);
      }
      cells[row] = (byte) Rows.cellOf(group[row], label[row]);
    }
    return cells;
  }

  /** Returns a checked copy of the weights of so many rows. */
  public static double[] weights(double[] weights, int rows) {
    if (weights.length != rows) {
      throw refusal(
          "There are %,d weights for %,d rows. Give one for each row.", weights.length, rows);
    }
    double[] copy = weights.clone();
    double total = 0;
    for (int row = 0; row < rows; row++) {
      if (!Double.isFinite(copy[row]) || copy[row] < 0) {
        throw refusal(
            "The weight of row %d is %s. A weight must be finite and not negative.",
            row, copy[row]);
      }
      total += copy[row];
    }
    if (total == 0) {
      throw refusal("Every weight is 0. Give at least one row a positive weight.");
    }
    if (Double.isInfinite(total)) {
      throw refusal("The sum of the weights is not finite. Divide them by a common factor.");
    }
    return copy;
  }

  /** Returns x1, x2 and so on: the names of features that have none. */
  public static List<String> featureNames(int count) {
    return IntStream.rangeClosed(1, count).mapToObj(j -> "x" + j).toList();
  }

  /** Returns 0, 1 and so on: the names of groups that have none. */
  public static List<String> groupNames(int count) {
    return IntStream.range(0, count).mapToObj(Integer::toString).toList();
  }
}
