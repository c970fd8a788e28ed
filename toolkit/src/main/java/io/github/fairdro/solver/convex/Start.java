package io.github.fairdro.solver.convex;

import io.github.fairdro.problem.Norm;
import io.github.fairdro.solver.convex.Program.Inequality;
import java.util.Arrays;
import java.util.List;

/**
 * Where the interior-point method begins. The slacks and the hinges follow from these, by putting
 * them on the central path at μ.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Start(double[] u, double[] multipliers, double mu) {
  /** Starts at w = 0, with the multipliers at a factor times the program's guesses. */
  static Start cold(Program program, double boldness) {
    double[] prices =
        program.inequalities().stream().mapToDouble(row -> boldness * row.price()).toArray();
    return new Start(program.start(), prices, boldness);
  }

  /** Returns the total of the multipliers. */
  double price() {
    return Arrays.stream(multipliers).sum();
  }

  /** Starts near a guess, stepping back from the cones' boundaries as far as μ asks. */
  static Start warm(Program program, Guess guess, double mu) {
    List<Inequality> rows = program.inequalities();
    double[] multipliers = new double[rows.size()];
    for (int j = 0; j < multipliers.length; j++) {
      double slack = Math.max(-guess.excess()[j], Math.sqrt(mu));
      multipliers[j] =
          Math.max(guess.multipliers()[j], mu * program.barrier() * rows.get(j).price() / slack);
    }
    double[] u = guess.u().clone();
    if (program.conic()) {
      double[] plane = Arrays.copyOfRange(u, program.firstWeight(), u.length);
      double[] scaled =
          program.penalised().stream().mapToDouble(entry -> entry.at(plane)).toArray();
      double room =
          mu
              * program.barrier()
              * Formulation.NORM_PRICE
              / Math.max(guess.conePrice(), Math.sqrt(mu));
      u[program.sensitivity()] = room / 2 + Math.hypot(room / 2, Norm.L2.of(scaled));
    }
    return new Start(u, multipliers, mu);
  }
}
