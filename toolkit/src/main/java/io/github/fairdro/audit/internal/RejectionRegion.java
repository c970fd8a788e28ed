package io.github.fairdro.audit.internal;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * The outcomes (x, y) of independent counts X ~ Binomial(n, u) and Y ~ Binomial(m, l) that speak
 * most against a large u beside l. With an outcome it holds every one of a smaller x or a larger y,
 * so its probability falls with u and rises with l.
 */
final class RejectionRegion {
  private final int n;
  private final int m;

  /** For each y, the largest x in the region, or −1. */
  private final int[] largestX;

  /**
   * Collects the outcomes whose statistic is at most a critical value. By construction the region
   * has the shape above and grows with the critical value, whatever the statistic is.
   */
  RejectionRegion(int n, int m, DoubleBinaryOperator statistic, double critical) {
    this.n = n;
    this.m = m;
    largestX = new int[m + 1];
    int x = -1;
    for (int y = 0; y <= m; y++) {
      while (x < n && statistic.applyAsDouble(x + 1, y) <= critical) {
        x++;
      }
      largestX[y] = x;
    }
  }

  boolean contains(int x, int y) {
    return x <= largestX[y];
  }

  /**
   * Proves that the region's probability is within the level for every l between two ends and every
   * u ≥ lowestU(l). On an interval of l, the lowest u and the highest l bound it from above.
   *
   * @param lowestU must not fall with l
   * @param resolution the narrowest interval that is examined, given its upper end
   */
  boolean isWithin(
      double level,
      DoubleUnaryOperator lowestU,
      double from,
      double to,
      DoubleUnaryOperator resolution) {
    Binomial first = new Binomial(n, lowestU.applyAsDouble(from));
    if (first.probabilityAtMost(largestX, new Binomial(m, to)) <= level) {
      return true;
    }
    double middle = (from + to) / 2;
    return to - from > resolution.applyAsDouble(to)
        && isWithin(level, lowestU, from, middle, resolution)
        && isWithin(level, lowestU, middle, to, resolution);
  }
}
