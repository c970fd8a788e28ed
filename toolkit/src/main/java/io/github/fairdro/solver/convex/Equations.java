package io.github.fairdro.solver.convex;

import io.github.fairdro.solver.algebra.EnvelopeMatrix;
import io.github.fairdro.solver.algebra.SemidefiniteMatrix;
import io.github.fairdro.solver.algebra.SparseVector;
import io.github.fairdro.solver.algebra.Vectors;
import java.util.List;

/**
 * A program's few equations A u = 0, kept by a Schur complement. As pairs of inequalities they
 * would leave no interior, and their curvature would drown a slight ridge. The rows of A touch only
 * variables with a ridge, and are orthonormal in the metric of its inverse.
 */
final class Equations {
  private final List<SparseVector> normals;
  private final double[] ridge;
  private final double[] multipliers;

  /** H⁻¹ a for each equation, where H is the Newton matrix. */
  private final double[][] responses;

  /** A H⁻¹ Aᵀ, factored. */
  private final EnvelopeMatrix complement;

  Equations(HingeProgram program) {
    normals = program.equations();
    ridge = program.ridge();
    multipliers = new double[normals.size()];
    responses = new double[normals.size()][];
    complement = new EnvelopeMatrix(new int[normals.size()]);
  }

  /** Factors the Newton matrix, and then the complement. */
  void factor(SemidefiniteMatrix matrix, Runnable checkpoint) {
    matrix.factor(checkpoint);
    complement.clear();
    for (int k = 0; k < responses.length; k++) {
      checkpoint.run();
      double[] normal = new double[ridge.length];
      normals.get(k).addTo(normal, 1);
      responses[k] = matrix.solve(normal);
      for (int l = 0; l <= k; l++) {
        complement.add(k, l, normals.get(l).dot(responses[k]));
      }
    }
    complement.factor(checkpoint);
  }

  /**
   * Returns the du with H du + Aᵀy = rightSide and A (u + du) = 0. Only the change of y since the
   * last call is solved for, which saves the digits that y itself would cancel.
   */
  double[] solve(SemidefiniteMatrix matrix, double[] rightSide, double[] u) {
    for (int k = 0; k < multipliers.length; k++) {
      normals.get(k).addTo(rightSide, -multipliers[k]);
    }
    double[] du = matrix.solve(rightSide);
    double[] misses = new double[multipliers.length];
    for (int k = 0; k < misses.length; k++) {
      misses[k] = normals.get(k).dot(u) + normals.get(k).dot(du);
    }
    double[] changes = complement.solve(misses);
    for (int k = 0; k < multipliers.length; k++) {
      Vectors.add(du, -changes[k], responses[k]);
      multipliers[k] += changes[k];
    }
    return du;
  }

  /** Adds Aᵀy to the gradient of the Lagrangian, for the y that gives the best bound. */
  void addGradient(double[] gradient) {
    for (SparseVector normal : normals) {
      double along = 0;
      for (int k = 0; k < normal.indices().length; k++) {
        along += normal.values()[k] * gradient[normal.indices()[k]] / ridge[normal.indices()[k]];
      }
      normal.addTo(gradient, -along);
    }
  }
}
