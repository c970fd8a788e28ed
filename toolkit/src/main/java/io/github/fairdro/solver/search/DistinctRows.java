package io.github.fairdro.solver.search;

import io.github.fairdro.data.internal.CentredRows;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.data.internal.Tally;
import io.github.fairdro.data.internal.encoding.Fingerprint;
import io.github.fairdro.solver.Stopped;
import io.github.fairdro.solver.algebra.RowMatrix;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The <i>points</i> of the search, which are the rows ordered by cell, equal rows merged, stored by
 * column, centred on a pivot, and without constant columns, whose weight would only use up ‖w‖*.
 * Past a size limit they are a sample of the rows.
 *
 * <p>A point's <i>mass</i> is its share of its cell in fixed point, so sums of masses are exact.
 */
final class DistinctRows {
  /** The mass of a whole cell. */
  static final double CELL_MASS = 0x1p61;

  /** Medians are taken over about this many points. */
  private static final int MEDIAN_SAMPLE = 512;

  /** With up to three features a proof is within reach, so this many rows are still kept whole. */
  private static final int MOST_NARROW_ROWS = 500_000;

  /** So many rows stay in the cache while they are copied column by column. */
  private static final int BLOCK = 128;

  /** Below this many entries, waking a thread costs more than it saves. */
  private static final int SHARED_ENTRIES = 100_000;

  final int size;
  final int dimension;

  /** Whether every row of positive weight is here. */
  final boolean complete;

  /** The points of cell c are those from cellStart[c] up to cellStart[c + 1]. */
  final int[] cellStart;

  final long[] mass;

  /** Each column's number among the features. */
  final int[] feature;

  final double[][] columns;

  /** The same columns, for products. */
  private final RowMatrix matrix;

  /** Each column's median, so that a one-hot column stays sparse. */
  final double[] pivot;

  /** The median size of each column's non-zero entries. */
  final double[] spread;

  /** The largest size of each column's entries, before or after centring. */
  final double[] largestEntry;

  /** Prepares the rows. If the fit must stop before that is done, the result has no points. */
  static DistinctRows of(Rows rows, long seed, Budget budget) {
    int limit = limit(rows.featureCount());
    boolean complete = rows.size() <= (rows.featureCount() <= 3 ? MOST_NARROW_ROWS : limit);
    try {
      budget.checkpoint();
      int[] chosen = choose(rows, complete ? Integer.MAX_VALUE : limit, new SplittableRandom(seed));
      return new DistinctRows(rows, chosen, complete, budget);
    } catch (Stopped stopped) {
      return new DistinctRows(rows, new int[0], false, budget);
    }
  }

  private DistinctRows(Rows rows, int[] chosen, boolean complete, Budget budget) {
    this.complete = complete;
    Tally weights = new Tally(chosen.length);
    int[] kept = merge(rows, chosen, weights);
    size = kept.length;
    cellStart = new int[rows.cellCount() + 1];
    Tally cellWeights = new Tally(rows.cellCount());
    for (int i = 0; i < size; i++) {
      cellStart[rows.cell(kept[i]) + 1]++;
      cellWeights.add(rows.cell(kept[i]), weights.sum(i));
    }
    for (int c = 0; c < rows.cellCount(); c++) {
      cellStart[c + 1] += cellStart[c];
    }
    mass = new long[size];
    Arrays.setAll(mass, i -> massOf(weights.sum(i), cellWeights.sum(rows.cell(kept[i]))));
    feature = IntStream.range(0, rows.featureCount()).filter(j -> varies(rows, kept, j)).toArray();
    dimension = feature.length;
    columns = new double[dimension][];
    boolean shared = (long) size * dimension > SHARED_ENTRIES;
    budget.prepare(shared, dimension, j -> columns[j] = new double[size]);
    budget.prepare(shared, (size + BLOCK - 1) / BLOCK, block -> transpose(rows, kept, block));
    pivot = new double[dimension];
    spread = new double[dimension];
    largestEntry = new double[dimension];
    budget.prepare(shared, dimension, this::centre);
    matrix = RowMatrix.ofColumns(size, columns);
  }

  /** Returns the most rows that are searched directly, which is also the size of a sample. */
  private static int limit(int featureCount) {
    return Math.max(2_000, Math.min(120_000, 8_000_000 / Math.max(1, featureCount)));
  }

