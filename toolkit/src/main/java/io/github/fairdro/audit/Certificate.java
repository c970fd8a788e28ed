package io.github.fairdro.audit;

import io.github.fairdro.audit.internal.Exclusions;
import io.github.fairdro.audit.internal.Figures;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Criterion;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The true worst error and worst unfairness of a classifier over a whole ambiguity set. Both are
 * attained, each by its own distribution. They say nothing of distributions outside the set, and a
 * test sample usually lies outside it. A {@link Guarantee} is about the population.
 */
public final class Certificate {
  private final double worstError;
  private final double worstUnfairness;
  private final Ambiguity ambiguity;
  private final Criterion criterion;
  private final String whyUndefined;
  private final Exclusions exclusions;

  /**
   * Not public API: certificates come from {@link Audit}.
   *
   * @hidden
   */
  public Certificate(
      double error,
      double unfairness,
      Ambiguity ambiguity,
      Criterion criterion,
      String whyUndefined,
      Exclusions exclusions) {
    this.worstError = error;
    this.worstUnfairness = unfairness;
    this.ambiguity = ambiguity;
    this.criterion = criterion;
    this.whyUndefined = whyUndefined;
    this.exclusions = exclusions;
  }

  /**
   * Not public API: returns the same figures, for a model that has or lacks a guarantee.
   *
   * @hidden
   */
  public Certificate beside(Optional<Guarantee> guarantee) {
    Exclusions left =
        new Exclusions(exclusions.weighted(), exclusions.categories(), guarantee.isEmpty());
    return new Certificate(worstError, worstUnfairness, ambiguity, criterion, whyUndefined, left);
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

  /** Returns whether the figures are for rows of unequal weight. */
  public boolean isWeighted() {
    return exclusions.weighted();
  }

  /**
   * Returns what the figures do not cover, one sentence each: the rows without their weights, wrong
   * categories, and sampling error, each where it applies.
   */
  public List<String> limits() {
    return exclusions.sentences();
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

  /** Returns the certificate in plain words, and then its {@link #limits}. */
  @Override
  public String toString() {
    return Stream.concat(Stream.of(statement()), limits().stream())
        .collect(Collectors.joining(" "));
  }

  /** Returns the two figures in one sentence. They are rounded up, so that it stays true. */
  public String statement() {
    return String.format(
        Locale.ROOT,
        "For every distribution near the sample (%s), the error is at most %s and the gap in %s"
            + " between groups is %s.",
        ambiguity,
        Figures.roundedUp(worstError),
        Figures.ratesOf(criterion),
        Double.isNaN(worstUnfairness)
            ? "undefined, as " + whyUndefined
            : "at most " + Figures.roundedUp(worstUnfairness));
  }
}
