package io.github.fairdro.audit.internal;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Ambiguity;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/**
 * The {@link CellSums} of a 0-1 loss for every one of many thresholds, from one pass over
 * unweighted rows. The counts of disjoint sets of rows merge.
 */
public final class ThresholdCounts implements Serializable {
  private static final long serialVersionUID = 1;

  /** By cell and by k: the rows that count as high at just the first k thresholds. */
  private final long[][] high;

  /** The same for the rows that count as low, and as a miss, at all but the first k. */
  private final long[][] low;

  private final long[][] miss;

  /** Counts as if each of some ascending thresholds were taken off the scores. */
  public ThresholdCounts(
      Rows rows, ScoreRange range, Ambiguity ambiguity, RowLoss loss, double[] thresholds) {
    high = new long[rows.cellCount()][thresholds.length + 1];
    low = new long[rows.cellCount()][thresholds.length + 1];
    miss = new long[rows.cellCount()][thresholds.length + 1];
    double[] radii = new double[rows.cellCount()];
    Arrays.setAll(radii, cell -> CellRadii.left(ambiguity, cell, cell));
    for (int row = 0; row < rows.size(); row++) {
      int cell = rows.cell(row);
      double top = range.highest(row, radii[cell]);
      double bottom = range.lowest(row, radii[cell]);
      high[cell][leading(thresholds.length, k -> loss.high(top - thresholds[k]) > 0)]++;
      low[cell][leading(thresholds.length, k -> loss.low(bottom - thresholds[k]) == 0)]++;
      miss[cell][leading(thresholds.length, k -> loss.miss(bottom - thresholds[k]) == 0)]++;
    }
  }

  /** Returns for how many indices a condition holds, which once false stays false. */
  private static int leading(int count, IntPredicate holds) {
    int from = 0;
    int to = count;
    while (from < to) {
      int middle = (from + to) >>> 1;
      if (holds.test(middle)) {
        from = middle + 1;
      } else {
        to = middle;
      }
    }
    return from;
  }

  /** Adds the counts of other rows to these, and returns these. */
  public ThresholdCounts merge(ThresholdCounts other) {
    for (int cell = 0; cell < high.length; cell++) {
      for (int k = 0; k < high[cell].length; k++) {
        high[cell][k] += other.high[cell][k];
        low[cell][k] += other.low[cell][k];
        miss[cell][k] += other.miss[cell][k];
      }
    }
    return this;
  }

  /** Returns the sums at each threshold. */
  public List<CellSums> sums() {
    List<CellSums> all =
        Stream.generate(() -> new CellSums(high.length)).limit(high[0].length - 1).toList();
    for (int cell = 0; cell < high.length; cell++) {
      double rows = (double) Arrays.stream(high[cell]).sum();
      double highs = rows;
      double lows = 0;
      double misses = 0;
      for (int k = 0; k < all.size(); k++) {
        highs -= (double) high[cell][k];
        lows += (double) low[cell][k];
        misses += (double) miss[cell][k];
        all.get(k).add(cell, rows, highs, lows, misses);
      }
    }
    return all;
  }
}
