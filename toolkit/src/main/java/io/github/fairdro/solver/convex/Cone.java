package io.github.fairdro.solver.convex;

/**
 * Slacks s and their multipliers z, both inside a cone, with a direction (ds, dz). The direction
 * solves z ∘ ds + s ∘ (z + dz) = target. On the central path s ∘ z is μ times a barrier weight.
 */
sealed interface Cone permits Orthant, SecondOrderCone {
  /** A repair leaves a multiplier at least this share of itself, so that it stays inside. */
  double LEAST_KEPT = 1e-8;

  double barrierWeight();

  /** Sets the target to 0, for Mehrotra's predictor. */
  void targetOptimum();

  /**
   * Sets the target to the central path at μ, less a share of the direction's second-order term.
   */
  void targetCentralPath(double mu, double secondOrder);

  /** Records how far the direction can go, and what it does to s · z. */
  void measure(StepLimits limits);

  void advance(double primalStep, double dualStep);

  /** Sets the iterate aside, and goes on with a copy of its multipliers and slacks of 1. */
  void beginRepair();

  /** Sets the target to the present products. */
  void targetPresentProducts();

  /** Takes the whole dual step, as far as the multipliers stay inside the cone. */
  void advanceRepair();

  /** Goes back to the iterate that {@link #beginRepair} set aside. */
  void endRepair();
}
