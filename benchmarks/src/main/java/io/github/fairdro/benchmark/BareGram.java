package io.github.fairdro.benchmark;

import io.github.fairdro.data.internal.Rows;
import java.util.Arrays;

/** One triangle of XᵀX on one thread: the sum that each interior-point iteration has to form. */
final class BareGram {
  private BareGram() {}

  /** Returns the sum of the triangle's entries, so that the JIT can drop none of them. */
  static double checksum(Rows rows) {
    int d = rows.featureCount();
    double[] x = rows.x();
    double[] gram = new double[d * d];
    int row = 0;
    // Four rows at a time, so that an entry is loaded and stored once for four products.
    for (; row + 4 <= rows.size(); row += 4) {
      int at = row * d;
      for (int j = 0; j < d; j++) {
        double first = x[at + j];
        double second = x[at + d + j];
        double third = x[at + 2 * d + j];
        double fourth = x[at + 3 * d + j];
        for (int k = 0; k <= j; k++) {
          gram[j * d + k] +=
              first * x[at + k]
                  + second * x[at + d + k]
                  + third * x[at + 2 * d + k]
                  + fourth * x[at + 3 * d + k];
        }
      }
    }
    for (; row < rows.size(); row++) {
      for (int j = 0; j < d; j++) {
        for (int k = 0; k <= j; k++) {
          gram[j * d + k] += x[row * d + j] * x[row * d + k];
        }
      }
    }
    return Arrays.stream(gram).sum();
  }
}
