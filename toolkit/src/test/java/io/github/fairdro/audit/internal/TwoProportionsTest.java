package io.github.fairdro.audit.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sizes are found by adding up every outcome's probability, as another library gives it. */
class TwoProportionsTest {
  @ParameterizedTest
  @CsvSource({
    "1, 1, 0.05, 0.9", "3, 40, 0.05, 0.3", "12, 12, 0.2, 0", "30, 30, 0.025, 0.1",
    "76, 228, 0.025, 0.1", "228, 76, 0.005, 0.1", "157, 236, 0.05, 0.02", "40, 25, 0.7, 0.2"
  })
  void aTrueHypothesisIsRejectedNoMoreOftenThanTheLevel(int n, int m, double level, double bound) {
    TwoProportions test = new TwoProportions(n, m, level, bound);
    double size = 0;
    for (int step = 0; step <= 200; step++) {
      for (double excess : new double[] {0, 0.01, 0.2}) {
        double l = (1 - bound) * step / 200;
        size = Math.max(size, chance(n, Math.min(1, l + bound + excess), m, l, test::rejects));
      }
    }
    assertThat(size).isLessThanOrEqualTo(level);
    if (Math.min(n, m) >= 30) {
      assertThat(size).as("the level is not wasted").isGreaterThan(0.85 * level);
    }
  }

  @Test
  void theApproximateLimitAloneWouldExceedTheLevel() {
    BiPredicate<Integer, Integer> approximate =
        (x, y) -> TwoProportions.approximateLimit(x, 30, y, 30, 1.96) <= 0.1;
    assertThat(
            IntStream.rangeClosed(0, 90)
                .mapToDouble(l -> chance(30, l / 100.0 + 0.1, 30, l / 100.0, approximate))
                .max()
                .orElseThrow())
        .isGreaterThan(0.025);
  }

  @ParameterizedTest
  @CsvSource({"5, 9, 0.1", "25, 14, 0.05"})
  void theUpperLimitCoversEveryTrueDifference(int n, int m, double level) {
    TwoProportions test = new TwoProportions(n, m, level, 0);
    double[][] limits = new double[n + 1][m + 1];
    for (int x = 0; x <= n; x++) {
      for (int y = 0; y <= m; y++) {
        limits[x][y] = test.upperLimit(x, y);
      }
    }
    double worst = 0;
    for (int i = 0; i <= 50; i++) {
      for (int j = 0; j <= 50; j++) {
        double u = i / 50.0;
        double l = j / 50.0;
        worst = Math.max(worst, chance(n, u, m, l, (x, y) -> limits[x][y] < u - l));
      }
    }
    assertThat(worst).isBetween(level / 2, level);
  }

  @Test
  void withNoAcceptedRowTheLimitIsClopperAndPearsons() {
    // X = 0 of 20 and Y = 0 of 2,000: the worst case is l = 0, where (1 − u)^20 = 0.05.
    assertThat(new TwoProportions(20, 2000, 0.05, 0).upperLimit(0, 0))
        .isCloseTo(1 - Math.pow(0.05, 1 / 20.0), within(1e-3));
  }

  @Test
  void withMillionsOfRowsItAgreesWithTheNormalApproximation() {
    double margin = 1.6449 * Math.sqrt(0.25 / 1e6 + 0.25 / 2e6);
    assertThat(new TwoProportions(1_000_000, 2_000_000, 0.05, 0).upperLimit(520_000, 1_000_000))
        .isBetween(0.02 + 0.99 * margin, 0.02 + margin + 3e-4);
  }

  private static double chance(
      int n, double u, int m, double l, BiPredicate<Integer, Integer> event) {
    double[] second =
        IntStream.rangeClosed(0, m)
            .mapToDouble(BinomialDistribution.of(m, l)::probability)
            .toArray();
    double sum = 0;
    for (int x = 0; x <= n; x++) {
      double first = BinomialDistribution.of(n, u).probability(x);
      for (int y = 0; y <= m; y++) {
        sum += first * second[y] > 1e-18 && event.test(x, y) ? first * second[y] : 0;
      }
    }
    return sum;
  }
}
