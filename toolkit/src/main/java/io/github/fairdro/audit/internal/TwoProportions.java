package io.github.fairdro.audit.internal;

import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * An exact unconditional test of "u − l &gt; bound", from independent counts X ~ Binomial(n, u) and
 * Y ~ Binomial(m, l). Whatever u and l are, a true hypothesis is rejected with probability at most
 * the level. No approximation enters that statement.
 *
 * <p>The method is Barnard's (1947), with Buehler's (1957) ordering by an approximate confidence
 * limit. The outcomes (x, y) are ordered by Newcombe's upper limit for u − l, and the rejection
 * region is the largest initial part of that order whose size is proven to be within the level. The
 * order decides only the power. Not thread-safe.
 */
public final class TwoProportions {
  /** The narrowest interval of l that is examined. It costs the test at most this much margin. */
  private static final double RATE_RESOLUTION = 0x1p-12;

  /** Critical values and confidence limits are found to this precision, on the safe side. */
  private static final double PRECISION = 0x1p-16;

  private final int n;
  private final int m;
  private final double level;
  private final double bound;
  private final double z;

  /** The region of this critical value is known to be within the level, and that one's is not. */
  private double allowed = -2;

  private double tooLarge = 2;

  /** Sets up the test for n ≥ 1 and m ≥ 1 trials. */
  public TwoProportions(int n, int m, double level, double bound) {
    this.n = n;
    this.m = m;
    this.level = level;
    this.bound = bound;
    z = NormalDistribution.of(0, 1).inverseSurvivalProbability(Math.min(level, 0.25));
  }

  /** Returns whether these counts reject the hypothesis, and so show that u − l ≤ bound. */
  public boolean rejects(int x, int y) {
    if (bound >= 1) {
      return true;
    }
    // The critical value is bisected only as far as this outcome needs.
    double statistic = approximateLimit(x, n, y, m, z);
    while (allowed < statistic && statistic < tooLarge && tooLarge - allowed > PRECISION) {
      double middle = (allowed + tooLarge) / 2;
      if (withinLevel(region(middle), bound)) {
        allowed = middle;
      } else {
        tooLarge = middle;
      }
    }
    return statistic <= allowed && region(statistic).contains(x, y);
  }

  /**
   * Returns an upper confidence limit for u − l at the confidence 1 − level: the least number, not
   * below this test's bound, that these counts show u − l to be within.
   */
  public double upperLimit(int x, int y) {
    RejectionRegion region = region(approximateLimit(x, n, y, m, z));
    if (!region.contains(x, y)) {
      return 1;
    }
    if (withinLevel(region, bound)) {
      return bound;
    }
    double unproven = bound;
    double proven = 1;
    while (proven - unproven > PRECISION) {
      double middle = (unproven + proven) / 2;
      if (withinLevel(region, middle)) {
        proven = middle;
      } else {
        unproven = middle;
      }
    }
    return proven;
  }

  /**
   * Returns Newcombe's upper limit for u − l, which joins the two Wilson limits. It is approximate:
   * good for ordering outcomes and for planning, never for a decision.
   *
   * @param z the normal quantile of the confidence
   */
  public static double approximateLimit(double x, double n, double y, double m, double z) {
    double above = wilsonMargin(x / n, n, z);
    double below = wilsonMargin(1 - y / m, m, z);
    return x / n - y / m + Math.sqrt(above * above + below * below);
  }

  /** Returns how far Wilson's upper limit lies above the observed rate. */
  static double wilsonMargin(double rate, double trials, double z) {
    double prior = z * z / trials;
    return (prior * (0.5 - rate) + Math.sqrt(prior * (rate * (1 - rate) + prior / 4)))
        / (1 + prior);
  }

  private RejectionRegion region(double critical) {
    return new RejectionRegion(n, m, (x, y) -> approximateLimit(x, n, y, m, z), critical);
  }

  /**
   * Proves that the region's probability is within the level wherever u − l ≥ difference. That
   * probability falls with u and rises with l, so it is largest on the line u = l + difference.
   */
  private boolean withinLevel(RejectionRegion region, double difference) {
    return region.isWithin(level, l -> l + difference, 0, 1 - difference, l -> RATE_RESOLUTION);
  }
}
