package io.github.fairdro.data;

import io.github.fairdro.data.internal.FeatureMatrix;
import java.util.List;
import java.util.Objects;

/** A table's rows as features, one for each row of the table and in its order. */
public final class EncodedRows {
  private final int size;
  private final FeatureMatrix matrix;
  private final List<String> warnings;

  EncodedRows(int size, FeatureMatrix matrix, List<String> warnings) {
    this.size = size;
    this.matrix = matrix;
    this.warnings = List.copyOf(warnings);
  }

  /** Returns the number of rows. */
  public int size() {
    return size;
  }

  /** Returns a copy of one row's features. */
  public double[] features(int row) {
    return matrix.row(Objects.checkIndex(row, size));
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
    return matrix.dense();
  }

  /**
   * Returns the features as they are stored.
   *
   * @hidden
   */
  public FeatureMatrix matrix() {
    return matrix;
  }
}
