package io.github.fairdro.solver.convex;

/**
 * A point of the interior-point method: a solution, or a start for another solve.
 *
 * @param u the program's variables
 * @param multipliers those of the inequalities
 * @param excess by how much each inequality's left side exceeds its limit; negative if it has room
 * @param conePrice the multiplier of r in the second-order cone, if there is one
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Iterate(
    double[] u, double objective, double[] multipliers, double[] excess, double conePrice) {
  /** Returns other variables, with the rest as an estimate for them. */
  Iterate movedTo(double[] variables) {
    return new Iterate(variables, objective, multipliers, excess, conePrice);
  }
}
