package io.github.fairdro.solver.algebra;

import java.util.Arrays;

/**
 * A positive semidefinite matrix whose row i is 0 before column first[i], and its Cholesky factor,
 * which has the same shape. A dependent variable is held still.
 *
 * <p>ojAlgo's Cholesky refuses the singular matrices that collinear columns give, and would fill
 * the envelope in. Measured on a full matrix, a factorisation and two solves take it 1.7 times as
 * long for 18 unknowns, 3.4 times for 110, and as long for 500.
 */
public final class EnvelopeMatrix implements SemidefiniteMatrix {
  /** A pivot this small beside its diagonal entry is rounding error. */
  private static final double LOST_PIVOT = 1e-14;

  private final int[] first;
  private final double[][] rows;
  private final double[] inversePivots;

  /** Returns the factor of the matrix with this lower triangle, which is left as it is. */
  public static EnvelopeMatrix cholesky(double[][] lower) {
    return cholesky(lower, () -> {});
  }

  /** The same, with a check that is run for each row and may throw. */
  public static EnvelopeMatrix cholesky(double[][] lower, Runnable checkpoint) {
    EnvelopeMatrix matrix = new EnvelopeMatrix(new int[lower.length]);
    matrix.addCorner(lower);
    matrix.factor(checkpoint);
    return matrix;
  }

  /** Starts as a matrix of zeros. */
  public EnvelopeMatrix(int[] first) {
    this.first = first;
    this.rows = new double[first.length][];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = new double[i - first[i] + 1];
    }
    this.inversePivots = new double[first.length];
  }

  @Override
  public void clear() {
    for (double[] row : rows) {
      Arrays.fill(row, 0);
    }
  }

  /** Adds to the entries (i, j) and (j, i), which are one. */
  public void add(int i, int j, double value) {
    int row = Math.max(i, j);
    rows[row][Math.min(i, j) - first[row]] += value;
  }

  /** Adds a lower triangle to the last rows and columns. */
  public void addCorner(double[][] corner) {
    int offset = rows.length - corner.length;
    for (int j = 0; j < corner.length; j++) {
      double[] row = rows[offset + j];
      int shift = offset - first[offset + j];
      for (int k = 0; k <= j; k++) {
        row[shift + k] += corner[j][k];
      }
    }
  }

  @Override
  public void addOuter(double factor, SparseVector v) {
    addOuter(factor, v.indices(), v.values());
  }

  /** Adds factor · v vᵀ, where v has the given values at ascending indices. */
  public void addOuter(double factor, int[] indices, double[] values) {
    for (int k = 0; k < indices.length; k++) {
      double[] row = rows[indices[k]];
      int shift = first[indices[k]];
      double scaled = factor * values[k];
      for (int l = 0; l <= k; l++) {
        row[indices[l] - shift] += scaled * values[l];
      }
    }
  }

  @Override
  public void factor(Runnable checkpoint) {
    factor(LOST_PIVOT, checkpoint);
  }

  /** Factors, holding still each variable whose pivot is no more than a share of its diagonal. */
  public void factor(double leastPivot, Runnable checkpoint) {
    for (int i = 0; i < rows.length; i++) {
      checkpoint.run();
      double[] row = rows[i];
      int start = first[i];
      for (int j = start; j < i; j++) {
        int from = Math.max(start, first[j]);
        double known = Vectors.dot(row, from - start, rows[j], from - first[j], j - from);
        row[j - start] = (row[j - start] - known) * inversePivots[j];
      }
      double diagonal = row[i - start];
      double pivot = diagonal - Vectors.dot(row, 0, row, 0, i - start);
      inversePivots[i] = pivot > leastPivot * diagonal ? 1 / Math.sqrt(pivot) : 0;
    }
  }

  public boolean isDependent(int variable) {
    return inversePivots[variable] == 0;
  }

  /** Returns the solution for a right-hand side, with 0 for each dependent variable. */
  @Override
  public double[] solve(double[] rightSide) {
    double[] vector = rightSide.clone();
    for (int i = 0; i < rows.length; i++) {
      vector[i] =
          (vector[i] - Vectors.dot(rows[i], 0, vector, first[i], i - first[i])) * inversePivots[i];
    }
    for (int i = rows.length - 1; i >= 0; i--) {
      double value = vector[i] * inversePivots[i];
      vector[i] = value;
      double[] row = rows[i];
      int start = first[i];
      for (int j = start; j < i; j++) {
        vector[j] -= value * row[j - start];
      }
    }
    return vector;
  }
}
