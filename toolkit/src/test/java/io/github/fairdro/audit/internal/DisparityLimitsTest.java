package io.github.fairdro.audit.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.fairdro.audit.GroupRate;
import io.github.fairdro.audit.Interval;
import io.github.fairdro.problem.Stratum;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;

class DisparityLimitsTest {
  private static final int N = 14;
  private static final int M = 9;
  private static final int GRID = 50;

  private static GroupRate rate(String group, int accepted, int rows) {
    return new GroupRate(group, Stratum.ALL, rows, rows, (double) accepted / rows);
  }

  private static DisparityLimits limits(int x, int n, int y, int m) {
    return new DisparityLimits(List.of(rate("a", x, n), rate("b", y, m)));
  }

  /** Returns the least coverage over a grid of true rates, by enumeration of every outcome. */
  private static double leastCoverage(
      BiFunction<Integer, Integer, Interval> interval, DoubleBinaryOperator truth) {
    Interval[][] intervals = new Interval[N + 1][M + 1];
    for (int x = 0; x <= N; x++) {
      for (int y = 0; y <= M; y++) {
        intervals[x][y] = interval.apply(x, y);
      }
    }
    double least = 1;
    for (double i = 0; i <= GRID; i++) {
      for (double j = i == 0 ? 1 : 0; j <= GRID; j++) {
        double value = truth.applyAsDouble(i / GRID, j / GRID);
        var first = BinomialDistribution.of(N, i / GRID);
        var second = BinomialDistribution.of(M, j / GRID);
        double coverage = 0;
        for (int x = 0; x <= N; x++) {
          for (int y = 0; y <= M; y++) {
            boolean covers = intervals[x][y].lower() <= value && value <= intervals[x][y].upper();
            coverage += covers ? first.probability(x) * second.probability(y) : 0;
          }
        }
        least = Math.min(least, coverage);
      }
    }
    return least;
  }

  @Test
  void theGapsIntervalCoversAtEveryTrueRateAndIsNotWasteful() {
    assertThat(
            leastCoverage((x, y) -> limits(x, N, y, M).gap().interval(), (u, l) -> Math.abs(u - l)))
        .isBetween(0.95, 0.97);
  }

  @Test
  void theRatiosIntervalCoversAtEveryTrueRateAndIsNotWasteful() {
    assertThat(
            leastCoverage(
                (x, y) -> limits(x, N, y, M).ratio(), (u, l) -> Math.min(u, l) / Math.max(u, l)))
        .isBetween(0.95, 0.97);
  }

  @Test
  void theSameEnumerationFailsAnApproximateInterval() {
    BiFunction<Integer, Integer, Interval> newcombe =
        (x, y) -> {
          double above = TwoProportions.approximateLimit(x, N, y, M, 1.96);
          double below = TwoProportions.approximateLimit(y, M, x, N, 1.96);
          return new Interval(-Math.min(above, below), Math.max(above, below));
        };
    assertThat(leastCoverage(newcombe, (u, l) -> Math.abs(u - l))).isLessThan(0.95);
  }

  @Test
  void onManyRowsTheyAgreeWithTheTextbookIntervals() {
    DisparityLimits limits = limits(6000, 20_000, 2500, 5000);
    double gapMargin = 1.96 * Math.sqrt(0.3 * 0.7 / 20_000 + 0.5 * 0.5 / 5000);
    assertThat(limits.gap().interval().lower()).isCloseTo(0.2 - gapMargin, within(5e-4));
    assertThat(limits.gap().interval().upper()).isCloseTo(0.2 + gapMargin, within(5e-4));
    double factor = Math.exp(1.96 * Math.sqrt(0.7 / 6000 + 0.5 / 2500));
    assertThat(limits.ratio().lower()).isCloseTo(0.6 / factor, within(1e-3));
    assertThat(limits.ratio().upper()).isCloseTo(0.6 * factor, within(1e-3));
  }

  @Test
  void aGapThatTwoGroupsShowIsExpectedByChanceAmongTwenty() {
    List<GroupRate> rates = new ArrayList<>(List.of(rate("a", 88, 200), rate("b", 112, 200)));
    assertThat(new DisparityLimits(rates).gap().interval().lower()).isPositive();
    while (rates.size() < 20) {
      rates.add(rate("other " + rates.size(), 100, 200));
    }
    assertThat(new DisparityLimits(rates).gap().interval().lower()).isZero();
    assertThat(new DisparityLimits(rates).ratio().upper()).isOne();
  }

  @Test
  void aTinyExtremeGroupDoesNotHideWhatTwoLargeGroupsShow() {
    var gap =
        new DisparityLimits(List.of(rate("tiny", 2, 2), rate("a", 600, 1000), rate("b", 400, 1000)))
            .gap();
    assertThat(gap.higher().group() + gap.lower().group()).isEqualTo("ab");
    assertThat(gap.interval().lower()).isBetween(0.14, 0.15);
    assertThat(gap.interval().upper()).isGreaterThan(0.6);
  }
}
