package io.github.fairdro.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.fairdro.FairClassifier;
import io.github.fairdro.FairDRO;
import io.github.fairdro.data.FairData;
import io.github.fairdro.problem.Status;
import io.github.fairdro.testing.Reference;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CvarTest {
  @Test
  void hasTheSvmsOptimumAsHighsFoundItAndTheSvmsWeights() {
    Reference svm = Reference.all().get(0);
    FairData data = FairData.of(svm.rows());
    FairClassifier model = Baselines.cvar().fit(data);
    assertThat(model.solution().objective()).isCloseTo(svm.optimum(), within(1e-8));
    assertThat(model.weights())
        .containsExactly(
            FairDRO.hinge().radius(0).unconstrained().fit(data).weights(), within(1e-4));
  }

  static Stream<FairData> samples() {
    FairData plain = BaselineSamples.gaussian(80, 2, 1, 3);
    return Stream.of(
        plain,
        BaselineSamples.weighted(plain),
        BaselineSamples.awkward(plain),
        BaselineSamples.mapped(plain, x -> new double[] {x[2]}),
        BaselineSamples.gaussian(80, 2, 50, 3));
  }

  @ParameterizedTest
  @MethodSource("samples")
  void itsLevelIsItsOwnHingeLossAndMeetsTheSvmsBound(FairData data) {
    FairClassifier model = Baselines.cvar().fit(data);
    double hinges =
        BaselineSamples.rows(data)
            .mapToDouble(
                row ->
                    data.weight(row)
                        * Math.max(0, 1 - data.label(row) * model.score(data.features(row))))
            .sum();
    double level = model.solution().objective();
    assertThat(model.solution().status()).isEqualTo(Status.OPTIMAL);
    assertThat(level).isCloseTo(hinges / data.rows().totalWeight(), within(1e-9));
    assertThat(TailRisk.of(model, data).conditionalValueAtRisk(level + 1e-6)).isNegative();
  }
}
