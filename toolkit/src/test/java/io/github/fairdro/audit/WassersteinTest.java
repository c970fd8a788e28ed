package io.github.fairdro.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.github.fairdro.data.FairData;
import io.github.fairdro.problem.Norm;
import io.github.fairdro.testing.Samples;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class WassersteinTest {
  @Property(tries = 100, seed = "5")
  void equalsTheBestOfAllMatchings(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] a = new double[6][];
    double[][] b = new double[6][];
    for (int i = 0; i < 6; i++) {
      a[i] = random.ints(2, 0, 9).asDoubleStream().toArray();
      b[i] = random.ints(2, 0, 9).asDoubleStream().toArray();
    }
    Norm norm = Samples.oneOf(random, Norm.values());
    assertThat(Wasserstein.infinity(a, b, norm)).isEqualTo(bruteForce(a, b, norm, 0, 0));
  }

  private static double bruteForce(double[][] a, double[][] b, Norm norm, int i, int taken) {
    double best = i == a.length ? 0 : Double.POSITIVE_INFINITY;
    for (int j = 0; i < a.length && j < b.length; j++) {
      if ((taken >> j & 1) == 0) {
        double move = norm.of(new double[] {a[i][0] - b[j][0], a[i][1] - b[j][1]});
        best = Math.min(best, Math.max(move, bruteForce(a, b, norm, i + 1, taken | 1 << j)));
      }
    }
    return best;
  }

  @Test
  void trustedLabelsMustTravelWithTheirRows() {
    double[][] x = {{0}, {5}};
    FairData first = FairData.of(x, new int[] {0, 0}, new int[] {1, -1});
    FairData swapped = FairData.of(x, new int[] {0, 0}, new int[] {-1, 1});
    FairData other = FairData.of(x, new int[] {0, 0}, new int[] {1, 1});
    assertThat(Wasserstein.infinity(first, swapped, Norm.L1)).isEqualTo(5);
    assertThat(Wasserstein.infinity(first, swapped, Norm.L1, 9, 1)).isEqualTo(2);
    assertThat(Wasserstein.infinity(first, other, Norm.L1)).isInfinite();
  }

  @Test
  void unequalAndOversizedSamplesAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Wasserstein.infinity(new double[2][1], new double[3][1], Norm.L2))
        .withMessageContaining("2 and 3 rows");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Wasserstein.infinity(new double[3001][1], new double[3001][1], Norm.L2))
        .withMessageContaining("3,000");
  }
}
