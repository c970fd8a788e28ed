package io.github.fairdro.data.internal.encoding;

import io.github.fairdro.data.Encoding;
import io.github.fairdro.data.internal.Tally;
import io.github.fairdro.data.internal.file.ValueRange;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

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

  /**
   * Learns a scorecard's code, so far without cuts. It lists every category. Numbers from arrays
   * keep the unit 1.
   *
   * @param present the encoding that the column has now
   */
  public static ColumnCode learnForScorecard(
      ColumnValues column, Encoding present, double[] weights) {
    if (!(column instanceof ColumnValues.Numbers numbers)) {
      List<String> all = oneHot(column.asCategories(), new double[0]).categories();
      return new ColumnCode.OneHot(column.name(), all, ColumnCode.OneHot.MISSING_APART);
    }
    ColumnCode.Standardised units = standardise(numbers, weights);
    double unit = present.isOfArrays() ? 1 : units.deviation();
    return new ColumnCode.Steps(column.name(), units.mean(), unit, List.of());
  }

  /** Returns an interval around a column's values, if it has any. */
  static Optional<ValueRange> range(ColumnValues.Numbers column, double[] weights) {
    Extent extent = extent(column, weights);
    return extent.lowest <= extent.highest
        ? Optional.of(ValueRange.around(extent.lowest, extent.highest))
        : Optional.empty();
  }

  /** Returns a column's deviation, which is 0 if it is constant. */
  static double deviation(ColumnValues.Numbers column, double[] weights) {
    Extent extent = extent(column, weights);
    return extent.lowest < extent.highest ? standardise(column, weights).deviation() : 0;
  }

  /** The extreme values of the rows that count, and the weight of those rows. */
  private record Extent(double lowest, double highest, double weight) {}

  private static Extent extent(ColumnValues.Numbers column, double[] weights) {
    double[] values = column.values();
    double lowest = Double.POSITIVE_INFINITY;
    double highest = Double.NEGATIVE_INFINITY;
    Tally total = new Tally(1);
    for (int row = 0; row < values.length; row++) {
      double weight = weight(column, weights, row);
      if (weight > 0) {
        lowest = Math.min(lowest, values[row]);
        highest = Math.max(highest, values[row]);
        total.add(0, weight);
      }
    }
    return new Extent(lowest, highest, total.sum(0));
  }

  private static ColumnCode.Standardised standardise(
      ColumnValues.Numbers column, double[] weights) {
    double[] values = column.values();
    Extent extent = extent(column, weights);
    double lowest = extent.lowest;
    double highest = extent.highest;
    if (lowest >= highest) {
      return new ColumnCode.Standardised(column.name(), lowest == highest ? lowest : 0, 1);
    }
    Tally sums = new Tally(2);
    // Dividing by a power of two is exact, and keeps the squares from overflowing or vanishing.
    double unit = Math.scalb(1.0, Math.getExponent(Math.max(-lowest, highest)));
    for (int row = 0; row < values.length; row++) {
      double weight = weight(column, weights, row);
      sums.add(0, weight > 0 ? weight * (values[row] / unit) : 0);
    }
    double mean = sums.sum(0) / extent.weight;
    for (int row = 0; row < values.length; row++) {
      double weight = weight(column, weights, row);
      double distance = weight > 0 ? values[row] / unit - mean : 0;
      sums.add(1, weight * (distance * distance));
    }
    double deviation = Math.sqrt(sums.sum(1) / extent.weight) * unit;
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
