package io.github.fairdro.audit.internal;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.data.internal.encoding.ColumnCode;
import java.util.Arrays;
import java.util.List;

/** Rows under a scorecard's encoding, column by column: each row's band or category, and value. */
public final class BandedRows {
  /** The level of a category that the encoding does not list, which sets no feature. */
  public static final int NONE = -1;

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

  /** The scores of so many rows stay in the fastest cache while every column is added. */
  private static final int CACHED_ROWS = 2048;

  private final Rows rows;
  private final List<BandedColumn> columns;

  public BandedRows(Rows rows, List<ColumnCode> codes) {
    this.rows = rows;
    BandedColumn[] all = new BandedColumn[codes.size()];
    for (int k = 0, start = 0; k < all.length; start += codes.get(k++).width()) {
      boolean numeric = codes.get(k) instanceof ColumnCode.Steps;
      all[k] =
          new BandedColumn(
              codes.get(k),
              start,
              start + (numeric ? ColumnCode.Steps.FIRST_BAND : 0),
              new int[rows.size()],
              new double[numeric ? rows.size() : 0]);
    }
    columns = List.of(all);
    int[] missingLevels = Arrays.stream(all).mapToInt(BandedColumn::missingLevel).toArray();
    double[] x = rows.x();
    for (int row = 0, at = 0; row < rows.size(); row++, at += rows.featureCount()) {
      for (int k = 0; k < all.length; k++) {
        int level = missingLevels[k];
        while (level > NONE && x[at + all[k].firstLevel + level] == 0) {
          level--;
        }
        all[k].levels[row] = level;
        if (all[k].values.length > 0) {
          all[k].values[row] = x[at + all[k].start];
        }
      }
    }
  }

  public Rows rows() {
    return rows;
  }

  public List<BandedColumn> columns() {
    return columns;
  }

  /** Returns every row's score. It adds the same terms in the same order as {@link Rows#score}. */
  public double[] scores(double[] weights, double intercept) {
    double[] scores = new double[rows.size()];
    double[][] points = new double[columns.size()][];
    for (int k = 0; k < points.length; k++) {
      BandedColumn column = columns.get(k);
      points[k] = new double[column.missingLevel() + 1 - NONE];
      System.arraycopy(weights, column.firstLevel, points[k], -NONE, column.missingLevel() + 1);
    }
    for (int from = 0; from < scores.length; from += CACHED_ROWS) {
      int to = Math.min(scores.length, from + CACHED_ROWS);
      for (int k = 0; k < points.length; k++) {
        BandedColumn column = columns.get(k);
        double slope = column.values.length > 0 ? weights[column.start] : 0;
        for (int row = from; slope != 0 && row < to; row++) {
          scores[row] += slope * column.values[row];
        }
        add(points[k], column.levels, from, to, scores);
      }
    }
    Arrays.setAll(scores, row -> scores[row] + intercept);
    return scores;
  }

  private static void add(double[] points, int[] levels, int from, int to, double[] scores) {
    for (int row = from; row < to; row++) {
      scores[row] += points[levels[row] - NONE];
    }
  }
}
