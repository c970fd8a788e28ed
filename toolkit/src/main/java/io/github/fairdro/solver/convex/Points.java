package io.github.fairdro.solver.convex;

/** A matrix X with one point a row, and the products that an iteration needs of it. */
sealed interface Points permits DensePoints, SparsePoints {
  /** Sets result = X · vector + constant. */
  void times(double[] vector, double constant, double[] result);

  /** Sets result = Xᵀ · factors. */
  void transposeTimes(double[] factors, double[] result);

  /** Adds |X|ᵀ · factors: the size of the terms that {@link #transposeTimes} adds up. */
  void addMagnitudes(double[] factors, double[] result);

  /**
   * Adds Xᵀ · diag(factors) · X to the lower triangle of a square matrix. What lies above the
   * diagonal is left undefined.
   */
  void addGram(double[] factors, double[][] gram);

  /** Returns the number of multiplications in one Gram product. */
  long gramWork();
}
