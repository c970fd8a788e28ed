package io.github.fairdro.audit;

import io.github.fairdro.audit.internal.Figures;

/** A 95% confidence interval. Both ends are NaN when its figure is undefined. */
public record Interval(double lower, double upper) {
  static final Interval UNDEFINED = new Interval(Double.NaN, Double.NaN);

  /** Returns the two ends, rounded outwards. */
  @Override
  public String toString() {
    return Double.isNaN(lower)
        ? Figures.rounded(lower)
        : Figures.roundedDown(lower) + " to " + Figures.roundedUp(upper);
  }
}
