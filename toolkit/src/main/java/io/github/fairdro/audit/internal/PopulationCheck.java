package io.github.fairdro.audit.internal;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.data.internal.Words;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Criterion;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Tests a classifier's worst gap on the population, with rows that did not shape it.
 *
 * <p>Let u(g) be the probability that a member of group g's stratum has a highest score of 0 or
 * more, and l(g) that of a lowest score of 0 or more. The worst gap within the radius of the
 * population is the largest u(g) − l(g′). Given the number of held-out rows in each group's
 * stratum, the counts behind u(g) and l(g′) are independent binomials.
 *
 * <p>A classifier passes only if it passes for every comparison. That is an intersection–union
 * test, so each comparison may use the whole level. Not thread-safe.
 */
public final class PopulationCheck {
  /** The two binomial counts of a comparison: x of n, and y of m. */
  private record Counts(int x, int n, int y, int m) {
    static Counts of(CellSums sums, Comparison pair) {
      int m = (int) sums.weight(pair.stratum(), pair.below());
      return new Counts(
          (int) sums.high(pair.stratum(), pair.above()),
          (int) sums.weight(pair.stratum(), pair.above()),
          m - (int) sums.low(pair.stratum(), pair.below()),
          m);
    }
  }

  private final List<Comparison> comparisons;
  private final double level;
  private final double eta;
  private final Map<List<Integer>, TwoProportions> testsBySizes = new HashMap<>();

  /** Sets up the test of "one of these comparisons has a worst gap above η". */
  public PopulationCheck(List<Comparison> comparisons, double level, double eta) {
    this.comparisons = List.copyOf(comparisons);
    this.level = level;
    this.eta = eta;
  }

  /** Counts the rows that may be accepted and those that may be refused. Each must weigh 1. */
  public static CellSums count(Rows rows, ScoreRange range, Ambiguity ambiguity) {
    if (rows.weighted()) {
      throw new IllegalStateException("An exact test counts rows, and takes no weights.");
    }
    return CellSums.of(rows, range, ambiguity, new RowLoss.ZeroOneLoss());
  }

  /** Returns whether the counts show every comparison's worst gap to be at most η. */
  public boolean passes(CellSums sums) {
    for (Comparison comparison : comparisons) {
      Counts counts = Counts.of(sums, comparison);
      if (counts.n() == 0
          || counts.m() == 0
          || !testsBySizes
              .computeIfAbsent(
                  List.of(counts.n(), counts.m()),
                  sizes -> new TwoProportions(counts.n(), counts.m(), level, eta))
              .rejects(counts.x(), counts.y())) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns an upper confidence limit for the worst gap: the largest limit of any comparison. It is
   * too low only if the limit of the comparison with the widest true gap is.
   */
  public static double upperLimit(CellSums sums, Criterion criterion, double confidence) {
    double limit = 0;
    for (Comparison comparison : Comparison.all(criterion, sums.cellCount() / 2)) {
      Counts counts = Counts.of(sums, comparison);
      limit =
          new TwoProportions(counts.n(), counts.m(), 1 - confidence, limit)
              .upperLimit(counts.x(), counts.y());
    }
    return limit;
  }

  /** Returns the confidence, or refuses it. */
  public static double checkedConfidence(double confidence) {
    if (!(confidence > 0 && confidence < 1)) {
      throw Words.refusal(
          "The confidence must lie strictly between 0 and 1, such as 0.95, but is %s.", confidence);
    }
    return confidence;
  }

  /** Refuses what would make the counts other than binomial, or the worst gap other than theirs. */
  public static void checkApplies(String call, Ambiguity ambiguity, Rows rows) {
    if (!rows.equallyWeighted()) {
      throw Words.refusal(
          "%s cannot be combined with unequal row weights: its exact test counts independent rows,"
              + " and weighted rows stand for another population. Use the rows without weights. To"
              + " make one kind of error count more, use costs(falsePositive, falseNegative).",
          call);
    }
    if (ambiguity.flips().share() > 0) {
      throw Words.refusal(
          "%s cannot be combined with flips: its exact test takes each row's group and label as"
              + " right. Use one of the two.",
          call);
    }
  }
}
