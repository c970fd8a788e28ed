package io.github.fairdro.audit.internal;

import io.github.fairdro.data.FairData;
import io.github.fairdro.problem.Ambiguity;
import org.jspecify.annotations.Nullable;

/** A scorecard's score, on rows under its own encoding. Its ball is in the original columns. */
public final class ScorecardScorer implements Scorer {
  private final double[] weights;
  private final double intercept;

  /** The last rows, which a curve or a fit's audit asks about several times. */
  private volatile @Nullable BandedRows recent;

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
    BandedRows rows = recent;
    if (rows == null || rows.rows() != data.rows()) {
      rows = new BandedRows(data.rows(), data.encoding().codes());
      recent = rows;
    }
    return new ScorecardRange(rows, weights, scores, ambiguity);
  }

  @Override
  public String toString() {
    return "a scorecard";
  }
}
