package io.github.fairdro.audit.internal;

import io.github.fairdro.audit.GroupRate;
import io.github.fairdro.audit.Interval;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * Exact 95% intervals for the largest gap and the smallest ratio between groups' rates.
 *
 * <p>Each of the k ordered pairs of groups gets an exact upper limit at the level 0.05 / k, so all
 * hold at once with 95% confidence (Bonferroni), however the widest pair was picked. A pair's upper
 * limit is the lower limit of the reversed pair, so the largest and the smallest of them are the
 * two ends of the interval.
 */
public final class DisparityLimits {
  private static final double LEVEL = 0.05;

  /**
   * The interval of the largest gap.
   *
   * @param higher with {@code lower}, the pair whose difference the sample shows best
   */
  public record GapLimits(Interval interval, GroupRate higher, GroupRate lower) {}

  private record RatePair(GroupRate first, GroupRate second) {
    int x() {
      return (int) Math.round(first.rate() * first.rows());
    }

    int n() {
      return first.rows();
    }

    int y() {
      return (int) Math.round(second.rate() * second.rows());
    }

    int m() {
      return second.rows();
    }
  }

  private final List<RatePair> pairs = new ArrayList<>();
  private final double level;
  private final double z;

  /**
   * Takes the rates of two or more groups, each over some unweighted rows, in one or two strata.
   */
  public DisparityLimits(List<GroupRate> rates) {
    for (int i = 0; i < rates.size(); i++) {
      for (int j = 0; j < rates.size(); j++) {
        if (i != j && rates.get(i).stratum() == rates.get(j).stratum()) {
          pairs.add(new RatePair(rates.get(i), rates.get(j)));
        }
      }
    }
    level = LEVEL / pairs.size();
    z = NormalDistribution.of(0, 1).inverseSurvivalProbability(level);
  }

  /** Returns the interval of the highest rate less the lowest. */
  public GapLimits gap() {
    List<RatePair> widestFirst = widestFirst(Contrast.DIFFERENCE);
    RatePair clearest = widestFirst.get(pairs.size() - 1);
    double lower = Math.max(0, -limit(Contrast.DIFFERENCE, clearest, -1));
    double upper = largestLimit(Contrast.DIFFERENCE, widestFirst, 0);
    return new GapLimits(new Interval(lower, upper), clearest.second(), clearest.first());
  }

  /** Returns the interval of the lowest rate over the highest. */
  public Interval ratio() {
    List<RatePair> widestFirst = widestFirst(Contrast.RATIO);
    return new Interval(
        1 / largestLimit(Contrast.RATIO, widestFirst, 1),
        Math.min(1, limit(Contrast.RATIO, widestFirst.get(pairs.size() - 1), 0)));
  }

  private List<RatePair> widestFirst(Contrast contrast) {
    Comparator<RatePair> byLimit =
        Comparator.comparingDouble(p -> contrast.approximateLimit(p.x(), p.n(), p.y(), p.m(), z));
    return pairs.stream().sorted(byLimit.reversed()).toList();
  }

  /** Once the widest pair's limit is known, most others need one check that they are below it. */
  private double largestLimit(Contrast contrast, List<RatePair> widestFirst, double atLeast) {
    double largest = atLeast;
    for (RatePair pair : widestFirst) {
      largest = limit(contrast, pair, largest);
    }
    return largest;
  }

  private double limit(Contrast contrast, RatePair pair, double atLeast) {
    return contrast.upperLimit(pair.x(), pair.n(), pair.y(), pair.m(), level, atLeast);
  }
}
