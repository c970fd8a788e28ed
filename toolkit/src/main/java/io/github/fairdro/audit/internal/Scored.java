package io.github.fairdro.audit.internal;

import io.github.fairdro.audit.Certificate;
import io.github.fairdro.data.FairData;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Criterion;
import java.util.List;

/** A data set with one classifier's scores on it, which every audit of the pair starts from. */
@SuppressWarnings("ArrayRecordComponent") // Shared for reading, and never compared.
public record Scored(FairData data, Scorer scorer, double[] scores) {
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
    return new Scored(data, scorer, scores);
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
        adversary.worstUnfairness(criterion, data.groupCount()),
        ambiguity,
        criterion,
        Requirements.whyUndefined(criterion, data, List.of()).orElse(""),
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
