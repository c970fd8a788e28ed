package io.github.fairdro.solver.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.fairdro.data.Dataset;
import io.github.fairdro.data.Generators;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.solver.Controls;
import io.github.fairdro.testing.RealData;
import io.github.fairdro.testing.Reference;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PackingBoundTest {
  @ParameterizedTest
  @MethodSource("io.github.fairdro.solver.search.OptimumTest#references")
  void isNotAboveTheOptimumThatHighsFound(Reference reference) {
    assertThat(new EpsCase(reference.problem(), reference.rows()).packing())
        .isBetween(0.0, reference.optimum() + 1e-9);
  }

  /** Every norm, scales, cell radii, weights, costs, flips and uncertain shares. */
  @ParameterizedTest
  @CsvSource({"1, 1, 400", "2, 3, 150", "3, 1, 60"})
  void isNeverAboveBruteForceAndOftenMeetsIt(int dimension, int grid, int cases) {
    int met = 0;
    for (int seed = 0; seed < cases; seed++) {
      EpsCase problem = EpsCase.random(seed, dimension, 3).unconstrained();
      problem = seed % 2 == 0 ? problem : problem.withRandomCosts(seed);
      double found = BruteForce.best(problem, grid);
      double bound = problem.packing();
      assertThat(bound).as("seed %d: %s", seed, problem).isBetween(0.0, found);
      met += found > 0 && bound > 0.9 * found ? 1 : 0;
    }
    assertThat(met).isGreaterThan(cases / 20);
  }

  @ParameterizedTest
  @CsvSource({"200, 2", "200, 3", "100, 4"})
  void isBetweenAQuarterOfTheProvenOptimumAndAllOfIt(int rows, int features) {
    EpsCase problem =
        EpsCase.withDefaults(Generators.zafar(rows, features, 1).rows()).unconstrained();
    double optimum = problem.proven();
    assertThat(problem.packing()).isBetween(optimum / 4, optimum);
  }

  /** One positive and one negative are both right only if they are 2(ρ + ε) = 1 apart. */
  @ParameterizedTest
  @CsvSource({"0, 0.999999, true", "0, 1, false", "1e9, 0.99, true", "1e15, 0.875, false"})
  void aConflictMustHoldByMoreThanRounding(double origin, double distance, boolean conflict) {
    Rows rows = EpsCase.table(new double[] {origin, 0, -1}, new double[] {origin + distance, 1, 1});
    EpsCase problem =
        EpsCase.of(rows, Ambiguity.DEFAULT.withRadius(0.25), 0.25, Double.POSITIVE_INFINITY);
    Conflicts conflicts =
        new Conflicts(problem.instance(), new SplittableRandom(1), WorkCounter.unlimited());
    assertThat(conflicts.proves(new int[] {0, 1}, new double[] {3, 0.1})).isEqualTo(conflict);
    assertThat(conflicts.proves(new int[] {0}, new double[] {1})).isFalse();
  }

  /** Only one of the three pairs fits into a disjoint packing, but half of each fits. */
  @ParameterizedTest
  @ValueSource(longs = {0, 3_600})
  void overlappingConflictsShareTheirPointsWhateverTimeIsLeft(long seconds) {
    Rows rows =
        EpsCase.table(new double[] {0, 0, -1}, new double[] {1, 0, 1}, new double[] {2, 1, 1});
    Controls controls = Controls.start(1, 1, Duration.ofSeconds(seconds), 1, progress -> {});
    PackingBound bound =
        new PackingBound(EpsCase.withDefaults(rows).instance(), new Budget(controls));
    List<int[]> pairs = List.of(new int[] {0, 1}, new int[] {1, 2}, new int[] {0, 2});
    assertThat(bound.pack(pairs)).isLessThan(0.5).isCloseTo(0.5, within(1e-8));
  }

  @Test
  void noConflictIsSoughtWhenTheTimeIsUp() {
    Instance instance = EpsCase.withDefaults(Generators.zafar(200, 12, 1).rows()).instance();
    Budget noTime = new Budget(Controls.start(1, 1, Duration.ZERO, 1, progress -> {}));
    assertThat(new PackingBound(instance, noTime).prove(1e12, 1)).isZero();
  }

  @Test
  void aDefaultFitOnTwelveColumnsOfZafarsDataHasABound() {
    assertThat(EpsCase.withDefaults(Generators.zafar(1_000, 12, 1).rows()).solve().bound())
        .isGreaterThanOrEqualTo(0.015);
  }

  @Test
  void aDefaultFitOnAThousandRowsOfAdultHasABound() {
    RealData.require("adult.data");
    RealData.require("adult.test");
    Rows rows = Dataset.ADULT.asInPaper().head(1_000).rows();
    assertThat(EpsCase.withDefaults(rows).solve(Controls.start(2)).bound())
        .isGreaterThanOrEqualTo(0.03);
  }
}
