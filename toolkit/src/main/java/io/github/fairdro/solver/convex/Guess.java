package io.github.fairdro.solver.convex;

/**
 * A solution, or a guess at one, from which another solve can start.
 *
 * @param multipliers those of the inequalities
 * @param excess by how much each inequality's left side exceeds its limit; negative if it has room
 * @param conePrice the multiplier of r in the second-order cone, if there is one
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Guess(double[] u, double[] multipliers, double[] excess, double conePrice) {}
