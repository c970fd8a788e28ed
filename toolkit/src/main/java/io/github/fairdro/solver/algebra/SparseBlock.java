package io.github.fairdro.solver.algebra;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Rows that are mostly 0, as one-hot columns make them. Products with a vector run over columns,
 * among which a numeric one is still stored whole; the Gram product runs over rows.
 */
final class SparseBlock implements RowMatrix {
  /** An entry reached through an index costs about this many that are reached in order. */
  private static final int INDEX_COST = 3;

  private static final int ROWS_PER_CHECKPOINT = 32;

  private final int rowCount;

  /** Each column's entries: all of them, or those in the rows that {@link #owners} lists. */
  private final double[][] values;

  private final int[][] owners;

  /** The same entries by row, made when a Gram product first needs them. */
  private volatile @Nullable RowEntries byRow;

  private SparseBlock(int rowCount, int[] nonzeros) {
    this.rowCount = rowCount;
    owners = new int[nonzeros.length][];
    values = new double[nonzeros.length][];
    for (int j = 0; j < nonzeros.length; j++) {
      boolean sparse = pays(nonzeros[j], rowCount);
      owners[j] = new int[sparse ? nonzeros[j] : 0];
      values[j] = new double[sparse ? nonzeros[j] : rowCount];
    }
  }

  /** Returns whether so few entries differ from 0 that skipping the others is faster. */
  static boolean pays(long nonzeros, long entries) {
    return INDEX_COST * nonzeros < entries;
  }

  static SparseBlock ofRows(RowEntries rows, int columnCount) {
    int rowCount = rows.starts.length - 1;
    int[] nonzeros = new int[columnCount];
    for (int k = 0; k < rows.starts[rowCount]; k++) {
      nonzeros[rows.columns[k]]++;
    }
    SparseBlock block = new SparseBlock(rowCount, nonzeros);
    int[] filled = new int[columnCount];
    for (int i = 0; i < rowCount; i++) {
      for (int k = rows.starts[i]; k < rows.starts[i + 1]; k++) {
        block.set(i, rows.columns[k], rows.values[k], filled);
      }
    }
    block.byRow = rows;
    return block;
  }

  static SparseBlock ofColumns(int rowCount, double[][] columns) {
    SparseBlock block =
        new SparseBlock(rowCount, Arrays.stream(columns).mapToInt(Vectors::nonzeros).toArray());
    int[] filled = new int[columns.length];
    for (int j = 0; j < columns.length; j++) {
      for (int i = 0; i < rowCount; i++) {
        if (columns[j][i] != 0) {
          block.set(i, j, columns[j][i], filled);
        }
      }
    }
    return block;
  }

  private void set(int row, int column, double value, int[] filled) {
    if (isWhole(column)) {
      values[column][row] = value;
    } else {
      owners[column][filled[column]] = row;
      values[column][filled[column]++] = value;
    }
  }

  private boolean isWhole(int column) {
    return values[column].length == rowCount;
  }

  private RowEntries byRow() {
    RowEntries rows = byRow;
    if (rows == null) {
      int[] next = new int[values.length];
      rows = new RowEntries(0, rowCount, (i, entries) -> writeNextRow(i, next, entries));
      byRow = rows;
    }
    return rows;
  }

  private void writeNextRow(int row, int[] next, RowEntries entries) {
    for (int j = 0; j < values.length; j++) {
      if (isWhole(j) || (next[j] < owners[j].length && owners[j][next[j]] == row)) {
        entries.add(j, values[j][next[j]++]);
      }
    }
  }

  @Override
  public int rowCount() {
    return rowCount;
  }

  @Override
  public int columnCount() {
    return values.length;
  }

  @Override
  public SparseVector row(int row) {
    RowEntries rows = byRow();
    return new SparseVector(
        Arrays.copyOfRange(rows.columns, rows.starts[row], rows.starts[row + 1]),
        Arrays.copyOfRange(rows.values, rows.starts[row], rows.starts[row + 1]));
  }

  @Override
  public void times(double[] vector, double constant, double[] result) {
    Arrays.fill(result, constant);
    for (int j = 0; j < values.length; j++) {
      double factor = vector[j];
      double[] column = values[j];
      int[] owner = owners[j];
      if (isWhole(j)) {
        Vectors.add(result, factor, column);
      }
      for (int k = 0; k < owner.length; k++) {
        result[owner[k]] += factor * column[k];
      }
    }
  }

  @Override
  public void transposeTimes(double[] factors, double[] result) {
    for (int j = 0; j < values.length; j++) {
      double[] column = values[j];
      int[] owner = owners[j];
      double sum = isWhole(j) ? Vectors.dot(column, factors) : 0;
      for (int k = 0; k < owner.length; k++) {
        sum += factors[owner[k]] * column[k];
      }
      result[j] = sum;
    }
  }

  @Override
  public void addMagnitudes(double[] factors, double[] result) {
    for (int j = 0; j < values.length; j++) {
      for (int k = 0; k < values[j].length; k++) {
        result[j] += factors[isWhole(j) ? k : owners[j][k]] * Math.abs(values[j][k]);
      }
    }
  }

  @Override
  public void addGram(double[] factors, double[][] lower, Runnable checkpoint) {
    RowEntries rows = byRow();
    int[] starts = rows.starts;
    int[] columns = rows.columns;
    double[] entries = rows.values;
    for (int i = 0; i < rowCount; i++) {
      if (i % ROWS_PER_CHECKPOINT == 0) {
        checkpoint.run();
      }
      int start = starts[i];
      int end = starts[i + 1];
      int odd = (end - start) & 1;
      if (odd == 1) {
        lower[columns[start]][columns[start]] += factors[i] * entries[start] * entries[start];
      }
      // Two lines at a time, since these loops are so short that starting one is most of its cost.
      for (int k = start + odd; k < end; k += 2) {
        double[] line = lower[columns[k]];
        double[] nextLine = lower[columns[k + 1]];
        double scaled = factors[i] * entries[k];
        double nextScaled = factors[i] * entries[k + 1];
        for (int l = start; l <= k; l++) {
          int column = columns[l];
          double entry = entries[l];
          line[column] += scaled * entry;
          nextLine[column] += nextScaled * entry;
        }
        nextLine[columns[k + 1]] += nextScaled * entries[k + 1];
      }
    }
  }

  @Override
  public long gramWork() {
    int[] starts = byRow().starts;
    long work = 0;
    for (int i = 0; i < rowCount; i++) {
      long entries = (long) starts[i + 1] - starts[i];
      work += entries * (entries + 1) / 2;
    }
    return work;
  }
}
