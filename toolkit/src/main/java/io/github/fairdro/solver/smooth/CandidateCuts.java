package io.github.fairdro.solver.smooth;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The places where a numeric column may be cut: round numbers near its quantiles. The count of any
 * one value is capped, so that a column that is mostly 0 still gets its cuts.
 */
final class CandidateCuts {
  private static final int FEWEST_ROWS = 5;

  /** A cut may leave its quantile by this share of a bin, to be a rounder number. */
  private static final double SLACK = 0.4;

  /** No cut lies within reach of a value that has this share of the rows: they could all cross. */
  private static final double COMMON = 0.05;

  /**
   * A cut gives up its roundness to keep a value from crossing, if it has this share of the rows.
   */
  private static final double WORTH_SHIELDING = 0.02;

  private final double[] values;
  private final int[] counts;
  private final int rows;
  private final double reach;

  /**
   * Takes a column's values, with NaN for a missing one.
   *
   * @param reach how far a value may move
   */
  CandidateCuts(double[] column, double reach) {
    double[] sorted = Arrays.stream(column).filter(value -> !Double.isNaN(value)).toArray();
    Arrays.sort(sorted);
    int[] runs = new int[sorted.length];
    int distinct = 0;
    for (double value : sorted) {
      if (distinct == 0 || value > sorted[distinct - 1]) {
        sorted[distinct++] = value;
      }
      runs[distinct - 1]++;
    }
    values = Arrays.copyOf(sorted, distinct);
    counts = Arrays.copyOf(runs, distinct);
    rows = sorted.length;
    this.reach = reach;
  }

  /** Returns ascending cuts that make up to about so many bins. */
  double[] forBins(int bins) {
    double cap = Math.max(FEWEST_ROWS, (double) rows / bins);
    double size =
        Math.max(
            FEWEST_ROWS,
            Arrays.stream(counts).mapToDouble(count -> Math.min(cap, count)).sum() / bins);
    double[] common =
        IntStream.range(0, values.length)
            .filter(k -> counts[k] >= COMMON * rows)
            .mapToDouble(k -> values[k])
            .toArray();
    DoubleStream.Builder cuts = DoubleStream.builder();
    double last = Double.NEGATIVE_INFINITY;
    double filled = 0;
    for (int k = 0, rest = rows; k + 1 < values.length; k++) {
      filled += counts[k];
      rest -= counts[k];
      if (rest > 0 && (filled >= size || counts[k + 1] >= size)) {
        double cut = cutAfter(k, SLACK * size);
        if (cut > last && Arrays.stream(common).noneMatch(value -> canCross(value, cut))) {
          cuts.add(cut);
          last = cut;
          filled = 0;
        }
      }
    }
    return cuts.build().toArray();
  }

  private boolean canCross(double value, double cut) {
    return value - reach < cut && cut <= value + reach;
  }

  /** Returns a round cut near the step from the value at an index to the next one. */
  private double cutAfter(int index, double slack) {
    int below = index;
    for (double passed = counts[below]; below > 0 && passed <= slack; passed += counts[below]) {
      below--;
    }
    int above = index + 1;
    for (double passed = counts[above];
        above + 1 < values.length && passed <= slack;
        passed += counts[above]) {
      above++;
    }
    double low = values[below];
    double high = values[above];
    if (low + reach < high - reach) {
      return roundest(low + reach, high - reach);
    } else if (Math.max(counts[below], counts[above]) < WORTH_SHIELDING * rows
        || above > below + 1
        || low + reach >= high
        || high - reach <= low) {
      return roundest(low, high);
    }
    // There is room to keep one of the two values from crossing: the commoner.
    return counts[below] >= counts[above]
        ? roundest(low + reach, high)
        : roundest(low, high - reach);
  }

  /** Returns the number with the fewest digits that is above one end and at most the other. */
  static double roundest(double low, double high) {
    if (low < 0 && high >= 0) {
      return 0;
    }
    BigDecimal middle = BigDecimal.valueOf(low / 2 + high / 2);
    RoundingMode towardHigh = high < 0 ? RoundingMode.HALF_DOWN : RoundingMode.HALF_UP;
    int largest = (int) Math.ceil(Math.log10(Math.max(-low, high)));
    for (int exponent = largest; exponent > largest - 17; exponent--) {
      for (int factor : new int[] {10, 5}) {
        BigDecimal step = BigDecimal.valueOf(factor, 1 - exponent);
        double cut = middle.divide(step, 0, towardHigh).multiply(step).doubleValue();
        if (cut > low && cut <= high) {
          return cut;
        }
      }
    }
    return high;
  }
}
