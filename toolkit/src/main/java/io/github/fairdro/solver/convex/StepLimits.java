package io.github.fairdro.solver.convex;

/** How far a direction stays inside the cones, and the duality gap s · z along it. */
final class StepLimits {
  /** Steps are capped here; it exceeds 1 so that a damped step can still be whole. */
  private static final double FAR = 2;

  double primal = FAR;
  double dual = FAR;
  private double hingePrimal = FAR;
  private double hingeDual = FAR;
  private double gap;
  private double primalSlope;
  private double dualSlope;
  private double curvature;

  /** Adds s · z, ds · z, s · dz and ds · dz. */
  void add(double gap, double primalSlope, double dualSlope, double curvature) {
    this.gap += gap;
    this.primalSlope += primalSlope;
    this.dualSlope += dualSlope;
    this.curvature += curvature;
  }

  /** Adds what was measured on hinges, whose boundaries a step may cross. */
  void addHinges(StepLimits hinges) {
    hingePrimal = Math.min(hingePrimal, hinges.primal);
    hingeDual = Math.min(hingeDual, hinges.dual);
    add(hinges.gap, hinges.primalSlope, hinges.dualSlope, hinges.curvature);
  }

  /** Returns how far the slacks can go, with the first hinge in the way overshot by a factor. */
  double primalReach(double overshoot) {
    return Math.min(primal, overshoot * hingePrimal);
  }

  double dualReach(double overshoot) {
    return Math.min(dual, overshoot * hingeDual);
  }

  double primalStep() {
    return Math.min(1, primalReach(1));
  }

  double dualStep() {
    return Math.min(1, dualReach(1));
  }

  double gapAfter(double primalStep, double dualStep) {
    return gap + primalStep * primalSlope + dualStep * (dualSlope + primalStep * curvature);
  }
}
