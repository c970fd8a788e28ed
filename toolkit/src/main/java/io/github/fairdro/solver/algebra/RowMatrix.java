package io.github.fairdro.solver.algebra;

import io.github.fairdro.data.internal.CentredRows;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.solver.Workers;
import java.util.Arrays;
import java.util.List;

/**
 * A matrix X with one row for each data point, stored dense or sparse as its entries suggest.
 * Immutable, so threads may share it. No product depends on the number of threads.
 *
 * <p>The weighted Gram product is most of an iteration's work, and ojAlgo has none. Measured on 512
 * rows, scaling them and multiplying in ojAlgo takes 3 times as long for 13 or 109 dense columns,
 * and 24 times as long when one entry in eight is not 0.
 */
public sealed interface RowMatrix permits DenseBlock, SparseBlock, StackedBlocks {
  /**
   * Returns the matrix whose row i is (x − origin, 1), for the features x of row subset[i]. With
   * {@link ColumnProfile#medians} as the origin, one-hot columns are sparse.
   */
  static RowMatrix withIntercept(Rows rows, int[] subset, double[] origin, Workers workers) {
    int d = rows.featureCount();
    CentredRows centred = new CentredRows(rows, origin);
    return of(
        subset.length,
        d + 1,
        workers,
        (i, entries) -> {
          for (int k = 0; k < centred.entryCount(); k++) {
            entries.add(centred.feature(subset[i], k), centred.value(subset[i], k));
          }
          entries.add(d, 1);
        });
  }

  /**
   * Returns the matrix whose rows a writer gives. A tall one is cut into ranges of rows, which the
   * workers share, both now and in every product.
   */
  static RowMatrix of(int rowCount, int columnCount, Workers workers, RowWriter writer) {
    return rowCount <= StackedBlocks.BLOCK_ROWS
        ? RowEntries.block(0, rowCount, columnCount, writer)
        : new StackedBlocks(rowCount, columnCount, workers, writer);
  }

  /** Returns the matrix with these columns, which are shared and must not change. */
  static RowMatrix ofColumns(int rowCount, double[][] columns) {
    long nonzeros = Arrays.stream(columns).mapToLong(Vectors::nonzeros).sum();
    return SparseBlock.pays(nonzeros, (long) rowCount * columns.length)
        ? SparseBlock.ofColumns(rowCount, columns)
        : new DenseBlock(rowCount, columns);
  }

  /** Returns the matrix with these rows, whose indices ascend. */
  static RowMatrix ofRows(List<SparseVector> rows, int columnCount) {
    long nonzeros = 0;
    long size = (long) rows.size() * columnCount;
    for (int i = 0; i < rows.size() && SparseBlock.pays(nonzeros, size); i++) {
      nonzeros += Vectors.nonzeros(rows.get(i).values());
    }
    if (SparseBlock.pays(nonzeros, size)) {
      return RowEntries.block(
          0, rows.size(), columnCount, (i, entries) -> entries.addAll(rows.get(i)));
    }
    double[][] columns = new double[columnCount][rows.size()];
    for (int i = 0; i < rows.size(); i++) {
      SparseVector row = rows.get(i);
      for (int k = 0; k < row.indices().length; k++) {
        columns[row.indices()[k]][i] = row.values()[k];
      }
    }
    return new DenseBlock(rows.size(), columns);
  }

  /** Gives the entries of any row, on any thread. */
  interface RowWriter {
    void write(int row, RowEntries entries);
  }

  int rowCount();

  int columnCount();

  /** Returns a copy of a row. */
  SparseVector row(int row);

  /** Sets result = X · vector + constant. Entries of the vector past X's columns are ignored. */
  void times(double[] vector, double constant, double[] result);

  /** Returns X · vector. */
  default double[] times(double[] vector) {
    double[] result = new double[rowCount()];
    times(vector, 0, result);
    return result;
  }

  /** Sets the first entries of the result to Xᵀ · factors. */
  void transposeTimes(double[] factors, double[] result);

  /** Returns Xᵀ · factors. */
  default double[] transposeTimes(double[] factors) {
    double[] result = new double[columnCount()];
    transposeTimes(factors, result);
    return result;
  }

  /** Adds |X|ᵀ · factors: the size of the terms that {@link #transposeTimes} adds up. */
  void addMagnitudes(double[] factors, double[] result);

  /**
   * Adds Xᵀ · diag(factors) · X to a lower triangle, whose row j has at least j + 1 entries.
   *
   * @param checkpoint is run often, and may throw to abandon the product
   */
  void addGram(double[] factors, double[][] lower, Runnable checkpoint);

  /** Returns the lower triangle of Xᵀ · diag(factors) · X. */
  default double[][] gram(double[] factors) {
    double[][] lower = Vectors.lowerTriangle(columnCount());
    addGram(factors, lower, () -> {});
    return lower;
  }

  /** Returns the number of multiplications in one Gram product. */
  long gramWork();
}
