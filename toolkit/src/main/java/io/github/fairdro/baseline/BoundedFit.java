package io.github.fairdro.baseline;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Solution;
import io.github.fairdro.problem.Status;
import io.github.fairdro.solver.Hyperplane;
import io.github.fairdro.solver.Workers;
import io.github.fairdro.solver.algebra.ColumnProfile;

/** A baseline's classifier, its objective recomputed from the rows, and a proven lower bound. */
record BoundedFit(Hyperplane hyperplane, double objective, double bound) {
  /**
   * The duality gap that counts as closed, as for the hinge models; relative for objectives above
   * 1.
   */
  private static final double OPTIMAL_GAP = 1e-7;

  /** The relative duality gap that the solvers aim for. */
  private static final double TARGET_GAP = 1e-9;

  BoundedFit withBound(double other) {
    return other > bound ? new BoundedFit(hyperplane, objective, other) : this;
  }

  BoundedFit withBetter(Hyperplane other, double otherObjective) {
    return otherObjective < objective ? new BoundedFit(other, otherObjective, bound) : this;
  }

  /** Returns whether the duality gap is closed. */
  boolean isFinished() {
    return objective - bound <= TARGET_GAP * objective;
  }

  /** Prefers a constant classifier that is as good to the rounding noise around w = 0. */
  BoundedFit orIfAsGood(BoundedFit constant) {
    boolean asGood = constant.objective <= Math.max(objective, bound * (1 + TARGET_GAP));
    return asGood ? constant.withBound(bound) : this;
  }

  /** Only the rounding of the scores of these rows may have put the objective below the bound. */
  Solution solution(Rows rows) {
    if (gap() < -OPTIMAL_GAP
        && gap() < -new ColumnProfile(rows, new Workers(1)).scoreRounding(hyperplane.weights())) {
      throw new IllegalStateException(
          "The lower bound "
              + bound
              + " is above the objective "
              + objective
              + ": a bug in FairDRO.");
    }
    Status status = gap() <= OPTIMAL_GAP ? Status.OPTIMAL : Status.FEASIBLE;
    return new Solution(status, objective, Math.min(bound, objective));
  }

  private double gap() {
    return (objective - bound) / Math.max(1, objective);
  }
}
