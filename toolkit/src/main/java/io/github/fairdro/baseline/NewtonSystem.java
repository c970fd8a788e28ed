package io.github.fairdro.baseline;

import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;

/**
 * A factored positive semidefinite matrix. It is scaled to a unit diagonal, so that the features'
 * units do not matter, and given the smallest ridge that lets collinear columns through.
 */
final class NewtonSystem {
  /** A few roundings of a unit diagonal. */
  private static final double SMALLEST_RIDGE = 1e-14;

  private final double[] scales;
  private final DecompositionSolver solver;

  /** Factors the matrix whose lower triangle is given. */
  NewtonSystem(double[][] lower) {
    int n = lower.length;
    scales = new double[n];
    double[][] scaled = new double[n][n];
    for (int j = 0; j < n; j++) {
      scales[j] = lower[j][j] > 0 ? 1 / Math.sqrt(lower[j][j]) : 0;
      for (int k = 0; k < j; k++) {
        scaled[j][k] = lower[j][k] * scales[j] * scales[k];
        scaled[k][j] = scaled[j][k];
      }
    }
    solver = factor(scaled);
  }

  double[] solve(double[] right) {
    ArrayRealVector scale = new ArrayRealVector(scales, false);
    return solver
        .solve(scale.ebeMultiply(new ArrayRealVector(right, false)))
        .ebeMultiply(scale)
        .toArray();
  }

  private static DecompositionSolver factor(double[][] matrix) {
    for (double ridge = SMALLEST_RIDGE; ; ridge *= 10) {
      for (int j = 0; j < matrix.length; j++) {
        matrix[j][j] = 1 + ridge;
      }
      try {
        return new CholeskyDecomposition(new Array2DRowRealMatrix(matrix, false), 0, ridge / 2)
            .getSolver();
      } catch (NonPositiveDefiniteMatrixException e) {
        if (ridge > matrix.length) {
          throw e;
        }
      }
    }
  }
}
