package io.github.fairdro.baseline;

import io.github.fairdro.problem.Solution;
import io.github.fairdro.problem.Status;

/** A baseline's classifier, its objective recomputed from the rows, and a proven lower bound. */
record Fit(Hyperplane hyperplane, double objective, double bound) {
  /** The gap that counts as closed, as for the hinge models; relative for objectives above 1. */
  private static final double OPTIMAL_GAP = 1e-7;

  /** The relative gap that the solvers aim for. */
  private static final double TARGET_GAP = 1e-9;

  Fit withBound(double other) {
    return other > bound ? new Fit(hyperplane, objective, other) : this;
  }

  Fit withBetter(Hyperplane other, double otherObjective) {
    return otherObjective < objective ? new Fit(other, otherObjective, bound) : this;
  }

  /** Returns whether to stop: the gap is closed, or the calling thread was interrupted. */
  boolean isFinished() {
    return objective - bound <= TARGET_GAP * objective || Thread.currentThread().isInterrupted();
  }

  /** Prefers a constant classifier that is as good to the rounding noise around w = 0. */
  Fit orIfAsGood(Fit constant) {
    boolean asGood = constant.objective <= Math.max(objective, bound * (1 + TARGET_GAP));
    return asGood ? constant.withBound(bound) : this;
  }

  Solution solution() {
    if (gap() < -OPTIMAL_GAP) {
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
