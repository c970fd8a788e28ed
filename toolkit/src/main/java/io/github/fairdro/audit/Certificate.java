package io.github.fairdro.audit;

import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Criterion;
import io.github.fairdro.problem.Stratum;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The true worst error and worst unfairness of a classifier over a whole ambiguity set. Both are
 * attained, each by its own distribution. They say nothing of distributions outside the set, and a
 * test sample usually lies outside it.
 */
public final class Certificate {
  private final double worstError;
  private final double worstUnfairness;
  private final Ambiguity ambiguity;
  private final Criterion criterion;
  private final String whyUndefined;

  private Certificate(
      double error, double unfairness, Ambiguity ambiguity, Criterion criterion, String why) {
    this.worstError = error;
    this.worstUnfairness = unfairness;
    this.ambiguity = ambiguity;
    this.criterion = criterion;
    this.whyUndefined = why;
  }

  /**
   * Not public API: certificates come from {@link Audit}.
   *
   * @hidden
   */
  public static Certificate of(
      double error, double unfairness, Ambiguity ambiguity, Criterion criterion, String why) {
    return new Certificate(error, unfairness, ambiguity, criterion, why);
  }

  /** Returns the largest share of wrong predictions under any distribution in the set. */
  public double worstError() {
    return worstError;
  }

  /**
   * Returns the largest gap between two groups' rates under any distribution in the set, or NaN if
   * a group lacks the rows that the criterion averages over.
   */
  public double worstUnfairness() {
    return worstUnfairness;
  }

  /** Returns why the unfairness is undefined, or an empty text when it is defined. */
  public String whyUndefined() {
    return whyUndefined;
  }

  /** Returns the set of distributions that the figures hold for. */
  public Ambiguity ambiguity() {
    return ambiguity;
  }

  /** Returns the criterion that the unfairness follows. */
  public Criterion criterion() {
    return criterion;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Certificate that
        && Double.compare(worstError, that.worstError) == 0
        && Double.compare(worstUnfairness, that.worstUnfairness) == 0
        && ambiguity.equals(that.ambiguity)
        && criterion == that.criterion;
  }

  @Override
  public int hashCode() {
    return Objects.hash(worstError, worstUnfairness, ambiguity, criterion);
  }

  /** Returns the certificate in plain words. Figures are rounded up, so that it stays true. */
  @Override
  public String toString() {
    String rates =
        criterion.strata().stream().map(Stratum::rateName).collect(Collectors.joining(" or "));
    return String.format(
        Locale.ROOT,
        "For every distribution near the sample (%s), the error is at most %s and the gap in %s"
            + " between groups is %s.",
        ambiguity,
        Figures.roundedUp(worstError),
        rates,
        Double.isNaN(worstUnfairness)
            ? "undefined, as " + whyUndefined
            : "at most " + Figures.roundedUp(worstUnfairness));
  }
}
