package io.github.fairdro.experiment.internal;

import java.util.List;

/** A mean accuracy and a mean gap. */
public record FrontierPoint(double accuracy, double gap) {
  public static FrontierPoint of(MethodOutcomes line) {
    return new FrontierPoint(Estimate.mean(line.accuracies()), Estimate.mean(line.gaps()));
  }

  public boolean beats(FrontierPoint other) {
    return accuracy >= other.accuracy && gap <= other.gap && !equals(other);
  }

  /**
   * Returns the least gap with at least this accuracy, at a point or between two, or infinity. A
   * coin toss between two settings attains the means between them.
   */
  public static double leastGap(List<FrontierPoint> points, double accuracy) {
    double least = Double.POSITIVE_INFINITY;
    for (FrontierPoint above : points) {
      if (above.accuracy >= accuracy && !Double.isNaN(above.gap)) {
        least = Math.min(least, above.gap);
        for (FrontierPoint below : points) {
          if (below.accuracy < accuracy && !Double.isNaN(below.gap)) {
            double share = (accuracy - below.accuracy) / (above.accuracy - below.accuracy);
            least = Math.min(least, below.gap + share * (above.gap - below.gap));
          }
        }
      }
    }
    return least;
  }
}
