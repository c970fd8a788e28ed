package io.github.fairdro.solver.partitioned;

import io.github.fairdro.data.internal.DataLimits;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.data.internal.blocks.BlockLayout;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Single rows, and the sums of merged ones. Past a limit it holds nothing but that fact. */
final class Condensed implements Serializable {
  private static final long serialVersionUID = 1;

  private final int featureCount;
  private final int groupCount;
  private final int mostRows;

  /** The single rows' features, row after row, and for each a hash of them with its cell. */
  private final DoubleArrayList singles = new DoubleArrayList();

  private final LongArrayList keys = new LongArrayList();

  /** By cell, the single rows that were offered, whether or not they were kept. */
  private final long[] offered;

  private final Long2ObjectOpenHashMap<MergedRows> merged = new Long2ObjectOpenHashMap<>();

  private boolean overflowed;

  Condensed(int featureCount, int groupCount, int mostRows) {
    this.featureCount = featureCount;
    this.groupCount = groupCount;
    this.mostRows = mostRows;
    offered = new long[2 * groupCount];
  }

  /** Keeps a row, if the hash of its features is among the share that the rate allows. */
  void addSingle(int cell, double[] features, double rate) {
    long hash = cell;
    for (double feature : features) {
      hash = BlockLayout.mix(hash, Double.doubleToLongBits(feature));
    }
    offered[cell]++;
    if (new SplittableRandom(hash).nextDouble() < rate) {
      keys.add(BlockLayout.withCell(hash, cell));
      singles.addElements(singles.size(), features);
    }
  }

  /** Merges a row with those of its cell that have the same hash. */
  void addToMean(int cell, long hash, double[] features) {
    long key = BlockLayout.withCell(hash, cell);
    MergedRows rows = merged.get(key);
    if (rows == null) {
      merged.put(key, new MergedRows(features));
    } else {
      rows.add(features);
    }
  }

  /** Returns at least the number of rows that this makes. */
  private int size() {
    return keys.size() + 2 * merged.size();
  }

  Condensed merge(Condensed other) {
    singles.addAll(other.singles);
    keys.addAll(other.keys);
    Arrays.setAll(offered, cell -> offered[cell] + other.offered[cell]);
    other.merged.forEach((key, rows) -> merged.merge((long) key, rows, MergedRows::merge));
    overflowed |= other.overflowed || size() > mostRows;
    if (overflowed) {
      singles.clear();
      keys.clear();
      merged.clear();
    }
    return this;
  }

  /**
   * Returns the single rows and the means, each with the weight of the rows that it stands for, in
   * an order that does not depend on the blocks. There are none if they are too many.
   */
  Optional<Rows> toRows() {
    if (overflowed || size() > mostRows) {
      return Optional.empty();
    }
    Map<Long, List<MergedRows.StandIn>> means = new TreeMap<>();
    merged.forEach((key, rows) -> means.put(key, rows.standIns()));
    int size = keys.size() + means.values().stream().mapToInt(List::size).sum();
    double[] x = DataLimits.newMatrix(size, featureCount);
    byte[] cells = new byte[size];
    double[] weights = new double[size];
    int[] kept = new int[offered.length];
    keys.forEach((long key) -> kept[BlockLayout.cellOf(key)]++);
    int[] order = IntStream.range(0, keys.size()).toArray();
    IntArrays.quickSort(order, (a, b) -> Long.compare(keys.getLong(a), keys.getLong(b)));
    int row = 0;
    for (int at : order) {
      int cell = BlockLayout.cellOf(keys.getLong(at));
      singles.getElements(at * featureCount, x, row * featureCount, featureCount);
      cells[row] = (byte) cell;
      weights[row++] = (double) offered[cell] / kept[cell];
    }
    for (Map.Entry<Long, List<MergedRows.StandIn>> entry : means.entrySet()) {
      for (MergedRows.StandIn mean : entry.getValue()) {
        System.arraycopy(mean.features(), 0, x, row * featureCount, featureCount);
        cells[row] = (byte) BlockLayout.cellOf(entry.getKey());
        weights[row++] = mean.weight();
      }
    }
    return Optional.of(new Rows(featureCount, groupCount, x, cells, weights));
  }
}
