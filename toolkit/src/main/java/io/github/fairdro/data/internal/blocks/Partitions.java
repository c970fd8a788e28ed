package io.github.fairdro.data.internal.blocks;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Rows that stay where they are, in any number of {@link ColumnBlock}s. Whoever holds them supplies
 * these two kinds of pass, and nothing else. Steps and their results may be sent between machines.
 */
public interface Partitions {
  /** What is worked out from one part of the rows. It must not change that part. */
  interface Step<I, R> extends Serializable {
    R apply(I part);
  }

  /** Joins the results of disjoint parts, in any order. It may change and return the first. */
  interface Merge<R> extends Serializable {
    R apply(R first, R second);

    /** Joins lists of equal length, place by place. */
    static <R> Merge<List<R>> each(Merge<R> merge) {
      return (first, second) ->
          IntStream.range(0, first.size())
              .mapToObj(k -> merge.apply(first.get(k), second.get(k)))
              .toList();
    }
  }

  /**
   * Applies a step to every block, and merges the results. There is none if there is no block.
   *
   * @param phase what the pass is for, in a few words
   */
  <R> Optional<R> reduce(String phase, Step<ColumnBlock, R> step, Merge<R> merge);

  /**
   * Takes keys from every block, and deals them into buckets by {@link #deal}, so that equal keys
   * meet. Then applies a step to each bucket's keys, and merges the results.
   */
  <R> Optional<R> exchange(
      String phase,
      Step<ColumnBlock, long[]> keys,
      int buckets,
      Step<Iterator<long[]>, R> step,
      Merge<R> merge);

  /** Returns the keys of each bucket. */
  static long[][] deal(long[] keys, int buckets) {
    LongArrayList[] dealt = new LongArrayList[buckets];
    Arrays.setAll(dealt, bucket -> new LongArrayList());
    for (long key : keys) {
      dealt[Math.floorMod(key >> Integer.SIZE, buckets)].add(key);
    }
    return Arrays.stream(dealt).map(LongArrayList::toLongArray).toArray(long[][]::new);
  }
}
