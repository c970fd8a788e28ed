package io.github.fairdro.audit.internal;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Criterion;
import io.github.fairdro.problem.Stratum;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** One fairness constraint: the rate of the group {@code above} less that of {@code below}. */
public record Comparison(Stratum stratum, int above, int below) {
  /** Returns the constraints of a criterion: each stratum with each ordered pair of groups. */
  public static List<Comparison> all(Criterion criterion, int groupCount) {
    List<Comparison> all = new ArrayList<>();
    for (Stratum stratum : criterion.strata()) {
      for (int above = 0; above < groupCount; above++) {
        for (int below = 0; below < groupCount; below++) {
          if (above != below) {
            all.add(new Comparison(stratum, above, below));
          }
        }
      }
    }
    return all;
  }

  /** Adds up a quantity over the cells of a group that belong to a stratum. */
  public static double sum(Stratum stratum, int group, IntToDoubleFunction ofCell) {
    double sum = 0;
    for (int label = -1; label <= 1; label += 2) {
      sum += stratum.includes(label) ? ofCell.applyAsDouble(Rows.cellOf(group, label)) : 0;
    }
    return sum;
  }

  /** Returns the constraint on the same two rates in the other order. */
  public Comparison reversed() {
    return new Comparison(stratum, /* above= */ below, /* below= */ above);
  }

  /** Returns which way a score in this cell widens the gap: +1, −1, or 0 if it does not count. */
  public int direction(int cell) {
    int group = Rows.groupOfCell(cell);
    if (!stratum.includes(Rows.labelOfCell(cell))) {
      return 0;
    }
    return group == above ? 1 : group == below ? -1 : 0;
  }

  /**
   * Returns mean(high) + mean(low) − 1 from the sums by cell, or NaN if a mean has no rows. There
   * is one division, so counts whose gap is exactly 1/10 give exactly the double 0.1.
   */
  double gap(IntToDoubleFunction weight, IntToDoubleFunction high, IntToDoubleFunction low) {
    double unit = Rows.unitOf(Math.max(sum(stratum, above, weight), sum(stratum, below, weight)));
    double aboveWeight = unit * sum(stratum, above, weight);
    double belowWeight = unit * sum(stratum, below, weight);
    double aboveSelected = unit * sum(stratum, above, high);
    double belowSelected = belowWeight - unit * sum(stratum, below, low);
    return (aboveSelected * belowWeight - belowSelected * aboveWeight)
        / (aboveWeight * belowWeight);
  }
}
