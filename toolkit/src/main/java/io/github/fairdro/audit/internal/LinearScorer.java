package io.github.fairdro.audit.internal;

import io.github.fairdro.data.FairData;
import io.github.fairdro.problem.Ambiguity;

/** The score w·x + b. */
public final class LinearScorer implements Scorer {
  private final double[] weights;
  private final double intercept;

  public LinearScorer(double[] weights, double intercept) {
    this.weights = weights.clone();
    this.intercept = intercept;
  }

  @Override
  public double[] scores(FairData data) {
    if (weights.length != data.featureCount()) {
      throw new IllegalArgumentException(
          "The classifier has "
              + weights.length
              + " weights, but the data has "
              + data.featureCount()
              + " encoded features. Give one weight for each of data.featureNames().");
    }
    return data.rows().scores(weights, intercept);
  }

  @Override
  public ScoreRange range(FairData data, double[] scores, Ambiguity ambiguity) {
    return new LinearRange(data.rows(), weights, scores, ambiguity);
  }

  @Override
  public String toString() {
    return weights.length + " weights";
  }
}
