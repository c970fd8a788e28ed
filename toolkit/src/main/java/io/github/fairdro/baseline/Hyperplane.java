package io.github.fairdro.baseline;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.solver.algebra.Vectors;
import java.util.stream.IntStream;

/** The score w·x + b. */
@SuppressWarnings("ArrayRecordComponent") // Handed on, and never compared.
record Hyperplane(double[] weights, double intercept) {
  static Hyperplane constant(Rows rows, double score) {
    return new Hyperplane(new double[rows.featureCount()], score);
  }

  /** Returns the constant classifier with the least hinge loss. */
  static Hyperplane majority(Rows rows) {
    return constant(rows, 2 * positiveWeight(rows) >= rows.totalWeight() ? 1 : -1);
  }

  static double positiveWeight(Rows rows) {
    return IntStream.range(0, rows.groupCount())
        .mapToDouble(group -> rows.cellWeight(Rows.cellOf(group, 1)))
        .sum();
  }

  double margin(Rows rows, int row) {
    return rows.label(row) * rows.score(row, weights, intercept);
  }

  Hyperplane times(double factor) {
    return new Hyperplane(Vectors.times(factor, weights), factor * intercept);
  }
}
