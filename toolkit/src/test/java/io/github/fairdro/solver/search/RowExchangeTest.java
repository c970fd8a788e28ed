package io.github.fairdro.solver.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.fairdro.audit.internal.Verdict;
import io.github.fairdro.data.Generators;
import io.github.fairdro.solver.Controls;
import org.junit.jupiter.api.Test;

class RowExchangeTest {
  @Test
  void beatsAsMuchFurtherAnnealingOnTwelveColumns() {
    double exchanged = 0;
    double annealed = 0;
    for (int draw = 1; draw <= 6; draw++) {
      Instance instance = EpsCase.withDefaults(Generators.zafar(250, 12, draw).rows()).instance();
      LocalSearch local = new LocalSearch(instance, new Budget(Controls.start(2)), draw);
      Incumbent start = local.anneal(local.start(Incumbent.constant(instance), 1e8), 2e8);
      exchanged += local.exchange(start, 2e8).value();
      annealed += local.anneal(start, 2e8).value();
    }
    assertThat(exchanged).isLessThan(annealed);
  }

  /** A few rows, with ties, scales, cell radii, weights, flips and uncertain shares. */
  @Test
  void whatItReturnsMeetsTheConstraintAndHasItsValue() {
    int walks = 0;
    for (int seed = 0; seed < 300; seed++) {
      Instance instance = EpsCase.random(seed, 3, 3).instance();
      if (instance.points.dimension < 2 || !RowExchange.suits(instance)) {
        continue;
      }
      LocalSearch local = new LocalSearch(instance, new Budget(Controls.start(1)), seed);
      Incumbent start = local.start(Incumbent.constant(instance), 1e5);
      Incumbent end = local.exchange(start, 1e6);
      Verdict verdict = Verdict.of(instance.problem, instance.rows, end.weights(), end.intercept());
      assertThat(verdict.meetsConstraint()).as("seed %d", seed).isTrue();
      assertThat(end.value())
          .as("seed %d", seed)
          .isLessThanOrEqualTo(start.value())
          .isCloseTo(verdict.objective(), within(1e-12));
      walks += start.plane() == null ? 0 : 1;
    }
    assertThat(walks).isGreaterThan(20);
  }

  /** max 3x + 2y with x + y ≤ 4, x ≤ 1 and y ≤ 5 is at (1, 3). */
  @Test
  void aTableausPricesSolveTheDual() {
    Tableau tableau = new Tableau(WorkCounter.unlimited());
    tableau.reset(3, 2);
    tableau.entries[0][0] = tableau.entries[0][1] = 1;
    tableau.entries[1][0] = tableau.entries[2][1] = 1;
    System.arraycopy(new double[] {4, 1, 5}, 0, tableau.capacity, 0, 3);
    System.arraycopy(new double[] {3, 2}, 0, tableau.gain, 0, 2);

    assertThat(tableau.solve(0, 10)).isEqualTo(9);
    assertThat(tableau.prices()).containsExactly(2, 1, 0);
  }
}
