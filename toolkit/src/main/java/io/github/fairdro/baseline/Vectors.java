package io.github.fairdro.baseline;

/** The few dense operations of the baselines' Newton steps. */
final class Vectors {
  private Vectors() {}

  /** Returns the dot product over the length of the first vector. */
  static double dot(double[] left, double[] right) {
    double sum = 0;
    for (int j = 0; j < left.length; j++) {
      sum += left[j] * right[j];
    }
    return sum;
  }

  /** Adds factor·addend to the first entries of a vector. */
  static void add(double[] vector, double factor, double[] addend) {
    for (int j = 0; j < addend.length; j++) {
      vector[j] += factor * addend[j];
    }
  }

  /** Returns vector + factor·addend. */
  static double[] plus(double[] vector, double factor, double[] addend) {
    double[] sum = vector.clone();
    add(sum, factor, addend);
    return sum;
  }

  static double[] times(double factor, double[] vector) {
    return plus(new double[vector.length], factor, vector);
  }

  /** Adds factor·vvᵀ to the lower triangle of a matrix. */
  static void addOuter(double[][] matrix, double factor, double[] vector) {
    for (int j = 0; j < vector.length; j++) {
      for (int k = 0; k <= j; k++) {
        matrix[j][k] += factor * vector[j] * vector[k];
      }
    }
  }
}
