package io.github.fairdro.audit.internal;

import io.github.fairdro.data.FairData;
import io.github.fairdro.problem.Ambiguity;

/** A source of scores: a classifier, which predicts +1 when the score is 0 or more. */
public interface Scorer {
  /** Returns every row's score, or refuses rows that this classifier cannot read. */
  double[] scores(FairData data);

  /**
   * Returns how far those scores can change under the ambiguity set's norm and feature scales, or
   * refuses a set for which that cannot be said exactly.
   */
  ScoreRange range(FairData data, double[] scores, Ambiguity ambiguity);
}
