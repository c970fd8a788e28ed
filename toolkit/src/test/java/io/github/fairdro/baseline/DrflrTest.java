package io.github.fairdro.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.github.fairdro.FairClassifier;
import io.github.fairdro.data.Dataset;
import io.github.fairdro.data.FairData;
import io.github.fairdro.problem.Norm;
import io.github.fairdro.problem.Status;
import io.github.fairdro.testing.RealData;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DrflrTest {
  @ParameterizedTest
  @CsvSource({"2, 0, 0", "2, 0, 0.1", "2, 0.005, 0.1", "2, 0.1, 0.02", "3, 0.05, 0.05"})
  void agreesWithTheEllipsoidMethodOnTheDefinition(int groups, double radius, double penalty) {
    FairData data = BaselineSamples.gaussian(60, groups, 1.5, 5);
    FairClassifier model = Baselines.drflr().radius(radius).penalty(penalty).fit(data);

    double expected = Ellipsoid.minimum(z -> objective(data, radius, penalty, z), 4);
    assertThat(model.solution().status()).isEqualTo(Status.OPTIMAL);
    assertThat(model.solution().objective()).isCloseTo(expected, within(1e-7));
    assertThat(model.solution().bound()).isLessThanOrEqualTo(expected + 1e-13);
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "2, 0", "50, 0", "0, 0.005", "2, 0.005", "50, 0.005", "2, 5", "50, 5"})
  void isOptimalOnAwkwardFeaturesAtTheLargestPenalty(double signal, double radius) {
    FairData data = BaselineSamples.awkward(BaselineSamples.gaussian(200, 2, signal, 6));
    double largest = Math.min(data.count(0, 1), data.count(1, 1)) / 200.0;
    FairClassifier model = Baselines.drflr().radius(radius).penalty(largest).fit(data);
    double[] point = Arrays.copyOf(model.weights(), data.featureCount() + 1);
    point[data.featureCount()] = model.intercept();
    assertThat(model.solution().status()).isEqualTo(Status.OPTIMAL);
    assertThat(model.solution().objective())
        .isCloseTo(objective(data, radius, largest, point), within(1e-12));
  }

  @Test
  void aLargeRadiusGivesExactlyTheConstantAtTheLogOdds() {
    FairData data = BaselineSamples.gaussian(50, 2, 2, 8);
    double positives = data.count(0, 1) + data.count(1, 1);
    FairClassifier model = Baselines.drflr().radius(5).fit(data);
    assertThat(BaselineSamples.allZero(model.weights())).isTrue();
    assertThat(model.intercept()).isCloseTo(Math.log(positives / (50 - positives)), within(1e-12));
    assertThat(model.solution().status()).isEqualTo(Status.OPTIMAL);
  }

  @Test
  void theDefaultPenaltyIsHalfTheSmallestShareOfPositives() {
    FairData data = BaselineSamples.gaussian(50, 2, 2, 9);
    assertThat(Baselines.drflr().fit(data).parameters().get("penalty"))
        .isCloseTo(Math.min(data.count(0, 1), data.count(1, 1)) / 100.0, within(1e-15));
  }

  @Test
  void aWeightOfTwoIsARepeatedRow() {
    FairData data = BaselineSamples.gaussian(60, 2, 2, 7);
    assertThat(Baselines.drflr().fit(BaselineSamples.weighted(data)).weights())
        .containsExactly(
            Baselines.drflr().fit(BaselineSamples.repeated(data)).weights(), within(1e-6));
  }

  @Test
  void solvesAllOfAdult() {
    RealData.require("adult.data");
    FairClassifier model = Baselines.drflr().radius(0.005).fit(Dataset.ADULT.asInPaper());
    assertThat(model.solution().status()).isEqualTo(Status.OPTIMAL);
    assertThat(model.isConstant()).isFalse();
  }

  @Test
  void refusesAPenaltyThatMakesItNonConvexAndANegativeRadius() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Baselines.drflr().penalty(0.5).fit(BaselineSamples.gaussian(50, 2, 2, 9)))
        .withMessageContainingAll("penalty η is 0.5", "Lower the penalty");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Baselines.drflr().radius(-1))
        .withMessageContaining("radius");
  }

  /**
   * Returns the largest, over ordered pairs, of the mean loss + η·(gap in losses) + the price of w.
   */
  private static double objective(FairData data, double radius, double penalty, double[] point) {
    int d = data.featureCount();
    IntToDoubleFunction loss =
        row -> {
          double[] x = data.features(row);
          double score = point[d] + IntStream.range(0, d).mapToDouble(j -> point[j] * x[j]).sum();
          return Math.log(1 + Math.exp(-data.label(row) * score));
        };
    double[] losses = BaselineSamples.rows(data).mapToDouble(loss).toArray();
    double[] byGroup = new double[data.groupCount()];
    Arrays.setAll(
        byGroup,
        group ->
            BaselineSamples.positivesOf(data, group)
                .mapToDouble(row -> losses[row])
                .average()
                .orElseThrow());
    double norm = Norm.L2.of(Arrays.copyOf(point, d));
    double largest = Double.NEGATIVE_INFINITY;
    for (int eased = 0; eased < byGroup.length; eased++) {
      for (int other = 0; other < byGroup.length; other++) {
        double price = radius * (1 + penalty * data.size() / data.count(other, 1));
        double value = penalty * (byGroup[other] - byGroup[eased]) + price * norm;
        largest = eased == other ? largest : Math.max(largest, value);
      }
    }
    return Arrays.stream(losses).average().orElseThrow() + largest;
  }
}
