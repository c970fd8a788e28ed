package io.github.fairdro.solver.convex;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A linear function of a few variables, whose indices ascend. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Linear(int[] variables, double[] coefficients) {
  /** Keeps the coefficients that are not 0; the first belongs to the given variable. */
  static Linear of(double[] dense, int firstVariable) {
    int[] used = IntStream.range(0, dense.length).filter(k -> dense[k] != 0).toArray();
    return new Linear(
        Arrays.stream(used).map(k -> firstVariable + k).toArray(),
        Arrays.stream(used).mapToDouble(k -> dense[k]).toArray());
  }

  double at(double[] u) {
    double total = 0;
    for (int k = 0; k < variables.length; k++) {
      total += coefficients[k] * u[variables[k]];
    }
    return total;
  }

  /** Adds factor times the gradient to a vector over all the variables. */
  void addTo(double[] vector, double factor) {
    for (int k = 0; k < variables.length; k++) {
      vector[variables[k]] += factor * coefficients[k];
    }
  }
}
