package io.github.fairdro.baseline;

import io.github.fairdro.solver.algebra.Vectors;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The equations H·x − Eᵀy = right and E·x = values, for a few independent rows E. */
final class ConstrainedSystem {
  private final List<double[]> normals;
  private final double[] penalties;
  private final NewtonSystem main;
  private final List<double[]> responses;
  private final @Nullable NewtonSystem schur;

  /** Factors the system, and overwrites the lower triangle of H. */
  ConstrainedSystem(double[][] hessian, List<double[]> normals) {
    this.normals = normals;
    int count = normals.size();
    // H may be singular across an equation. Adding σ·eeᵀ, at H's own scale, changes no solution.
    penalties = normals.stream().mapToDouble(normal -> penalty(hessian, normal)).toArray();
    for (int k = 0; k < count; k++) {
      Vectors.addOuter(hessian, penalties[k], normals.get(k));
    }
    main = new NewtonSystem(hessian);
    responses = normals.stream().map(main::solve).toList();
    double[][] complement = new double[count][count];
    for (int k = 0; k < count; k++) {
      for (int l = 0; l <= k; l++) {
        complement[k][l] = Vectors.dot(normals.get(k), responses.get(l));
      }
    }
    schur = count == 0 ? null : new NewtonSystem(complement);
  }

  /** Returns x, and writes the multipliers into y. */
  double[] solve(double[] right, double[] values, double[] y) {
    double[] x = main.solve(right);
    if (schur != null) {
      double[] misses = new double[values.length];
      for (int k = 0; k < values.length; k++) {
        misses[k] = values[k] - Vectors.dot(normals.get(k), x);
      }
      double[] amounts = schur.solve(misses);
      for (int k = 0; k < values.length; k++) {
        Vectors.add(x, amounts[k], responses.get(k));
        y[k] = amounts[k] - penalties[k] * values[k];
      }
    }
    return x;
  }

  private static double penalty(double[][] hessian, double[] normal) {
    double sum = 0;
    for (int j = 0; j < normal.length; j++) {
      sum += normal[j] == 0 ? 0 : normal[j] * normal[j] / hessian[j][j];
    }
    return 1 / sum;
  }
}
