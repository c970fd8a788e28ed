package io.github.fairdro.data.internal.blocks;

import io.github.fairdro.data.FairData;
import io.github.fairdro.data.internal.encoding.ColumnValues;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.Long2LongMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A random sample of a table in blocks, in random order. It depends on the seed and on which rows
 * there are, and not on their order, on the blocks or on how often a step is run.
 *
 * <p>A guarantee needs the sample to be chosen blindly: given how many rows of a kind it has, they
 * must be independent draws from that kind. So each row gets a <i>lot</i>, uniform on [0, 1) and
 * independent of everything else. The rows whose lots are below their kind's rate are taken, in the
 * order of their lots. The rates depend on the numbers of rows alone.
 *
 * <p>A row's position cannot give its lot, since that changes with the blocks. Nor can a hash of
 * its values: equal rows would share a lot, and on discrete data whole values would be in or out.
 * So the keys are exchanged to count each row's copies, and m copies get the first m numbers of a
 * random stream that belongs to their key. Copies cannot be told apart, so it does not matter which
 * has which number: the result is distributed as if each row had drawn its own.
 *
 * <p>The streams also depend on the table's fingerprint. Otherwise, under a fixed seed, a common
 * value would have the same lucky or unlucky stream in every table from one population, and the
 * guarantee would hold only on average over seeds.
 *
 * <p>This takes the hash for a random function, as any seeded draw does. Two different rows of one
 * cell share a key with the probability 2⁻⁵⁷; the lesser then stands for both.
 *
 * @param data the rows, each with the weight 1, under the table's encoding
 * @param expansion for each cell, how many of the table's rows one of these stands for
 * @param copies how many of the table's rows repeat another
 * @param equalPairs how many pairs of the table's rows are equal
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record RowDraw(FairData data, double[] expansion, long copies, double equalPairs) {
  /** The counts of so many different keys take about 32 MB. */
  private static final int KEYS_PER_BUCKET = 1_000_000;

  /** The key and the lot of each row that is taken. */
  private record Lots(LongArrayList keys, DoubleArrayList lots, long copies, double equalPairs)
      implements Serializable {
    Lots merge(Lots other) {
      keys.addAll(other.keys);
      lots.addAll(other.lots);
      return new Lots(keys, lots, copies + other.copies, equalPairs + other.equalPairs);
    }
  }

  /**
   * Draws about so many rows, or all if there are no more, in two passes. Half are shared among the
   * kinds by their sizes and half equally, so that small kinds are taken whole.
   *
   * @param byLabel whether a row's kind is its cell, or else its group
   */
  public static RowDraw of(BlockTable table, int wanted, boolean byLabel, long seed) {
    long[] counts = byKind(table.counts(), byLabel);
    int kinds = byLabel ? counts.length : counts.length / 2;
    double[] rates = new double[counts.length];
    int size = table.size();
    Arrays.setAll(
        rates,
        cell -> size <= wanted ? 1 : wanted * (0.5 / size + 0.5 / kinds / (double) counts[cell]));
    BlockLayout layout = table.layout();
    long salt = BlockLayout.mix(table.fingerprint(), seed);
    Lots taken =
        table
            .partitions()
            .exchange(
                "Drawing a sample",
                layout::keys,
                1 + size / KEYS_PER_BUCKET,
                keys -> lots(keys, rates, salt),
                Lots::merge)
            .orElseThrow(BlockTable::changed);
    long[] keys = taken.keys.toLongArray();
    Map<Long, double[]> values = fetched(table, new LongOpenHashSet(keys));

    int[] order = IntStream.range(0, keys.length).toArray();
    double[] lots = taken.lots.toDoubleArray();
    IntArrays.quickSort(
        order,
        (a, b) ->
            lots[a] != lots[b] ? Double.compare(lots[a], lots[b]) : Long.compare(keys[a], keys[b]));
    List<double[]> rows = new ArrayList<>();
    byte[] cells = new byte[keys.length];
    long[] drawn = new long[counts.length];
    for (int at : order) {
      cells[rows.size()] = (byte) BlockLayout.cellOf(keys[at]);
      drawn[cells[rows.size()]]++;
      rows.add(Optional.ofNullable(values.get(keys[at])).orElseThrow(BlockTable::changed));
    }
    long[] drawnOfKind = byKind(drawn, byLabel);
    double[] expansion = new double[counts.length];
    Arrays.setAll(
        expansion,
        cell -> drawnOfKind[cell] == 0 ? 1 : (double) counts[cell] / (double) drawnOfKind[cell]);
    FairData data = table.encoding().load(layout.columnsOf(rows), layout.groupNames(), cells);
    return new RowDraw(data, expansion, taken.copies, taken.equalPairs);
  }

  /** Returns, for each cell, the number of rows of its kind. A group's cells differ in one bit. */
  private static long[] byKind(long[] byCell, boolean byLabel) {
    return IntStream.range(0, byCell.length)
        .mapToLong(cell -> byCell[cell] + (byLabel ? 0 : byCell[cell ^ 1]))
        .toArray();
  }

  private static Lots lots(Iterator<long[]> bucket, double[] rates, long salt) {
    Long2LongOpenHashMap copiesOf = new Long2LongOpenHashMap();
    bucket.forEachRemaining(keys -> Arrays.stream(keys).forEach(key -> copiesOf.addTo(key, 1)));
    LongArrayList keys = new LongArrayList();
    DoubleArrayList lots = new DoubleArrayList();
    long repeats = 0;
    double equalPairs = 0;
    for (Long2LongMap.Entry entry : copiesOf.long2LongEntrySet()) {
      long key = entry.getLongKey();
      SplittableRandom stream = new SplittableRandom(BlockLayout.mix(salt, key));
      for (long copy = 0; copy < entry.getLongValue(); copy++) {
        double lot = stream.nextDouble();
        if (lot < rates[BlockLayout.cellOf(key)]) {
          keys.add(key);
          lots.add(lot);
        }
        equalPairs += (double) copy;
      }
      repeats += entry.getLongValue() - 1;
    }
    return new Lots(keys, lots, repeats, equalPairs);
  }

  private static Map<Long, double[]> fetched(BlockTable table, LongOpenHashSet wanted) {
    BlockLayout layout = table.layout();
    return table
        .partitions()
        .<Map<Long, double[]>>reduce(
            "Fetching the sample",
            block -> valuesOf(block, layout, wanted),
            (first, second) -> {
              second.forEach((key, row) -> first.merge(key, row, RowDraw::lesser));
              return first;
            })
        .orElseThrow(BlockTable::changed);
  }

  private static Map<Long, double[]> valuesOf(
      ColumnBlock block, BlockLayout layout, LongOpenHashSet wanted) {
    Map<Long, double[]> found = new Long2ObjectOpenHashMap<>();
    List<ColumnValues> columns = layout.columns(block);
    long[] keys = layout.keys(block);
    for (int row = 0; row < keys.length; row++) {
      if (wanted.contains(keys[row])) {
        double[] values = new double[columns.size()];
        for (int k = 0; k < values.length; k++) {
          values[k] = BlockLayout.value(columns.get(k), row);
        }
        found.merge(keys[row], values, RowDraw::lesser);
      }
    }
    return found;
  }

  private static double[] lesser(double[] first, double[] second) {
    return Arrays.compare(first, second) <= 0 ? first : second;
  }

  /** Returns whether these are all the table's rows. */
  public boolean isWhole() {
    return Arrays.stream(expansion).allMatch(factor -> factor == 1);
  }

  /** Returns these rows, under any encoding, with the weights by which they stand for the table. */
  public FairData weighted(FairData encoded) {
    double[] weights = new double[encoded.size()];
    Arrays.setAll(weights, row -> expansion[encoded.rows().cell(row)]);
    return isWhole() ? encoded : encoded.withWeights(weights);
  }
}
