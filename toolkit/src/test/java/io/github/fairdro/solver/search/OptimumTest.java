package io.github.fairdro.solver.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.fairdro.problem.internal.Loss;
import io.github.fairdro.solver.Candidate;
import io.github.fairdro.solver.Controls;
import io.github.fairdro.testing.Reference;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class OptimumTest {
  static List<Reference> references() {
    return Reference.all().stream()
        .filter(each -> each.problem().loss() instanceof Loss.Eps)
        .toList();
  }

  @ParameterizedTest
  @MethodSource("references")
  void provesTheOptimumThatHighsFound(Reference reference) {
    assertThat(new EpsCase(reference.problem(), reference.rows()).proven())
        .isCloseTo(reference.optimum(), within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1, 150, false",
    "2, 4, 50, false",
    "3, 1, 16, false",
    "1, 1, 100, true",
    "2, 4, 40, true"
  })
  void noClassifierThatBruteForceFindsIsBetter(int dimension, int grid, int cases, boolean costs) {
    int matched = 0;
    int proven = 0;
    for (int seed = 0; seed < cases; seed++) {
      EpsCase problem = EpsCase.random(seed, dimension, 3);
      problem = costs ? problem.withRandomCosts(seed) : problem;
      Candidate answer = problem.solve();
      double found = BruteForce.best(problem, grid);
      assertThat(problem.objective(answer))
          .as("seed %d: %s", seed, problem)
          .isLessThanOrEqualTo(found + EpsCase.TIE);
      matched += found - problem.objective(answer) <= EpsCase.TIE ? 1 : 0;
      proven += problem.objective(answer) - answer.bound() <= EpsCase.TIE ? 1 : 0;
    }
    assertThat(matched)
        .as("cases in which the grid is fine enough to reach the optimum")
        .isGreaterThan(cases / 2);
    assertThat(proven).isEqualTo(cases);
  }

  /** Local search often has the optimum first, and would hide a bound that cuts it off. */
  @Test
  void theProofAloneReachesTheOptimumAndItsBoundNeverPassesIt() {
    for (int seed = 1_002; seed < 1_140; seed++) {
      EpsCase problem = EpsCase.random(seed, seed % 8 == 0 ? 3 : 2, 3);
      problem = seed < 1_100 ? problem : problem.withRandomCosts(seed);
      double optimum = problem.objective(problem.solve());
      Instance instance = problem.instance();
      int mostQueued = seed % 3 == 0 ? 1 : BranchAndBound.MOST_QUEUED;
      BranchAndBound proof =
          new BranchAndBound(instance, new Budget(Controls.start(1)), mostQueued);
      Incumbent best = Incumbent.constant(instance);
      while (!proof.finished()) {
        best = proof.advance(best);
        assertThat(Math.min(proof.bound(), best.value()))
            .as("seed %d", seed)
            .isLessThanOrEqualTo(optimum + EpsCase.TIE);
      }
      assertThat(best.value())
          .as("seed %d: %s", seed, problem)
          .isCloseTo(optimum, within(EpsCase.TIE));
    }
  }
}
