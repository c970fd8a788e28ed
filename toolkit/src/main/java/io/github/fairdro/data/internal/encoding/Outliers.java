package io.github.fairdro.data.internal.encoding;

import static io.github.fairdro.data.internal.Words.format;
import static io.github.fairdro.data.internal.Words.quote;

import io.github.fairdro.data.internal.Words;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * Finds a few rows that make up nearly all of a column's deviation. The radius is in deviations, so
 * it then swamps the differences among all the other rows, and the model stops using the column. A
 * code for a missing value, such as -999, does the same in any number of rows.
 */
public final class Outliers {
  /** A row is an outlier from this many deviations off the mean. */
  private static final double FAR = 4;

  /** More than this share of the rows, if more than one row, is a heavy tail. */
  private static final double FEW = 0.01;

  /** The outliers must multiply the deviation by this, and so hold 94% of the variance. */
  private static final double INFLATION = 4;

  private Outliers() {}

  /** Returns the warning, if there are such rows. The weights are empty when every row weighs 1. */
  public static Optional<String> warning(
      ColumnValues.Numbers column, ColumnCode.Standardised code, double[] weights) {
    return fewFarRows(column, code, weights).or(() -> codeForMissing(column, weights));
  }

  /** Finds a number such as -999 that lies farther from the other values than they spread. */
  private static Optional<String> codeForMissing(ColumnValues.Numbers column, double[] weights) {
    double[] values = column.values();
    DoubleSummaryStatistics nines = new DoubleSummaryStatistics();
    DoubleSummaryStatistics others = new DoubleSummaryStatistics();
    for (int row = 0; row < values.length; row++) {
      if (!column.isMissing(row) && (weights.length == 0 || weights[row] > 0)) {
        (isAllNines(values[row]) ? nines : others).accept(values[row]);
      }
    }
    double spread = others.getMax() - others.getMin();
    if (nines.getCount() == 0 || !(spread > 0)) {
      return Optional.empty();
    }
    return DoubleStream.of(nines.getMin(), nines.getMax())
        .filter(value -> value < others.getMin() - spread || value > others.getMax() + spread)
        .mapToObj(
            value ->
                format(
                    "Column %s has the value %s, far from its others, and it is used as a number. If"
                        + " it marks a missing value, add \"%2$s\" to missing(...).",
                    quote(column.name()), Words.number(value)))
        .findFirst();
  }

  /** Tells whether a value is -99, 999, -999, 9999 and so on. 99 is too often a real value. */
  private static boolean isAllNines(double value) {
    double power = Math.abs(value) + 1;
    return value != 99
        && power >= 100
        && (long) power % 100 == 0
        && power == Math.pow(10, Math.rint(Math.log10(power)));
  }

  private static Optional<String> fewFarRows(
      ColumnValues.Numbers column, ColumnCode.Standardised code, double[] weights) {
    double[] values = column.values();
    int outliers = 0;
    double farthest = code.mean();
    for (int row = 0; row < values.length; row++) {
      if (isFar(values[row], code) && (weights.length == 0 || weights[row] > 0)) {
        outliers++;
        boolean farther = Math.abs(values[row] - code.mean()) > Math.abs(farthest - code.mean());
        farthest = farther ? values[row] : farthest;
      }
    }
    if (outliers == 0 || outliers > Math.max(1, FEW * values.length)) {
      return Optional.empty();
    }
    double[] others = values.clone();
    Arrays.setAll(others, row -> isFar(values[row], code) ? Double.NaN : values[row]);
    double deviation = CodeLearner.deviation(new ColumnValues.Numbers("", others), weights);
    // Where the others are all equal, as in a rare flag, there is nothing to swamp.
    if (deviation == 0 || code.deviation() < INFLATION * deviation) {
      return Optional.empty();
    }
    String value = Words.number(farthest);
    return Optional.of(
        format(
            "In column %s, %s up nearly all of the deviation: it is %s, and %s without. The radius"
                + " is in deviations, so the model may all but ignore the column. If that value is"
                + " wrong, say dropRows(%1$s, \"%s\"), or add it to missing(...).",
            quote(column.name()),
            outliers == 1
                ? "one row with the value " + value + " makes"
                : format("%,d rows with values as far out as %s make", outliers, value),
            Words.rounded(code.deviation()),
            Words.rounded(deviation),
            value));
  }

  private static boolean isFar(double value, ColumnCode.Standardised code) {
    return Math.abs(value - code.mean()) > FAR * code.deviation();
  }
}
