package io.github.fairdro.audit.internal;

import io.github.fairdro.audit.Certificate;
import io.github.fairdro.data.FairData;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Criterion;
import java.util.List;
import java.util.Optional;

/**
 * A data set with one classifier's scores on it, which every audit of the pair starts from.
 *
 * @param expectedGroups the groups without which no gap is reported: those of a model's training
 */
@SuppressWarnings("ArrayRecordComponent") // Shared for reading, and never compared.
public record Scored(FairData data, Scorer scorer, double[] scores, List<String> expectedGroups) {
  public static Scored of(FairData data, Scorer scorer) {
    return of(data, scorer, scorer.scores(data));
  }

  /** Takes scores that are already computed, and refuses any that overflowed. */
  public static Scored of(FairData data, Scorer scorer, double[] scores) {
    for (int row = 0; row < scores.length; row++) {
      if (!Double.isFinite(scores[row])) {
        throw new IllegalArgumentException(
            "The score of row " + row + " overflows. Rescale the features or the weights.");
      }
    }
    return new Scored(data, scorer, scores, List.of());
  }

  public Scored expecting(List<String> groups) {
    return new Scored(data, scorer, scores, groups);
  }

  /** Says why the criterion's gap is undefined on these rows, if it is. */
  public Optional<String> whyUndefined(Criterion criterion) {
    return Requirements.whyUndefined(criterion, data, expectedGroups);
  }

  /** Returns the worst gap that this adversary attains, or NaN if the gap is undefined. */
  public double worstUnfairness(Adversary adversary, Criterion criterion) {
    return whyUndefined(criterion).isPresent()
        ? Double.NaN
        : adversary.worstUnfairness(criterion, data.groupCount());
  }

  public ScoreRange range(Ambiguity ambiguity) {
    return scorer.range(data, scores, ambiguity);
  }

  public Adversary adversary(Ambiguity ambiguity, RowLoss loss) {
    return Adversary.of(ambiguity, data.rows(), range(ambiguity), loss);
  }

  public Certificate certificate(Ambiguity ambiguity, Criterion criterion) {
    Adversary adversary = adversary(ambiguity, new RowLoss.ZeroOneLoss());
    return new Certificate(
        adversary.worstLoss(),
        worstUnfairness(adversary, criterion),
        ambiguity,
        criterion,
        whyUndefined(criterion).orElse(""),
        Exclusions.of(!data.rows().equallyWeighted(), data.encoding(), true));
  }

  /** Returns +1 or −1 if every row that has weight gets that prediction, and otherwise 0. */
  public int constantPrediction() {
    boolean positive = false;
    boolean negative = false;
    for (int row = 0; row < scores.length && !(positive && negative); row++) {
      boolean counts = data.rows().weight(row) > 0;
      positive |= counts && scores[row] >= 0;
      negative |= counts && scores[row] < 0;
    }
    return positive == negative ? 0 : positive ? 1 : -1;
  }
}
