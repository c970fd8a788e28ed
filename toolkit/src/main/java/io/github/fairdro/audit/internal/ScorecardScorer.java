package io.github.fairdro.audit.internal;

import io.github.fairdro.data.FairData;
import io.github.fairdro.problem.Ambiguity;

/** A scorecard's score, on rows under its own encoding. Its ball is in the original columns. */
public final class ScorecardScorer implements Scorer {
  private final double[] weights;
  private final double intercept;

  public ScorecardScorer(double[] weights, double intercept) {
    this.weights = weights.clone();
    this.intercept = intercept;
  }

  @Override
  public double[] scores(FairData data) {
    return data.rows().scores(weights, intercept);
  }

  @Override
  public ScoreRange range(FairData data, double[] scores, Ambiguity ambiguity) {
    BandedRows rows = new BandedRows(data.rows(), data.encoding().codes());
    return new ScorecardRange(rows, weights, scores, ambiguity);
  }

  @Override
  public String toString() {
    return "a scorecard";
  }
}
