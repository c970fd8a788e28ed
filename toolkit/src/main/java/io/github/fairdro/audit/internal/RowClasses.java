package io.github.fairdro.audit.internal;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.data.internal.Tally;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * The rows merged into classes whose members an adversary cannot tell apart. Each class is one
 * source of the transport problem. Under an indicator a cell has only a handful of classes, so that
 * problem does not grow with the number of rows. Under a hinge only a cell's consecutive rows with
 * equal scores merge, which is enough for a constant classifier.
 */
final class RowClasses {
  private final int[] sourceOfRow;
  private final int[] firstRows;
  private final double[] weights;

  /** Merges the rows; {@code radii[cell]} lists the radii that a row of that cell can have left. */
  RowClasses(Rows rows, ScoreRange range, double[][] radii, RowLoss loss) {
    sourceOfRow = new int[rows.size()];
    int[] first = new int[rows.size()];
    int count = 0;
    Map<Integer, Integer> sourceOfPattern = new HashMap<>();
    int[] lastOfCell = new int[rows.cellCount()];
    Arrays.fill(lastOfCell, -1);
    for (int row = 0; row < sourceOfRow.length; row++) {
      int source = count;
      if (loss instanceof RowLoss.HingeLoss) {
        int last = lastOfCell[rows.cell(row)];
        lastOfCell[rows.cell(row)] = row;
        source =
            last >= 0 && alike(range, row, last, radii[rows.cell(row)])
                ? sourceOfRow[last]
                : source;
      } else {
        int pattern = pattern(range, row, radii[rows.cell(row)], loss);
        Integer known =
            sourceOfPattern.putIfAbsent(pattern * rows.cellCount() + rows.cell(row), source);
        source = known == null ? source : known;
      }
      if (source == count) {
        first[count++] = row;
      }
      sourceOfRow[row] = source;
    }
    firstRows = Arrays.copyOf(first, count);
    Tally tally = new Tally(count);
    for (int row = 0; row < sourceOfRow.length; row++) {
      tally.add(sourceOfRow[row], rows.weight(row));
    }
    weights = tally.sums();
  }

  private static boolean alike(ScoreRange range, int row, int other, double[] radii) {
    for (double radius : radii) {
      if (range.lowest(row, radius) != range.lowest(other, radius)
          || range.highest(row, radius) != range.highest(other, radius)) {
        return false;
      }
    }
    return true;
  }

  /** Packs every indicator of a row into bits: three for each of at most four radii. */
  private static int pattern(ScoreRange range, int row, double[] radii, RowLoss loss) {
    int bits = 0;
    for (double radius : radii) {
      bits = 2 * bits + (int) loss.high(range.highest(row, radius));
      bits = 2 * bits + (int) loss.low(range.lowest(row, radius));
      bits = 2 * bits + (int) loss.miss(range.lowest(row, radius));
    }
    return bits;
  }

  int count() {
    return firstRows.length;
  }

  int of(int row) {
    return sourceOfRow[row];
  }

  /** Returns a row that stands for the source. */
  int row(int source) {
    return firstRows[source];
  }

  double weight(int source) {
    return weights[source];
  }
}
