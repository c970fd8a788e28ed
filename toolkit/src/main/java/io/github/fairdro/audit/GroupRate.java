package io.github.fairdro.audit;

import io.github.fairdro.audit.internal.Figures;
import io.github.fairdro.problem.Stratum;
import org.apache.commons.statistics.distribution.BetaDistribution;

/**
 * The share of one group's rows, within a stratum, that is predicted +1, with its 95%
 * Clopper–Pearson interval.
 *
 * @param group the group's name
 * @param rows how many rows the rate is taken over
 * @param effectiveRows the sample size behind the interval: (Σ weight)² / Σ weight², which is
 *     {@code rows} when all weights are equal
 * @param rate the rate, or NaN when there are no rows
 */
public record GroupRate(
    String group, Stratum stratum, int rows, double effectiveRows, double rate) {
  private static final double TAIL = 0.025;

  /** Returns the lower end of the interval, or NaN when there are no rows. */
  public double lower() {
    return lowerEnd(rate);
  }

  /** Returns the upper end of the interval, or NaN when there are no rows. */
  public double upper() {
    return 1 - lowerEnd(1 - rate);
  }

  private double lowerEnd(double share) {
    if (!(share > 0)) {
      return share;
    }
    double successes = share * effectiveRows;
    return BetaDistribution.of(successes, effectiveRows - successes + 1)
        .inverseCumulativeProbability(TAIL);
  }

  @Override
  public String toString() {
    String head = group + ": " + stratum.rateName() + " " + Figures.rounded(rate);
    if (rows == 0) {
      return head + " (no rows)";
    }
    return head
        + " (95% interval "
        + Figures.rounded(lower())
        + " to "
        + Figures.rounded(upper())
        + ", "
        + rows
        + (rows == 1 ? " row)" : " rows)");
  }
}
