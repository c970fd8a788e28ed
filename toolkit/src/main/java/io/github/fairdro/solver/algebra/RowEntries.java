package io.github.fairdro.solver.algebra;

import io.github.fairdro.solver.algebra.RowMatrix.RowWriter;
import java.util.Arrays;

/** Collects the entries of a block of rows that are not 0, row after row. */
public final class RowEntries {
  /** Row i has the entries from starts[i] up to starts[i + 1]. */
  final int[] starts;

  int[] columns = new int[64];
  double[] values = new double[64];
  private int count;

  RowEntries(int from, int to, RowWriter writer) {
    starts = new int[to - from + 1];
    for (int row = from; row < to; row++) {
      writer.write(row, this);
      starts[row - from + 1] = count;
    }
  }

  /** Returns a range of the writer's rows as one block. */
  static RowMatrix block(int from, int to, int columnCount, RowWriter writer) {
    RowEntries entries = new RowEntries(from, to, writer);
    int rowCount = to - from;
    if (SparseBlock.pays(entries.count, (long) rowCount * columnCount)) {
      return SparseBlock.ofRows(entries, columnCount);
    }
    double[][] dense = new double[columnCount][rowCount];
    for (int i = 0; i < rowCount; i++) {
      for (int k = entries.starts[i]; k < entries.starts[i + 1]; k++) {
        dense[entries.columns[k]][i] = entries.values[k];
      }
    }
    return new DenseBlock(rowCount, dense);
  }

  /** Adds an entry to the present row. Its columns must ascend. */
  public void add(int column, double value) {
    if (count == columns.length) {
      columns = Arrays.copyOf(columns, 2 * count);
      values = Arrays.copyOf(values, 2 * count);
    }
    columns[count] = column;
    values[count] = value;
    count += value != 0 ? 1 : 0;
  }

  /** Adds a whole row, whose indices ascend. */
  public void addAll(SparseVector row) {
    for (int k = 0; k < row.indices().length; k++) {
      add(row.indices()[k], row.values()[k]);
    }
  }

  /** Adds a whole row. */
  public void addAll(double[] row) {
    for (int j = 0; j < row.length; j++) {
      add(j, row[j]);
    }
  }
}
