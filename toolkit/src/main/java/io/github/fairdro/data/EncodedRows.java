package io.github.fairdro.data;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** A table's rows as features, one for each row of the table and in its order. */
public final class EncodedRows {
  private final int size;
  private final int featureCount;
  private final double[] x;
  private final List<String> warnings;

  EncodedRows(int size, int featureCount, double[] x, List<String> warnings) {
    this.size = size;
    this.featureCount = featureCount;
    this.x = x;
    this.warnings = List.copyOf(warnings);
  }

  /** Returns the number of rows. */
  public int size() {
    return size;
  }

  /** Returns a copy of one row's features. */
  public double[] features(int row) {
    int from = Objects.checkIndex(row, size) * featureCount;
    return Arrays.copyOfRange(x, from, from + featureCount);
  }

  /**
   * Returns one sentence for each column that had missing values, new categories, or numbers unlike
   * those of training.
   */
  public List<String> warnings() {
    return warnings;
  }

  /**
   * Returns the shared features, row after row.
   *
   * @hidden
   */
  public double[] x() {
    return x;
  }
}
