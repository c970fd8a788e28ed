package io.github.fairdro.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ChiSquareTest {
  @Test
  void twoEqualCellsFollowTheClosedForm() {
    // (p − ½)² / (p (1 − p)) = δ gives p = ½ + ½ √(δ / (1 + δ)).
    var worst = ChiSquare.worstCase(new double[] {0.5, 0.5}, new double[] {1, 0}, 0.25);
    assertThat(worst.value()).isCloseTo(0.5 + 0.5 * Math.sqrt(0.2), within(1e-14));
  }

  @Test
  void equalLossesAndEmptyCellsGainNothing() {
    var worst = ChiSquare.worstCase(new double[] {0.25, 0, 0.75}, new double[] {0.3, 1, 0.3}, 2);
    assertThat(worst.value()).isCloseTo(0.3, within(1e-15));
    assertThat(worst.shares()[1]).isZero();
  }

  @Property(tries = 50, seed = "2")
  void noSharesInTheSetAreWorse(@ForAll long seed) {
    Random random = new Random(seed);
    double[] observed = shares(random);
    double[] losses = random.doubles(4).toArray();
    double[] other = shares(random);
    double delta = ChiSquare.divergence(other, observed);

    var worst = ChiSquare.worstCase(observed, losses, delta);

    assertThat(ChiSquare.divergence(worst.shares(), observed)).isCloseTo(delta, within(1e-10));
    assertThat(worst.value()).isGreaterThan(ChiSquare.worstCase(other, losses, 0).value());
  }

  @Test
  void badSharesAndDeltaAreNamed() {
    double[] losses = {1, 0};
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ChiSquare.worstCase(new double[] {0.5, 0.6}, losses, 1))
        .withMessageContaining("add up to 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ChiSquare.worstCase(new double[] {0.5, 0.5}, losses, -1))
        .withMessageContaining("δ is -1.0");
  }

  private static double[] shares(Random random) {
    double[] raw = random.doubles(4, 0.05, 1).toArray();
    return Arrays.stream(raw).map(share -> share / Arrays.stream(raw).sum()).toArray();
  }
}
