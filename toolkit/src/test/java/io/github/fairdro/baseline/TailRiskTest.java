package io.github.fairdro.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.github.fairdro.data.FairData;
import org.junit.jupiter.api.Test;

class TailRiskTest {
  /** Under w = 1 and b = 0 the losses are 3, 1, −2, −4 and −8. */
  private static final FairData DATA =
      FairData.of(
          new double[][] {{3}, {-1}, {2}, {-4}, {8}},
          new int[] {0, 0, 1, 1, 1},
          new int[] {0, 1, 1, 0, 1});

  private static final TailRisk RISK = TailRisk.of(new double[] {1}, 0, DATA);

  @Test
  void valueAtRiskIsTheQuantileOfTheLosses() {
    assertThat(RISK.valueAtRisk(0.1)).isEqualTo(3);
    assertThat(RISK.valueAtRisk(0.2)).isEqualTo(1);
    assertThat(RISK.valueAtRisk(0.6)).isEqualTo(-4);
    assertThat(RISK.valueAtRisk(1)).isEqualTo(-8);
  }

  @Test
  void conditionalValueAtRiskIsTheMeanOfTheTail() {
    assertThat(RISK.conditionalValueAtRisk(0.1)).isCloseTo(3, within(1e-12));
    assertThat(RISK.conditionalValueAtRisk(0.5)).isCloseTo((3 + 1 - 1) / 2.5, within(1e-12));
    assertThat(RISK.conditionalValueAtRisk(1)).isCloseTo(-2, within(1e-12));
  }

  @Test
  void theSafeLevelIsWhereTheTailsSumTurnsNegative() {
    assertThat(RISK.smallestSafeLevel()).isCloseTo(3.5 / 5, within(1e-12));
    assertThat(TailRisk.of(new double[] {-1}, 0, DATA).smallestSafeLevel()).isEqualTo(1);
    FairData onlyCorrect = DATA.withWeights(new double[] {0, 0, 1, 2, 1});
    assertThat(TailRisk.of(new double[] {1}, 0, onlyCorrect).smallestSafeLevel()).isZero();
  }

  @Test
  void refusesALevelOutsideTheUnitIntervalAndTheWrongNumberOfWeights() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> RISK.conditionalValueAtRisk(0))
        .withMessageContaining("above 0 and at most 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> TailRisk.of(new double[2], 0, DATA))
        .withMessageContaining("2 weights");
  }
}