  static long massOf(double weight, double cellWeight) {
    return Math.round(weight / cellWeight * CELL_MASS);
  }

  /** Returns every point's cell. */
  int[] cells() {
    int[] cells = new int[size];
    for (int c = 0; c + 1 < cellStart.length; c++) {
      Arrays.fill(cells, cellStart[c], cellStart[c + 1], c);
    }
    return cells;
  }

  /** Returns every point's score t. */
  double[] scores(double[] direction) {
    return matrix.times(direction);
  }

  /** Returns rows of positive weight, ordered by cell. A sample keeps small cells whole. */
  private static int[] choose(Rows rows, int limit, SplittableRandom random) {
    int cells = rows.cellCount();
    int[] counts = new int[cells];
    for (int row = 0; row < rows.size(); row++) {
      counts[rows.cell(row)] += rows.weight(row) > 0 ? 1 : 0;
    }
    int[] wanted = new int[cells];
    int[] next = new int[cells + 1];
    for (int c = 0; c < cells; c++) {
      double fair = Math.max((double) limit * counts[c] / rows.size(), limit / (2.0 * cells));
      wanted[c] = (int) Math.min(counts[c], Math.ceil(fair));
      next[c + 1] = next[c] + wanted[c];
    }
    int[] chosen = new int[next[cells]];
    for (int row = 0; row < rows.size(); row++) {
      int c = rows.cell(row);
      if (rows.weight(row) > 0 && random.nextDouble() * counts[c]-- < wanted[c]) {
        wanted[c]--;
        chosen[next[c]++] = row;
      }
    }
    return chosen;
  }

  /** Returns the first of each set of equal rows, and adds up the weight of each set. */
  private static int[] merge(Rows rows, int[] chosen, Tally weights) {
    CentredRows entries = CentredRows.atZero(rows);
    int[] table = new int[4 * Integer.highestOneBit(chosen.length + 1)];
    int[] kept = new int[chosen.length];
    int count = 0;
    for (int row : chosen) {
      int slot = (int) Fingerprint.ofRow(rows.cell(row), entries, row) & (table.length - 1);
      while (table[slot] > 0 && !same(rows, row, kept[table[slot] - 1])) {
        slot = (slot + 1) & (table.length - 1);
      }
      if (table[slot] == 0) {
        kept[count++] = row;
        table[slot] = count;
      }
      weights.add(table[slot] - 1, rows.weight(row));
    }
    return Arrays.copyOf(kept, count);
  }

  private static boolean same(Rows rows, int a, int b) {
    return rows.cell(a) == rows.cell(b) && Arrays.equals(rows.features(a), rows.features(b));
  }

  private static boolean varies(Rows rows, int[] kept, int j) {
    for (int row : kept) {
      if (rows.value(row, j) != rows.value(kept[0], j)) {
        return true;
      }
    }
    return false;
  }

  /** Copies one block of the points into the columns. */
  private void transpose(Rows rows, int[] kept, int block) {
    int end = Math.min(size, (block + 1) * BLOCK);
    for (int j = 0; j < dimension; j++) {
      double[] column = columns[j];
      for (int i = block * BLOCK; i < end; i++) {
        column[i] = rows.value(kept[i], feature[j]);
      }
    }
  }

  private void centre(int j) {
    double[] column = columns[j];
    double middle = median(column, size);
    double[] sizes = new double[2 * MEDIAN_SAMPLE];
    int stride = 1 + size / sizes.length;
    int found = 0;
    double largest = 0;
    for (int i = 0; i < size; i++) {
      column[i] -= middle;
      double magnitude = Math.abs(column[i]);
      if (magnitude > largest) {
        largest = magnitude;
      }
    }
    for (int i = 0; i < size; i += stride) {
      if (column[i] != 0) {
        sizes[found++] = Math.abs(column[i]);
      }
    }
    pivot[j] = middle;
    spread[j] = found == 0 ? largest : median(sizes, found);
    largestEntry[j] = largest + Math.abs(middle);
  }

  /** Returns the median of the first values, or of an even sample of them if they are many. */
  static double median(double[] values, int count) {
    int stride = 1 + count / MEDIAN_SAMPLE;
    double[] sample = new double[(count + stride - 1) / stride];
    Arrays.setAll(sample, i -> values[i * stride]);
    Arrays.sort(sample);
    return sample[sample.length / 2];
  }
}
