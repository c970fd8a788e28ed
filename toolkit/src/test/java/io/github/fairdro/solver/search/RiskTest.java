package io.github.fairdro.solver.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.fairdro.audit.internal.Verdict;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RiskTest {
  /** The audit solves the transport problem over rows; the search solves it over rates. */
  @Test
  void theRatesGiveTheSameWorstCaseAsTheAudit() {
    int withFlips = 0;
    for (int seed = 0; seed < 2_500; seed++) {
      EpsCase problem = EpsCase.random(seed, 2, 5);
      problem = seed < 1_500 ? problem : problem.withRandomCosts(seed);
      Instance instance = problem.instance();
      Random random = new Random(seed);
      double[] direction = random.doubles(instance.points.dimension, -1, 1).toArray();
      Plane plane = instance.normalised(new Plane(direction, random.nextGaussian() / 2));
      double[] rates = instance.rates(plane);
      Risk risk = new Risk(instance, WorkCounter.unlimited());
      Verdict verdict =
          Verdict.of(
              problem.problem(),
              problem.rows(),
              instance.weights(plane.direction()),
              instance.intercept(plane));

      assertThat(risk.error(rates))
          .as("seed %d", seed)
          .isCloseTo(verdict.objective(), within(1e-13));
      double excess =
          problem.problem().constrained() ? Math.max(0, verdict.unfairness() - risk.limit) : 0;
      assertThat(risk.excess(rates, Double.POSITIVE_INFINITY))
          .as("seed %d", seed)
          .isCloseTo(excess, within(1e-13));
      withFlips += problem.problem().ambiguity().allowsFlips() ? 1 : 0;
    }
    assertThat(withFlips).isGreaterThan(200);
  }
}
