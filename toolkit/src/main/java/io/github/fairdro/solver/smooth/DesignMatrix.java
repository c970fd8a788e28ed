package io.github.fairdro.solver.smooth;

import io.github.fairdro.solver.algebra.EnvelopeMatrix;
import io.github.fairdro.solver.algebra.RowMatrix;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** The columns that a smooth fit combines, on the fitting rows. The last is a column of ones. */
public final class DesignMatrix {
  /** A Newton step costs the square of this for each row. Further columns are screened out. */
  static final int MOST_COLUMNS = 400;

  /** With more rows than this for each column, no single row sways a fit. */
  private static final int ROWS_WITHOUT_LEVERAGE = 50;

  /** A row's leverage counts as at most 1 less this, since leaving out such a row is not linear. */
  private static final double LEAST_RESIDUAL_SHARE = 0.05;

  private final RowMatrix matrix;

  public DesignMatrix(RowMatrix matrix) {
    this.matrix = matrix;
  }

  /** Returns the most relevant of some columns, as many as a design matrix may have, in order. */
  public static int[] screened(IntStream columns, double[] relevance) {
    return columns
        .boxed()
        .sorted(Comparator.comparingDouble(j -> -relevance[j]))
        .limit(MOST_COLUMNS)
        .mapToInt(j -> j)
        .sorted()
        .toArray();
  }

  RowMatrix matrix() {
    return matrix;
  }

  /** Returns the number of columns before the column of ones. */
  int size() {
    return matrix.columnCount() - 1;
  }

  /** Returns the factor of XᵀWX + diag(ridge). */
  EnvelopeMatrix factor(double[] rowWeights, double[] ridge) {
    return factor(matrix.gram(rowWeights), ridge);
  }

  /** Returns the factor of a lower triangle plus diag(ridge), and leaves the triangle as it is. */
  static EnvelopeMatrix factor(double[][] lower, double[] ridge) {
    double[][] gram = Arrays.stream(lower).map(double[]::clone).toArray(double[][]::new);
    for (int k = 0; k < ridge.length; k++) {
      gram[k][k] += ridge[k];
    }
    return EnvelopeMatrix.cholesky(gram);
  }

  /**
   * Returns xᵀH⁻¹x / (1 − W·xᵀH⁻¹x) for each row x of weight W: how far a unit of the row's
   * residual has pulled its own fitted value. Taking that off gives the value as if the row had
   * been left out.
   */
  double[] selfInfluence(EnvelopeMatrix hessian, double[] rowWeights) {
    double[] influence = new double[matrix.rowCount()];
    if (influence.length > (long) ROWS_WITHOUT_LEVERAGE * size()) {
      return influence;
    }
    for (int k = 0; k <= size(); k++) {
      double[] column = matrix.times(unitVector(k));
      double[] solved = matrix.times(hessian.solve(unitVector(k)));
      for (int row = 0; row < influence.length; row++) {
        influence[row] += column[row] * solved[row];
      }
    }
    Arrays.setAll(
        influence,
        row ->
            influence[row] / Math.max(LEAST_RESIDUAL_SHARE, 1 - rowWeights[row] * influence[row]));
    return influence;
  }

  double[] unitVector(int column) {
    double[] vector = new double[size() + 1];
    vector[column] = 1;
    return vector;
  }
}
