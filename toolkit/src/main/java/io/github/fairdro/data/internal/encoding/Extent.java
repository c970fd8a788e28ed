package io.github.fairdro.data.internal.encoding;

import io.github.fairdro.data.internal.Tally;
import java.io.Serializable;

/**
 * The extreme values of a numeric column's rows that count, and the weight of those rows. It is the
 * first of three passes that standardise the column; {@link #sum} and {@link #squares} follow. The
 * results of each pass on disjoint rows merge. Weights are empty when every row weighs 1.
 */
public record Extent(double lowest, double highest, double weight) implements Serializable {
  public static Extent of(ColumnValues.Numbers column, double[] weights) {
    double[] values = column.values();
    double lowest = Double.POSITIVE_INFINITY;
    double highest = Double.NEGATIVE_INFINITY;
    Tally total = new Tally(1);
    for (int row = 0; row < values.length; row++) {
      double weight = CodeLearner.weight(column, weights, row);
      if (weight > 0) {
        lowest = Math.min(lowest, values[row]);
        highest = Math.max(highest, values[row]);
        total.add(0, weight);
      }
    }
    return new Extent(lowest, highest, total.sum(0));
  }

  public Extent merge(Extent other) {
    return new Extent(
        Math.min(lowest, other.lowest), Math.max(highest, other.highest), weight + other.weight);
  }

  /** Dividing by a power of two is exact, and keeps the squares from overflowing or vanishing. */
  private double unit() {
    return Math.scalb(1.0, Math.getExponent(Math.max(-lowest, highest)));
  }

  /** Adds up some of the column's rows, in a unit of this extent's own. */
  public Tally sum(ColumnValues.Numbers part, double[] weights) {
    double[] values = part.values();
    double unit = unit();
    Tally sum = new Tally(1);
    for (int row = 0; row < values.length; row++) {
      double own = CodeLearner.weight(part, weights, row);
      sum.add(0, own > 0 ? own * (values[row] / unit) : 0);
    }
    return sum;
  }

  /** Returns the mean in that unit, from the sum over all the rows. */
  public double mean(Tally sum) {
    return sum.sum(0) / weight;
  }

  /** Adds up some rows' squared distances from that mean. */
  public Tally squares(ColumnValues.Numbers part, double[] weights, double mean) {
    double[] values = part.values();
    double unit = unit();
    Tally squares = new Tally(1);
    for (int row = 0; row < values.length; row++) {
      double own = CodeLearner.weight(part, weights, row);
      double distance = own > 0 ? values[row] / unit - mean : 0;
      squares.add(0, own * (distance * distance));
    }
    return squares;
  }

  /** Returns the column's code, from that mean and the squares over all the rows. */
  public ColumnCode.Standardised code(String column, double mean, Tally squares) {
    if (lowest >= highest) {
      return new ColumnCode.Standardised(column, lowest == highest ? lowest : 0, 1);
    }
    double deviation = Math.sqrt(squares.sum(0) / weight) * unit();
    return new ColumnCode.Standardised(column, mean * unit(), deviation > 0 ? deviation : 1);
  }
}
