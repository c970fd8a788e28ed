package io.github.fairdro.solver.smooth;

import static io.github.fairdro.data.internal.Words.quote;

import io.github.fairdro.data.Encoding;
import io.github.fairdro.data.internal.ColumnNames;
import io.github.fairdro.data.internal.Words;
import io.github.fairdro.problem.internal.ScorecardRules;
import io.github.fairdro.problem.internal.ScorecardRules.ColumnRule;
import io.github.fairdro.problem.internal.ScorecardRules.Trend;
import java.util.Arrays;
import java.util.List;

/**
 * The shape of one column's points.
 *
 * @param direction +1 if they may not fall as the value grows, −1 if they may not rise, or 0
 * @param linear whether they lie on a straight line, in place of steps
 */
public record ColumnShape(int direction, boolean linear) {
  /** Returns the shape of each column of an encoding, or refuses rules that do not fit it. */
  public static List<ColumnShape> of(ScorecardRules rules, Encoding encoding) {
    ColumnNames names = new ColumnNames(encoding.columns());
    ColumnShape[] shapes = new ColumnShape[encoding.columns().size()];
    Arrays.fill(shapes, new ColumnShape(0, false));
    for (ColumnRule rule : rules.rules()) {
      if (!names.contains(rule.column())) {
        throw Words.refusal(
            "%s names %s, which is no feature column. The features are %s.",
            rule.trend().call(), quote(rule.column()), Words.quoteAll(encoding.columns()));
      }
      int index = names.indexOf(rule.column());
      if (encoding.categoricalColumns().contains(encoding.columns().get(index))) {
        throw Words.refusal(
            "%s names %s, which holds categories, and those have no order. Name only numeric"
                + " columns.",
            rule.trend().call(), quote(rule.column()));
      }
      ColumnShape old = shapes[index];
      int direction = rule.trend() == Trend.INCREASING ? 1 : -1;
      if (rule.trend() == Trend.LINEAR) {
        shapes[index] = new ColumnShape(old.direction, true);
      } else if (old.direction == -direction) {
        throw Words.refusal(
            "Column %s is named in both increasing and decreasing. Keep one, or drop the column.",
            quote(rule.column()));
      } else {
        shapes[index] = new ColumnShape(direction, old.linear);
      }
    }
    return List.of(shapes);
  }

  /** Returns the slope nearest to a given one that has this direction. */
  double nearestSlope(double slope) {
    return direction * slope < 0 ? 0 : slope;
  }

  /**
   * Returns the values nearest to some given ones that have this direction, by pooling adjacent
   * violators.
   *
   * @param weights above 0, for the first so many values; any further value stays as it is
   */
  double[] nearestSteps(double[] values, double[] weights) {
    double[] means = values.clone();
    double[] totals = weights.clone();
    int[] ends = new int[weights.length];
    int blocks = 0;
    for (int k = 0; k < weights.length; k++, blocks++) {
      means[blocks] = values[k];
      totals[blocks] = weights[k];
      for (; blocks > 0 && direction * (means[blocks] - means[blocks - 1]) < 0; blocks--) {
        totals[blocks - 1] += totals[blocks];
        means[blocks - 1] +=
            (means[blocks] - means[blocks - 1]) * totals[blocks] / totals[blocks - 1];
      }
      ends[blocks] = k + 1;
    }
    double[] pooled = values.clone();
    for (int block = 0; block < blocks; block++) {
      Arrays.fill(pooled, block == 0 ? 0 : ends[block - 1], ends[block], means[block]);
    }
    return pooled;
  }
}
