package io.github.fairdro.experiment;

import static io.github.fairdro.data.internal.Words.refusal;

import io.github.fairdro.data.internal.Words;
import io.github.fairdro.experiment.internal.FrontierPoint;
import java.util.Comparator;

/** How {@link CrossValidation} chooses from mean validation figures. Ties go to the first value. */
public final class Rule {
  private final double gapWeight;
  private final double gapBound;

  private Rule(double gapWeight, double gapBound) {
    this.gapWeight = gapWeight;
    this.gapBound = gapBound;
  }

  /**
   * Chooses the most accurate value whose validation gap is within a bound. If there is none, it
   * chooses the smallest gap, and the tuning warns of it.
   */
  public static Rule gapAtMost(double bound) {
    if (!(bound >= 0 && bound <= 1)) {
      throw refusal("The bound on the validation gap is %s. Give one from 0 to 1.", bound);
    }
    return new Rule(0, bound);
  }

  /** Chooses the largest accuracy − ½ · unfairness, which a constant classifier often has. */
  public static Rule paperScore() {
    return score(0.5);
  }

  /** Chooses the largest accuracy − weight · unfairness. A weight of 0 looks at accuracy alone. */
  public static Rule score(double weight) {
    if (!(weight >= 0) || Double.isInfinite(weight)) {
      throw refusal("The weight of unfairness is %s. Give a finite one, 0 or more.", weight);
    }
    return new Rule(weight, Double.POSITIVE_INFINITY);
  }

  boolean admits(FrontierPoint point) {
    return point.gap() <= gapBound;
  }

  /** Orders points from the best to the worst. */
  Comparator<FrontierPoint> order() {
    return Comparator.<FrontierPoint>comparingDouble(point -> admits(point) ? 0 : point.gap())
        .thenComparingDouble(point -> gapWeight * point.gap() - point.accuracy());
  }

  @Override
  public String toString() {
    return Double.isFinite(gapBound)
        ? "the best accuracy with a gap of at most " + Words.number(gapBound)
        : "the best accuracy − " + Words.number(gapWeight) + " · unfairness";
  }
}
