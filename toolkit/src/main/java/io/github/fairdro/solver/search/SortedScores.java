package io.github.fairdro.solver.search;

import io.github.fairdro.data.internal.Rows;
import java.util.Arrays;

/** The scores of one direction, sorted within each cell, with the mass below each of them. */
final class SortedScores {
  private final double[][] sorted;
  private final long[][] below;

  /** The scores and masses of cell c are those from cellStart[c] up to cellStart[c + 1]. */
  SortedScores(double[] scores, long[] mass, int[] cellStart) {
    int cells = cellStart.length - 1;
    sorted = new double[cells][];
    below = new long[cells][];
    for (int c = 0; c < cells; c++) {
      int from = cellStart[c];
      int count = cellStart[c + 1] - from;
      sorted[c] = Arrays.copyOfRange(scores, from, from + count);
      Arrays.sort(sorted[c]);
      below[c] = new long[count + 1];
      boolean equal =
          count == 0 || Arrays.equals(mass, from, from + count - 1, mass, from + 1, from + count);
      for (int i = 0; i < count; i++) {
        // Tied scores are always passed together, so the first may carry the mass of them all.
        below[c][1 + (equal ? i : rank(sorted[c], scores[from + i]))] += mass[from + i];
      }
      for (int i = 0; i < count; i++) {
        below[c][i + 1] += below[c][i];
      }
    }
  }

  /**
   * Returns the scores of all the rows, for thresholds in a window. The rows of a cell that score
   * outside it are merged into one point at −∞ and one at +∞.
   */
  static SortedScores window(Rows rows, double[] scores, double from, double to) {
    int cells = rows.cellCount();
    int[] cellStart = new int[cells + 1];
    for (int row = 0; row < scores.length; row++) {
      if (scores[row] >= from && scores[row] <= to && rows.weight(row) > 0) {
        cellStart[rows.cell(row) + 1]++;
      }
    }
    int[] next = new int[cells];
    for (int c = 0; c < cells; c++) {
      cellStart[c + 1] += cellStart[c] + 2;
      next[c] = cellStart[c] + 2;
    }
    double[] kept = new double[cellStart[cells]];
    long[] mass = new long[kept.length];
    long[] unit = new long[cells];
    for (int c = 0; c < cells; c++) {
      kept[cellStart[c]] = Double.NEGATIVE_INFINITY;
      kept[cellStart[c] + 1] = Double.POSITIVE_INFINITY;
      unit[c] = DistinctRows.massOf(1, rows.cellWeight(c));
    }
    for (int row = 0; row < scores.length; row++) {
      int c = rows.cell(row);
      if (rows.weight(row) > 0) {
        int at = cellStart[c] + (int) (Double.doubleToRawLongBits(to - scores[row]) >>> 63);
        if (scores[row] >= from && scores[row] <= to) {
          at = next[c]++;
          kept[at] = scores[row];
        }
        mass[at] +=
            rows.weighted() ? DistinctRows.massOf(rows.weight(row), rows.cellWeight(c)) : unit[c];
      }
    }
    return new SortedScores(kept, mass, cellStart);
  }

  double[] scores(int cell) {
    return sorted[cell];
  }

  /** Returns the share of a cell that scores above an edge (sign +1) or below it (sign −1). */
  double share(int cell, int sign, double edge) {
    long[] sums = below[cell];
    long mass =
        sign > 0
            ? sums[sums.length - 1] - sums[rank(sorted[cell], Math.nextUp(edge))]
            : sums[rank(sorted[cell], edge)];
    return mass / DistinctRows.CELL_MASS;
  }

  /** Returns how many sorted values are below a key. */
  private static int rank(double[] values, double key) {
    int low = 0;
    int high = values.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (values[middle] < key) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
