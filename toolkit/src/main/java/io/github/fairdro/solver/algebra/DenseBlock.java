package io.github.fairdro.solver.algebra;

import java.util.Arrays;

/**
 * Rows stored column by column. The JIT vectorises element-wise loops but not sums of doubles, so
 * the sums are tiled instead: several run side by side in registers.
 */
final class DenseBlock implements RowMatrix {
  /** Room for two scaled columns. New arrays miss the cache, which costs a small fit 7%. */
  private static final ThreadLocal<double[][]> SCALED =
      ThreadLocal.withInitial(() -> new double[2][StackedBlocks.BLOCK_ROWS]);

  private final double[][] columns;
  private final int count;

  DenseBlock(int count, double[][] columns) {
    this.count = count;
    this.columns = columns;
  }

  @Override
  public int rowCount() {
    return count;
  }

  @Override
  public int columnCount() {
    return columns.length;
  }

  @Override
  public SparseVector row(int row) {
    int[] indices = new int[columns.length];
    double[] values = new double[columns.length];
    for (int j = 0; j < columns.length; j++) {
      indices[j] = j;
      values[j] = columns[j][row];
    }
    return new SparseVector(indices, values);
  }

  @Override
  public void times(double[] vector, double constant, double[] result) {
    Arrays.fill(result, constant);
    int j = 0;
    for (; j + 3 <= columns.length; j += 3) {
      addThree(vector, j, result);
    }
    for (; j < columns.length; j++) {
      Vectors.add(result, vector[j], columns[j]);
    }
  }

  private void addThree(double[] vector, int j, double[] result) {
    double[] a = columns[j];
    double[] b = columns[j + 1];
    double[] c = columns[j + 2];
    double timesA = vector[j];
    double timesB = vector[j + 1];
    double timesC = vector[j + 2];
    for (int i = 0; i < result.length; i++) {
      result[i] += timesA * a[i] + timesB * b[i] + timesC * c[i];
    }
  }

  @Override
  public void transposeTimes(double[] factors, double[] result) {
    int last = columns.length - 1;
    for (int j = 0; j <= last; j += 5) {
      // Past the last column the tile repeats it.
      int j1 = Math.min(j + 1, last);
      int j2 = Math.min(j + 2, last);
      int j3 = Math.min(j + 3, last);
      int j4 = Math.min(j + 4, last);
      double[] a = columns[j];
      double[] b = columns[j1];
      double[] c = columns[j2];
      double[] d = columns[j3];
      double[] e = columns[j4];
      double sumA = 0;
      double sumB = 0;
      double sumC = 0;
      double sumD = 0;
      double sumE = 0;
      for (int i = 0; i < count; i++) {
        double factor = factors[i];
        sumA += factor * a[i];
        sumB += factor * b[i];
        sumC += factor * c[i];
        sumD += factor * d[i];
        sumE += factor * e[i];
      }
      result[j] = sumA;
      result[j1] = sumB;
      result[j2] = sumC;
      result[j3] = sumD;
      result[j4] = sumE;
    }
  }

  @Override
  public void addMagnitudes(double[] factors, double[] result) {
    for (int j = 0; j < columns.length; j++) {
      double[] column = columns[j];
      double sum = 0;
      for (int i = 0; i < count; i++) {
        sum += factors[i] * Math.abs(column[i]);
      }
      result[j] += sum;
    }
  }

  @Override
  public void addGram(double[] factors, double[][] lower, Runnable checkpoint) {
    double[][] scaled = count <= StackedBlocks.BLOCK_ROWS ? SCALED.get() : new double[2][count];
    double[] first = scaled[0];
    double[] second = scaled[1];
    for (int j = columns.length - 1; j >= 0; j -= 2) {
      checkpoint.run();
      int above = Math.max(0, j - 1);
      multiply(factors, columns[j], first);
      multiply(factors, columns[above], second);
      int k = 0;
      for (; k < above; k += 4) {
        addTile(first, second, lower[j], lower[above], k, j);
      }
      // The corner that is left has at most three products, where a tile would take eight.
      if (k == above && above < j) {
        lower[above][above] += Vectors.dot(second, 0, columns[above], 0, count);
      }
      for (; k <= j; k++) {
        lower[j][k] += Vectors.dot(first, 0, columns[k], 0, count);
      }
    }
  }

  private void multiply(double[] a, double[] b, double[] product) {
    for (int i = 0; i < count; i++) {
      product[i] = a[i] * b[i];
    }
  }

  /** Adds the products of two scaled columns with columns k to k + 3, but none past last. */
  private void addTile(
      double[] first, double[] second, double[] firstRow, double[] secondRow, int k, int last) {
    double[] a = columns[k];
    double[] b = columns[Math.min(k + 1, last)];
    double[] c = columns[Math.min(k + 2, last)];
    double[] d = columns[Math.min(k + 3, last)];
    double firstA = 0;
    double firstB = 0;
    double firstC = 0;
    double firstD = 0;
    double secondA = 0;
    double secondB = 0;
    double secondC = 0;
    double secondD = 0;
    for (int i = 0; i < count; i++) {
      double p = first[i];
      double q = second[i];
      firstA += p * a[i];
      secondA += q * a[i];
      firstB += p * b[i];
      secondB += q * b[i];
      firstC += p * c[i];
      secondC += q * c[i];
      firstD += p * d[i];
      secondD += q * d[i];
    }
    firstRow[k] += firstA;
    if (k + 1 <= last) {
      secondRow[k] += secondA;
      firstRow[k + 1] += firstB;
    }
    if (k + 2 <= last) {
      secondRow[k + 1] += secondB;
      firstRow[k + 2] += firstC;
    }
    if (k + 3 <= last) {
      secondRow[k + 2] += secondC;
      firstRow[k + 3] += firstD;
    }
    if (k + 4 <= last) {
      secondRow[k + 3] += secondD;
    }
  }

  @Override
  public long gramWork() {
    return (long) count * columns.length * (columns.length + 1) / 2;
  }
}
