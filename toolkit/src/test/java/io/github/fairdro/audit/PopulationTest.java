package io.github.fairdro.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.github.fairdro.FairClassifier;
import io.github.fairdro.FairDRO;
import io.github.fairdro.audit.internal.CellSums;
import io.github.fairdro.audit.internal.Comparison;
import io.github.fairdro.audit.internal.LinearScorer;
import io.github.fairdro.audit.internal.PopulationCheck;
import io.github.fairdro.audit.internal.Scored;
import io.github.fairdro.data.FairData;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Criterion;
import io.github.fairdro.testing.Samples;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PopulationTest {
  private static final FairData POPULATION = Samples.data(new Random(1), 5000, 2, 2);
  private static final double[] WEIGHTS = {1, 0.5};
  private static final Audit AUDIT = Audit.of(WEIGHTS, -0.5).radius(0.05);

  @ParameterizedTest
  @EnumSource(Criterion.class)
  void theBoundHoldsAsOftenAsItSaysAndTheCertificateDoesNot(Criterion criterion) {
    Audit audit = AUDIT.criterion(criterion);
    double truth = audit.on(POPULATION).worstUnfairness();
    Random random = new Random(2);
    int lowBounds = 0;
    int lowCertificates = 0;
    for (int draw = 0; draw < 200; draw++) {
      FairData sample = POPULATION.select(random.ints(200, 0, POPULATION.size()).toArray());
      lowBounds += audit.population(sample, 0.9).worstUnfairness() < truth ? 1 : 0;
      lowCertificates += audit.on(sample).worstUnfairness() < truth ? 1 : 0;
    }
    // At a true rate of 0.1, more than 34 in 200 has a probability below 0.001.
    assertThat(lowBounds).isLessThanOrEqualTo(34);
    assertThat(lowCertificates).isGreaterThan(34);
  }

  @Test
  void moreRowsAndLessConfidenceTightenIt() {
    double certified = AUDIT.on(POPULATION).worstUnfairness();
    double usual = AUDIT.population(POPULATION, 0.95).worstUnfairness();
    assertThat(usual).isBetween(certified, certified + 0.03);
    assertThat(AUDIT.population(POPULATION, 0.999).worstUnfairness()).isGreaterThan(usual);
  }

  @Test
  void aModelsOwnTrainingRowsAreRecognisedInAnyOrder() {
    FairData train = Samples.loans(500, 1);
    FairClassifier model = FairDRO.hinge().radius(0).zeta(2).fit(train);
    FairData reversed = train.select(IntStream.range(0, 500).map(i -> 499 - i).toArray());

    assertThat(model.audit().population(train, 0.95).toString()).startsWith("Warning: These rows");
    assertThat(model.audit().population(reversed, 0.95).warnings()).hasSize(1);
    assertThat(model.audit().population(Samples.loans(900, 1), 0.95).warnings()).hasSize(1);
    assertThat(model.audit().population(Samples.loans(500, 2), 0.95).warnings()).isEmpty();
  }

  @Test
  void flipsAndUnequalWeightsAreRefused() {
    double[] weights = new Random(1).doubles(POPULATION.size()).toArray();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> AUDIT.population(POPULATION.withWeights(weights), 0.95))
        .withMessageContaining("unequal row weights");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> AUDIT.flips(0.1, 0, 0).population(POPULATION, 0.95))
        .withMessageContaining("flips");
  }

  @Test
  void theSumsOfTwoPartsMergeIntoThoseOfTheWhole() {
    FairData.Split parts = POPULATION.splitAt(1234);
    CellSums merged = sums(parts.train()).merge(sums(parts.test()));
    for (Comparison comparison : Comparison.all(Criterion.EQUALIZED_ODDS, 2)) {
      assertThat(merged.gap(comparison)).isEqualTo(sums(POPULATION).gap(comparison));
    }
    for (int cell = 0; cell < 4; cell++) {
      assertThat(merged.loss(cell)).isEqualTo(sums(POPULATION).loss(cell)).isPositive();
    }
  }

  private static CellSums sums(FairData data) {
    Scored scored = Scored.of(data, new LinearScorer(WEIGHTS, -0.5));
    return PopulationCheck.count(data.rows(), scored.range(Ambiguity.DEFAULT), Ambiguity.DEFAULT);
  }
}
