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
    Extent extent = Extent.of(column, weights);
    return extent.lowest() <= extent.highest()
        ? Optional.of(ValueRange.around(extent.lowest(), extent.highest()))
        : Optional.empty();
  }

  /** Returns a column's deviation, which is 0 if it is constant. */
  static double deviation(ColumnValues.Numbers column, double[] weights) {
    Extent extent = Extent.of(column, weights);
    return extent.lowest() < extent.highest() ? standardise(column, weights).deviation() : 0;
  }

  private static ColumnCode.Standardised standardise(
      ColumnValues.Numbers column, double[] weights) {
    Extent extent = Extent.of(column, weights);
    double mean = extent.mean(extent.sum(column, weights));
    return extent.code(column.name(), mean, extent.squares(column, weights, mean));
  }

  private static ColumnCode.OneHot oneHot(ColumnValues.Categories column, double[] weights) {
    Tally totals = new Tally(column.levels().size());
    for (int row = 0; row < column.size(); row++) {
      if (!column.isMissing(row)) {
        totals.add(column.codes()[row], weight(column, weights, row));
      }
    }
    return oneHot(column.name(), column.levels(), totals.sums());
  }

  /** Learns the code of a column of categories from the weight of each level. */
  public static ColumnCode.OneHot oneHot(String column, List<String> levels, double[] totals) {
    List<String> seen = new ArrayList<>();
    int commonest = 0;
    double largest = 0;
    for (int level = 0; level < levels.size(); level++) {
      if (totals[level] > largest) {
        largest = totals[level];
        commonest = seen.size();
      }
      if (totals[level] > 0) {
        seen.add(levels.get(level));
      }
    }
    return new ColumnCode.OneHot(column, seen, commonest);
  }

  static double weight(ColumnValues column, double[] weights, int row) {
    return column.isMissing(row) ? 0 : weights.length == 0 ? 1 : weights[row];
  }
}
