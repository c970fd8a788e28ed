package io.github.fairdro.data.internal.encoding;

import io.github.fairdro.data.internal.Tally;
import java.util.ArrayList;
import java.util.List;

/** Learns a column's code from weighted rows. A row of weight 0 has no influence. */
public final class CodeLearner {
  private CodeLearner() {}

  /** Learns the code; the weights are empty when every row weighs 1. */
  public static ColumnCode learn(ColumnValues column, double[] weights) {
    return column instanceof ColumnValues.Numbers numbers
        ? standardise(numbers, weights)
        : oneHot(column.asCategories(), weights);
  }

  /**
   * Learns as {@link #learn} does, but also lists the categories that only weightless rows have.
   */
  public static ColumnCode learnWithAllCategories(ColumnValues column, double[] weights) {
    ColumnCode code = learn(column, weights);
    if (!(code instanceof ColumnCode.OneHot some)) {
      return code;
    }
    List<String> all = oneHot(column.asCategories(), new double[0]).categories();
    int commonest = some.width() == 0 ? 0 : all.indexOf(some.categories().get(some.commonest()));
    return new ColumnCode.OneHot(column.name(), all, commonest);
  }

  private static ColumnCode standardise(ColumnValues.Numbers column, double[] weights) {
    double[] values = column.values();
    double lowest = Double.POSITIVE_INFINITY;
    double highest = Double.NEGATIVE_INFINITY;
    Tally sums = new Tally(3);
    for (int row = 0; row < values.length; row++) {
      double weight = weight(column, weights, row);
      if (weight > 0) {
        lowest = Math.min(lowest, values[row]);
        highest = Math.max(highest, values[row]);
        sums.add(0, weight);
      }
    }
    if (lowest >= highest) {
      return new ColumnCode.Standardised(column.name(), lowest == highest ? lowest : 0, 1);
    }
    // Dividing by a power of two is exact, and keeps the squares from overflowing or vanishing.
    double unit = Math.scalb(1.0, Math.getExponent(Math.max(-lowest, highest)));
    for (int row = 0; row < values.length; row++) {
      double weight = weight(column, weights, row);
      sums.add(1, weight > 0 ? weight * (values[row] / unit) : 0);
    }
    double mean = sums.sum(1) / sums.sum(0);
    for (int row = 0; row < values.length; row++) {
      double weight = weight(column, weights, row);
      double distance = weight > 0 ? values[row] / unit - mean : 0;
      sums.add(2, weight * (distance * distance));
    }
    double deviation = Math.sqrt(sums.sum(2) / sums.sum(0)) * unit;
    return new ColumnCode.Standardised(column.name(), mean * unit, deviation > 0 ? deviation : 1);
  }

  private static ColumnCode.OneHot oneHot(ColumnValues.Categories column, double[] weights) {
    Tally totals = new Tally(column.levels().size());
    for (int row = 0; row < column.size(); row++) {
      if (!column.isMissing(row)) {
        totals.add(column.codes()[row], weight(column, weights, row));
      }
    }
    List<String> seen = new ArrayList<>();
    int commonest = 0;
    double largest = 0;
    for (int level = 0; level < column.levels().size(); level++) {
      if (totals.sum(level) > largest) {
        largest = totals.sum(level);
        commonest = seen.size();
      }
      if (totals.sum(level) > 0) {
        seen.add(column.levels().get(level));
      }
    }
    return new ColumnCode.OneHot(column.name(), seen, commonest);
  }

  private static double weight(ColumnValues column, double[] weights, int row) {
    return column.isMissing(row) ? 0 : weights.length == 0 ? 1 : weights[row];
  }
}
