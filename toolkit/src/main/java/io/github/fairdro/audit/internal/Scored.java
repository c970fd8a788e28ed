package io.github.fairdro.audit.internal;

import io.github.fairdro.audit.Certificate;
import io.github.fairdro.data.FairData;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Criterion;
import java.util.List;

/** A data set with one classifier's scores on it, which every audit of the pair starts from. */
@SuppressWarnings("ArrayRecordComponent") // Shared for reading, and never compared.
public record Scored(FairData data, double[] weights, double[] scores) {
  /** Scores the rows, and refuses weights that do not fit them. */
  public static Scored of(FairData data, double[] w, double b) {
    if (w.length != data.featureCount()) {
      throw new IllegalArgumentException(
          "The classifier has "
              + w.length
              + " weights, but the data has "
              + data.featureCount()
              + " encoded features. Give one weight for each of data.featureNames().");
    }
    return of(data, w, data.rows().scores(w, b));
  }

  /** Takes scores that are already computed, and refuses any that overflowed. */
  public static Scored of(FairData data, double[] w, double[] scores) {
    for (int row = 0; row < scores.length; row++) {
      if (!Double.isFinite(scores[row])) {
        throw new IllegalArgumentException(
            "The score of row " + row + " overflows. Rescale the features or the weights.");
      }
    }
    return new Scored(data, w, scores);
  }

  public Adversary adversary(Ambiguity ambiguity, Gauge gauge) {
    return Adversary.of(ambiguity, data.rows(), scores, ambiguity.sensitivity(weights), gauge);
  }

  public Certificate certificate(Ambiguity ambiguity, Criterion criterion) {
    Adversary adversary = adversary(ambiguity, new Gauge.ZeroOne());
    return Certificate.of(
        adversary.worstLoss(),
        adversary.worstUnfairness(criterion, data.groupCount()),
        ambiguity,
        criterion,
        Coverage.whyUndefined(criterion, data, List.of()).orElse(""));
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
