package io.github.fairdro.audit.internal;

import io.github.fairdro.data.internal.FeatureMatrix;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.data.internal.encoding.ColumnCode;
import java.util.List;

/** Rows under a scorecard's encoding, column by column: each row's band or category, and value. */
public final class BandedRows {
  /** The level of a category that the encoding does not list, which sets no feature. */
  public static final int NONE = FeatureMatrix.NONE;

  /**
   * One column.
   *
   * @param start the index of its first feature, which for numbers is the value
   * @param firstLevel the index of the feature of its first band or category
   * @param levels each row's band or category, or {@link #NONE}; a missing value has the last
   * @param values each row's number; empty for categories
   */
  @SuppressWarnings("ArrayRecordComponent") // Shared for reading, and never compared.
  public record BandedColumn(
      ColumnCode code, int start, int firstLevel, int[] levels, double[] values) {
    /** Returns the number of bands or categories, which is also the level of a missing value. */
    public int missingLevel() {
      return start + code.width() - 1 - firstLevel;
    }
  }

  private final Rows rows;
  private final List<BandedColumn> columns;

  public BandedRows(Rows rows, List<ColumnCode> codes) {
    this.rows = rows;
    BandedColumn[] all = new BandedColumn[codes.size()];
    for (int k = 0, start = 0; k < all.length; start += codes.get(k++).width()) {
      boolean numeric = codes.get(k) instanceof ColumnCode.Steps;
      int firstLevel = start + (numeric ? ColumnCode.Steps.FIRST_BAND : 0);
      all[k] =
          new BandedColumn(
              codes.get(k),
              start,
              firstLevel,
              rows.matrix().levels(firstLevel, start + codes.get(k).width() - firstLevel),
              numeric ? rows.matrix().column(start) : new double[0]);
    }
    columns = List.of(all);
  }

  public Rows rows() {
    return rows;
  }

  public List<BandedColumn> columns() {
    return columns;
  }
}
