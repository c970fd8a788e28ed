package io.github.fairdro.audit;

import io.github.fairdro.audit.internal.Figures;
import io.github.fairdro.audit.internal.Sampling;
import io.github.fairdro.data.internal.Words;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Criterion;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A bound on a classifier's gap in the population, which allows for sampling error. If the rows are
 * independent draws from the population, then with probability at least {@link #confidence} over
 * those draws, the gap is at most {@link #worstUnfairness} on the population, and on every
 * distribution that moves its members' features within the radius. It rests on exact tests, so it
 * holds for any number of rows.
 *
 * <p>The radius is in the classifier's own encoded units. For a table those are the standard
 * deviations in its encoding, which only estimate the population's.
 *
 * <p>It does not hold for a classifier that was picked among several by results on the same rows.
 */
public final class Guarantee {
  private final double worstUnfairness;
  private final double confidence;
  private final Criterion criterion;
  private final Ambiguity ambiguity;
  private final List<String> groups;
  private final Sampling sampling;

  /**
   * Not public API: guarantees come from a fit, or from {@link Audit#population}.
   *
   * @hidden
   */
  public Guarantee(
      double worstUnfairness,
      double confidence,
      Criterion criterion,
      Ambiguity ambiguity,
      List<String> groups,
      Sampling sampling) {
    this.worstUnfairness = worstUnfairness;
    this.confidence = confidence;
    this.criterion = criterion;
    this.ambiguity = ambiguity;
    this.groups = List.copyOf(groups);
    this.sampling = sampling;
  }

  /** Returns the bound on the gap between any two groups; for a trained model it is η. */
  public double worstUnfairness() {
    return worstUnfairness;
  }

  /** Returns the least probability, over the draw of the rows, that the bound is true. */
  public double confidence() {
    return confidence;
  }

  /** Returns the criterion that the gap follows. */
  public Criterion criterion() {
    return criterion;
  }

  /** Returns the shifts of the population that the bound also holds for. */
  public Ambiguity ambiguity() {
    return ambiguity;
  }

  /** Returns the signs, if any, that the rows do not meet the assumption. */
  public List<String> warnings() {
    return sampling.warnings();
  }

  /**
   * Not public API: returns what the rows showed of how they were drawn.
   *
   * @hidden
   */
  public Sampling sampling() {
    return sampling;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Guarantee that
        && worstUnfairness == that.worstUnfairness
        && confidence == that.confidence
        && criterion == that.criterion
        && ambiguity.equals(that.ambiguity)
        && groups.equals(that.groups)
        && sampling.equals(that.sampling);
  }

  @Override
  public int hashCode() {
    return Objects.hash(worstUnfairness, confidence, criterion, ambiguity, groups, sampling);
  }

  /** Returns the guarantee as one sentence with its assumption, after any warnings. */
  @Override
  public String toString() {
    return Words.format(
        "%sIf the rows are independent draws from the people who will be scored, then with %s%%"
            + " confidence the gap in %s between the groups %s is at most %s among those people%s%s.",
        warnings().isEmpty() ? "" : "Warning: " + String.join(" ", warnings()) + "\n",
        BigDecimal.valueOf(confidence).movePointRight(2).stripTrailingZeros().toPlainString(),
        Figures.ratesOf(criterion),
        Words.quoteAll(groups),
        Figures.shortBound(worstUnfairness),
        sampling.rowsDropped() ? ", leaving aside such as loading dropped" : "",
        ambiguity.movesFeatures() ? shifts() : "");
  }

  private String shifts() {
    boolean trusted =
        Arrays.stream(ambiguity.featureScales().orElse(new double[0])).anyMatch(s -> s == 0);
    return Words.format(
        ", also after any shift of their numeric features%s by %s, in the model's units",
        trusted ? ", trusted ones aside," : "", ambiguity);
  }
}
