package io.github.fairdro.audit.internal;

import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * A way to compare two rates u and l, with an exact upper confidence limit from independent counts
 * X ~ Binomial(n, u) and Y ~ Binomial(m, l).
 *
 * <p>The limit inverts Barnard's test, as {@link TwoProportions} does, but with the device of
 * Berger and Boos (1994): l is only searched within its own wide confidence interval, whose chance
 * of missing is taken off the level. Without it, rates near 0 that the counts rule out would decide
 * a ratio's limit, and a million rows would take many times as long.
 */
enum Contrast {
  /** u − l. */
  DIFFERENCE {
    @Override
    double approximateLimit(double x, double n, double y, double m, double z) {
      return TwoProportions.approximateLimit(x, n, y, m, z);
    }

    @Override
    boolean excludes(RejectionRegion region, double level, double value, double from, double to) {
      double step = (to - from) / STEPS;
      return from > 1 - value
          || region.isWithin(
              level, l -> Math.max(0, l + value), from, Math.min(to, 1 - value), l -> step);
    }
  },

  /** u / l. */
  RATIO {
    /**
     * Returns the r at which Newcombe's limit for u − r·l is 0. With the observed rates p and q and
     * their Wilson margins a and b, that is the larger root of (r·q − p)² = a² + (r·b)².
     */
    @Override
    double approximateLimit(double x, double n, double y, double m, double z) {
      if (y == 0) {
        return Double.POSITIVE_INFINITY;
      }
      double p = x / n;
      double q = y / m;
      double a = TwoProportions.wilsonMargin(p, n, z);
      double b = TwoProportions.wilsonMargin(1 - q, m, z);
      double leading = q * q - b * b;
      return (p * q + Math.sqrt(p * p * b * b + a * a * leading)) / leading;
    }

    @Override
    boolean excludes(RejectionRegion region, double level, double value, double from, double to) {
      if (from == 0) {
        return false;
      }
      return from > 1 / value
          || region.isWithin(
              level,
              l -> value * l,
              from,
              Math.min(to, 1 / value),
              l -> Math.min(to - from, l) / STEPS);
    }
  };

  /** The share of the level that is spent on the interval of l. */
  private static final double NUISANCE_SHARE = 0.02;

  /** That interval is examined in so many steps, which adds 0.03 standard errors to a limit. */
  private static final int STEPS = 256;

  /** A limit is found to this precision, on the safe side; above 1, in proportion to its square. */
  private static final double PRECISION = 0x1p-16;

  /** Returns an approximate upper limit, which only orders outcomes; z is the normal quantile. */
  abstract double approximateLimit(double x, double n, double y, double m, double z);

  /**
   * Proves that the region's probability is within the level wherever the contrast is at least this
   * value, and l is between two ends.
   */
  abstract boolean excludes(
      RejectionRegion region, double level, double value, double from, double to);

  /**
   * Returns a number, not below {@code atLeast}, that the contrast exceeds with a probability of at
   * most the level. For a ratio it may be infinite.
   */
  double upperLimit(int x, int n, int y, int m, double level, double atLeast) {
    double largest = this == RATIO ? Double.POSITIVE_INFINITY : 1;
    double z = NormalDistribution.of(0, 1).inverseSurvivalProbability(level);
    RejectionRegion region =
        new RejectionRegion(
            n, m, (i, j) -> approximateLimit(i, n, j, m, z), approximateLimit(x, n, y, m, z));
    if (atLeast >= largest || !region.contains(x, y)) {
      return largest;
    }
    double tail = NUISANCE_SHARE * level / 2;
    double from = y == 0 ? 0 : BetaDistribution.of(y, m - y + 1).inverseCumulativeProbability(tail);
    double to = y == m ? 1 : BetaDistribution.of(y + 1, m - y).inverseSurvivalProbability(tail);
    double rest = level - 2 * tail;
    if (excludes(region, rest, atLeast, from, to)) {
      return atLeast;
    }
    // Bisection runs over t = value / (1 + |value|), which is finite for every value.
    double unproven = atLeast / (1 + Math.abs(atLeast));
    double proven = 1;
    while (proven - unproven > PRECISION) {
      double middle = (unproven + proven) / 2;
      if (excludes(region, rest, middle / (1 - Math.abs(middle)), from, to)) {
        proven = middle;
      } else {
        unproven = middle;
      }
    }
    return Math.min(largest, proven / (1 - Math.abs(proven)));
  }
}
