package io.github.fairdro.solver.convex;

import io.github.fairdro.problem.Norm;
import io.github.fairdro.solver.algebra.Vectors;
import io.github.fairdro.solver.convex.HingeProgram.Inequality;
import java.util.List;

/**
 * Where the interior-point method begins. The slacks and the hinges follow from these, by putting
 * them on the central path at μ.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record StartingPoint(double[] u, double[] multipliers, double mu) {
  /** Starts at w = 0, with the multipliers at a factor times the program's guesses. */
  static StartingPoint cold(HingeProgram program, double multiplierScale) {
    return new StartingPoint(
        program.start(), Vectors.times(multiplierScale, program.prices()), multiplierScale);
  }

  /** Returns the total of the multipliers. */
  double price() {
    return Vectors.sum(multipliers);
  }

  /** Starts near an earlier solution, stepping back from the cones' boundaries as far as μ asks. */
  static StartingPoint warm(HingeProgram program, Iterate near, double mu) {
    List<Inequality> rows = program.inequalities();
    double[] multipliers = new double[rows.size()];
    for (int j = 0; j < multipliers.length; j++) {
      double slack = Math.max(-near.excess()[j], Math.sqrt(mu));
      multipliers[j] =
          Math.max(near.multipliers()[j], mu * program.barrier() * rows.get(j).price() / slack);
    }
    double[] u = near.u().clone();
    if (program.conic()) {
      double[] plane = program.planeOf(u);
      double[] scaled =
          program.penalised().stream().mapToDouble(entry -> entry.dot(plane)).toArray();
      double room =
          mu
              * program.barrier()
              * Formulation.NORM_PRICE
              / Math.max(near.conePrice(), Math.sqrt(mu));
      u[program.sensitivity()] = room / 2 + Math.hypot(room / 2, Norm.L2.of(scaled));
    }
    return new StartingPoint(u, multipliers, mu);
  }
}
