package io.github.fairdro.experiment;

import java.util.List;

/** A mean accuracy and a mean gap. */
record Point(double accuracy, double gap) {
  static Point of(Line line) {
    return new Point(Estimate.mean(line.accuracies()), Estimate.mean(line.gaps()));
  }

  boolean beats(Point other) {
    return accuracy >= other.accuracy && gap <= other.gap && !equals(other);
  }

  /**
   * Returns the least gap with at least this accuracy, at a point or between two, or infinity. A
   * coin toss between two settings attains the means between them.
   */
  static double leastGap(List<Point> points, double accuracy) {
    double least = Double.POSITIVE_INFINITY;
    for (Point above : points) {
      if (above.accuracy >= accuracy && !Double.isNaN(above.gap)) {
        least = Math.min(least, above.gap);
        for (Point below : points) {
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
