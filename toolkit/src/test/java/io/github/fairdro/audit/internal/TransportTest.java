package io.github.fairdro.audit.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.linear.LinearSolver;

class TransportTest {
  @Property(tries = 400, seed = "1")
  void reachesTheOptimumOfAGeneralSimplexSolver(@ForAll long seed) {
    Random random = new Random(seed);
    int cells = 2 + random.nextInt(5);
    int lots = 2 + random.nextInt(12);
    boolean ties = random.nextBoolean();
    int[] homes = random.ints(lots, 0, cells).toArray();
    double[] weights = random.doubles(lots).map(u -> ties ? Math.floor(3 * u) : u).toArray();
    double[] values =
        random.doubles((long) lots * cells).map(u -> ties ? Math.floor(3 * u) : u).toArray();
    for (int at = 0; at < values.length; at++) {
      if (at % cells != homes[at / cells] && random.nextInt(3) == 0) {
        values[at] = Double.NEGATIVE_INFINITY;
      }
    }
    double budget = random.nextDouble() * lots / 2;

    double[] plan = new Transport(cells, homes, weights, values).solve(budget);

    double[] gains = new double[values.length];
    double[] away = new double[values.length];
    double[][] ofLot = new double[lots][values.length];
    double[][] intoCell = new double[cells][values.length];
    double gained = 0;
    for (int at = 0; at < values.length; at++) {
      int home = homes[at / cells];
      assertThat(plan[at]).isNotNegative();
      if (at % cells != home && Double.isFinite(values[at])) {
        gains[at] = values[at] - values[at / cells * cells + home];
        away[at] = 1;
        ofLot[at / cells][at] = 1;
        intoCell[at % cells][at] = 1;
        intoCell[home][at] = -1;
        gained += gains[at] * plan[at];
      } else if (at % cells != home) {
        assertThat(plan[at]).isZero();
      }
    }
    LinearSolver.Builder program =
        LinearSolver.newBuilder(Arrays.stream(gains).map(gain -> -gain).toArray());
    atMost(budget, away, plan, program);
    for (int lot = 0; lot < lots; lot++) {
      atMost(weights[lot], ofLot[lot], plan, program);
    }
    // The net inflows add up to 0, so if none is positive, all are 0.
    for (double[] inflow : intoCell) {
      atMost(0, inflow, plan, program);
    }
    Optimisation.Result best = program.lower(0).solve();
    assertThat(best.getState().isOptimal()).isTrue();
    double optimum = dot(gains, best.toRawCopy1D());
    assertThat(gained).isCloseTo(optimum, within(1e-9));
  }

  /** Adds a constraint to the program, and checks that the plan meets it. */
  private static void atMost(
      double limit, double[] factors, double[] plan, LinearSolver.Builder program) {
    program.inequality(limit, factors);
    assertThat(dot(factors, plan)).isLessThanOrEqualTo(limit + 1e-12);
  }

  private static double dot(double[] first, double[] second) {
    return IntStream.range(0, first.length).mapToDouble(at -> first[at] * second[at]).sum();
  }

  /** The solver throws unless its dual confirms the plan, so ending at all is most of the claim. */
  @Property(tries = 1500, seed = "10")
  void endsOnNearTiesAndWeightsOfAnySize(@ForAll long seed) {
    Random random = new Random(seed);
    int cells = 2 + random.nextInt(9);
    int lots = 2 + random.nextInt(80);
    double noise = Math.pow(10, -random.nextInt(18));
    int range = 1 + random.nextInt(14);
    double[] base = random.ints(cells, 0, 3).mapToDouble(k -> k * k * 3.7).toArray();
    double[] weights = random.ints(lots, 0, range).mapToDouble(k -> Math.pow(10, -k)).toArray();
    int[] homes = random.ints(lots, 0, cells).toArray();
    double[] values = new double[lots * cells];
    for (int at = 0; at < values.length; at++) {
      boolean reachable = at % cells == homes[at / cells] || random.nextInt(4) > 0;
      double wobble = range % 2 == 0 ? random.nextInt(3) : random.nextDouble();
      values[at] = reachable ? base[at % cells] * (1 + noise * wobble) : Double.NEGATIVE_INFINITY;
    }
    double total = Arrays.stream(weights).sum();

    double[] plan = new Transport(cells, homes, weights, values).solve(random.nextDouble() * total);

    assertThat(Arrays.stream(plan).sum()).isCloseTo(total, within(1e-12 * total));
    assertThat(Arrays.stream(plan).min().orElseThrow()).isNotNegative();
  }
}
