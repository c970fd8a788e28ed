package io.github.fairdro.audit.internal;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.data.internal.Tally;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * The rows merged into lots that an adversary cannot tell apart. Under an indicator a cell has only
 * a handful of lots, so the transport problem does not grow with the number of rows.
 */
final class Lots {
  private final int[] lotOfRow;
  private final int[] firstRows;
  private final double[] weights;

  /** Merges the rows; {@code reaches[cell]} lists how far a score from that cell can move. */
  Lots(Rows rows, double[] scores, double[][] reaches, Gauge gauge) {
    lotOfRow = new int[rows.size()];
    int[] first = new int[rows.size()];
    int count = 0;
    Map<Integer, Integer> lotOfPattern = new HashMap<>();
    for (int row = 0; row < lotOfRow.length; row++) {
      int lot = count;
      if (!(gauge instanceof Gauge.Hinge)) {
        int pattern = pattern(scores[row], reaches[rows.cell(row)], gauge);
        Integer known = lotOfPattern.putIfAbsent(pattern * rows.cellCount() + rows.cell(row), lot);
        lot = known == null ? lot : known;
      }
      if (lot == count) {
        first[count++] = row;
      }
      lotOfRow[row] = lot;
    }
    firstRows = Arrays.copyOf(first, count);
    Tally tally = new Tally(count);
    for (int row = 0; row < lotOfRow.length; row++) {
      tally.add(lotOfRow[row], rows.weight(row));
    }
    weights = tally.sums();
  }

  /** Packs every indicator of a row into bits: three for each of at most four reaches. */
  private static int pattern(double score, double[] reaches, Gauge gauge) {
    int bits = 0;
    for (double reach : reaches) {
      bits = 2 * bits + (int) gauge.high(score + reach);
      bits = 2 * bits + (int) gauge.low(score - reach);
      bits = 2 * bits + (int) gauge.miss(score - reach);
    }
    return bits;
  }

  int count() {
    return firstRows.length;
  }

  int of(int row) {
    return lotOfRow[row];
  }

  /** Returns a row that stands for the lot. */
  int row(int lot) {
    return firstRows[lot];
  }

  double weight(int lot) {
    return weights[lot];
  }
}
