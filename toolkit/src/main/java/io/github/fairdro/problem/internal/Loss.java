package io.github.fairdro.problem.internal;

/** Which of the two models is trained, with the bound on its unfairness measure. */
public sealed interface Loss {
  /** Returns ζ or η, or +∞ when there is no fairness constraint. */
  double limit();

  /** Returns ε, or refuses it. */
  static double checkedEpsilon(double epsilon) {
    if (!(epsilon > 0) || Double.isInfinite(epsilon)) {
      throw new IllegalArgumentException(
          "The margin ε (epsilon) must be a finite number above 0, but is " + epsilon + ".");
    }
    return epsilon;
  }

  /** HDRFC (section 4): the worst hinge loss, with the worst H at most {@code limit}. */
  record Hinge(double limit) implements Loss {}

  /**
   * ε-DRFC (section 3): the worst ε-error, with the worst U_ε at most {@code limit}; ‖w‖* ≤ 1. A
   * scorecard has ε = 0, which stands for the true error and gap, and no bound on its weights.
   */
  record Eps(double epsilon, double limit) implements Loss {}
}
