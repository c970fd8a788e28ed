package io.github.fairdro.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.fairdro.FairClassifier;
import io.github.fairdro.data.Dataset;
import io.github.fairdro.data.FairData;
import io.github.fairdro.problem.Status;
import io.github.fairdro.testing.RealData;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

class DobPlusTest {
  @ParameterizedTest
  @CsvSource({"2, 0.1", "2, 1", "2, 10", "3, 1"})
  void agreesWithOjAlgosQuadraticProgram(int groups, double c) {
    FairData data = BaselineSamples.gaussian(40, groups, 2, 5);
    FairClassifier model = Baselines.dobPlus().c(c).fit(data);
    Optimisation.Result expected = quadraticProgram(data, c).minimise();

    assertThat(model.solution().status()).isEqualTo(Status.OPTIMAL);
    assertThat(model.solution().objective()).isCloseTo(expected.getValue(), withinPercentage(1e-5));
    assertThat(model.weights())
        .containsExactly(
            IntStream.range(0, 3).mapToDouble(expected::doubleValue).toArray(), within(1e-3));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 2, 50})
  void givesEveryGroupsPositivesTheSameMeanScoreOnAwkwardFeatures(double signal) {
    FairData data = BaselineSamples.awkward(BaselineSamples.gaussian(200, 3, signal, 6));
    FairClassifier model = Baselines.dobPlus().c(10).fit(data);
    assertThat(model.solution().status()).isEqualTo(Status.OPTIMAL);
    for (int group = 1; group < 3; group++) {
      assertThat(meanScore(model, data, group)).isCloseTo(meanScore(model, data, 0), within(1e-9));
    }
  }

  @Test
  void provesTheWidestMarginBetweenSeparableRows() {
    for (int seed = 0; seed < 20; seed++) {
      FairData data = BaselineSamples.gaussian(seed % 2 == 0 ? 12 : 200, 2, 100, seed);
      assertThat(Baselines.dobPlus().c(1_000).fit(data).solution().status())
          .as("seed %d", seed)
          .isEqualTo(Status.OPTIMAL);
    }
  }

  @Test
  void aWeightOfTwoIsARepeatedRow() {
    FairData data = BaselineSamples.gaussian(60, 2, 2, 7);
    assertThat(Baselines.dobPlus().fit(BaselineSamples.weighted(data)).weights())
        .containsExactly(
            Baselines.dobPlus().fit(BaselineSamples.repeated(data)).weights(), within(1e-6));
  }

  @Test
  void isExactlyConstantWhenTheConstraintLeavesNoDirection() {
    FairData data =
        BaselineSamples.mapped(BaselineSamples.gaussian(50, 2, 2, 8), x -> new double[] {x[1]});
    FairClassifier model = Baselines.dobPlus().fit(data);
    assertThat(BaselineSamples.allZero(model.weights())).isTrue();
    assertThat(model.isConstant()).isTrue();
    assertThat(model.solution().status()).isEqualTo(Status.OPTIMAL);
  }

  @Test
  void isThePlainSvmWhenTheGroupsMeansAreEqual() {
    // The widest margin between 0 and 4 has w = ½, and ½w² = ⅛.
    FairData data =
        FairData.of(
            new double[][] {{0}, {4}, {0}, {4}}, new int[] {0, 0, 1, 1}, new int[] {0, 1, 0, 1});
    assertThat(Baselines.dobPlus().fit(data).solution().objective()).isCloseTo(0.125, within(1e-9));
  }

  @Test
  void solvesAllOfAdult() {
    RealData.require("adult.data");
    FairData data = Dataset.ADULT.asInPaper();
    FairClassifier model = Baselines.dobPlus().fit(data);
    assertThat(model.solution().status()).isEqualTo(Status.OPTIMAL);
    assertThat(meanScore(model, data, 1)).isCloseTo(meanScore(model, data, 0), within(1e-9));
  }

  @Test
  void refusesABadCAndAGroupWithoutPositives() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Baselines.dobPlus().c(0))
        .withMessageContaining("above 0");
    FairData data =
        FairData.of(new double[][] {{0}, {4}, {1}}, new int[] {0, 0, 1}, new int[] {0, 1, 0});
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Baselines.dobPlus().fit(data))
        .withMessageContainingAll("DOB+", "group \"1\" has no positive rows");
  }

  private static double meanScore(FairClassifier model, FairData data, int group) {
    return BaselineSamples.positivesOf(data, group)
        .mapToDouble(row -> model.score(data.features(row)))
        .average()
        .orElseThrow();
  }

  private static ExpressionsBasedModel quadraticProgram(FairData data, double c) {
    ExpressionsBasedModel qp = new ExpressionsBasedModel();
    Expression square = qp.addExpression().weight(0.5);
    for (int j = 0; j < data.featureCount(); j++) {
      Variable weight = qp.addVariable();
      square.set(weight, weight, 1);
    }
    Variable intercept = qp.addVariable();
    for (int row = 0; row < data.size(); row++) {
      Expression margin = qp.addExpression().lower(1).set(intercept, data.label(row));
      margin.set(qp.addVariable().lower(0).weight(c), 1);
      for (int j = 0; j < data.featureCount(); j++) {
        margin.set(j, data.label(row) * data.features(row)[j]);
      }
    }
    for (int group = 1; group < data.groupCount(); group++) {
      Expression equal = qp.addExpression().level(0);
      for (int j = 0; j < data.featureCount(); j++) {
        equal.set(j, meanFeature(data, group, j) - meanFeature(data, 0, j));
      }
    }
    return qp;
  }

  private static double meanFeature(FairData data, int group, int feature) {
    return BaselineSamples.positivesOf(data, group)
        .mapToDouble(row -> data.features(row)[feature])
        .average()
        .orElseThrow();
  }
}
