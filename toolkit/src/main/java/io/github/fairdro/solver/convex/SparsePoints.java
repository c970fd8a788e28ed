package io.github.fairdro.solver.convex;

import java.util.Arrays;

/** Points stored as their non-zero coordinates, for one-hot columns. */
final class SparsePoints implements Points {
  private final int[] starts;
  private final int[] columns;
  private final double[] values;

  /** Copies points of one width. */
  SparsePoints(double[][] points) {
    starts = new int[points.length + 1];
    int[] foundColumns = new int[16 * points.length];
    double[] foundValues = new double[foundColumns.length];
    int next = 0;
    for (int i = 0; i < points.length; i++) {
      double[] point = points[i];
      if (next + point.length > foundColumns.length) {
        foundColumns = Arrays.copyOf(foundColumns, 2 * (next + point.length));
        foundValues = Arrays.copyOf(foundValues, foundColumns.length);
      }
      for (int j = 0; j < point.length; j++) {
        if (point[j] != 0) {
          foundColumns[next] = j;
          foundValues[next++] = point[j];
        }
      }
      starts[i + 1] = next;
    }
    columns = foundColumns;
    values = foundValues;
  }

  @Override
  public void times(double[] vector, double constant, double[] result) {
    for (int i = 0; i < result.length; i++) {
      double sum = constant;
      for (int k = starts[i]; k < starts[i + 1]; k++) {
        sum += values[k] * vector[columns[k]];
      }
      result[i] = sum;
    }
  }

  @Override
  public void transposeTimes(double[] factors, double[] result) {
    Arrays.fill(result, 0);
    for (int i = 0; i < factors.length; i++) {
      double factor = factors[i];
      for (int k = starts[i]; k < starts[i + 1]; k++) {
        result[columns[k]] += factor * values[k];
      }
    }
  }

  @Override
  public void addMagnitudes(double[] factors, double[] result) {
    for (int i = 0; i < factors.length; i++) {
      for (int k = starts[i]; k < starts[i + 1]; k++) {
        result[columns[k]] += factors[i] * Math.abs(values[k]);
      }
    }
  }

  @Override
  public void addGram(double[] factors, double[][] gram) {
    for (int i = 0; i < factors.length; i++) {
      int start = starts[i];
      for (int k = start; k < starts[i + 1]; k++) {
        double[] row = gram[columns[k]];
        double scaled = factors[i] * values[k];
        for (int l = start; l <= k; l++) {
          row[columns[l]] += scaled * values[l];
        }
      }
    }
  }

  @Override
  public long gramWork() {
    long work = 0;
    for (int i = 0; i + 1 < starts.length; i++) {
      long entries = (long) starts[i + 1] - starts[i];
      work += entries * (entries + 1) / 2;
    }
    return work;
  }
}
