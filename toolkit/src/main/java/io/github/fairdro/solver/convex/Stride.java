package io.github.fairdro.solver.convex;

/** How far a direction stays inside the cones, and the duality gap s · z along it. */
final class Stride {
  /** Steps are capped here; it exceeds 1 so that a damped step can still be whole. */
  private static final double FAR = 2;

  double primal = FAR;
  double dual = FAR;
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

  void add(Stride other) {
    primal = Math.min(primal, other.primal);
    dual = Math.min(dual, other.dual);
    add(other.gap, other.primalSlope, other.dualSlope, other.curvature);
  }

  double primalStep() {
    return Math.min(1, primal);
  }

  double dualStep() {
    return Math.min(1, dual);
  }

  double shorterStep() {
    return Math.min(primalStep(), dualStep());
  }

  double gapAfter(double primalStep, double dualStep) {
    return gap + primalStep * primalSlope + dualStep * (dualSlope + primalStep * curvature);
  }
}
