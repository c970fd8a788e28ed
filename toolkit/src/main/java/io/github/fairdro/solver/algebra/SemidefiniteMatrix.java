package io.github.fairdro.solver.algebra;

/** A positive semidefinite matrix that is summed from outer products, factored, and solved. */
public sealed interface SemidefiniteMatrix permits EnvelopeMatrix, LowRankMatrix {
  /** Sets the matrix to 0. */
  void clear();

  /** Adds factor · v vᵀ, where the indices of v ascend. */
  void addOuter(double factor, SparseVector v);

  /** Replaces the matrix by its factor. The check is run for each row, and may throw. */
  void factor(Runnable checkpoint);

  /** Returns a solution for a right-hand side, once the matrix is factored. */
  double[] solve(double[] rightSide);
}
