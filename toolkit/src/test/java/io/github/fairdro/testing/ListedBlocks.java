package io.github.fairdro.testing;

import io.github.fairdro.data.FairData;
import io.github.fairdro.data.internal.blocks.ColumnBlock;
import io.github.fairdro.data.internal.blocks.Partitions;
import io.github.fairdro.data.internal.blocks.Partitions.Merge;
import io.github.fairdro.data.internal.blocks.Partitions.Step;
import io.github.fairdro.data.internal.encoding.ColumnValues;
import io.github.fairdro.data.internal.encoding.ColumnValues.Categories;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Blocks in this process. */
public final class ListedBlocks implements Partitions {
  public final List<ColumnBlock> blocks;

  /** Cuts the raw columns of some data into blocks, after a shuffle of the rows. */
  public ListedBlocks(FairData data, int count, long seed) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, data.size()).boxed().toList());
    Collections.shuffle(order, new java.util.Random(seed));
    List<ColumnValues> columns = data.columns();
    blocks = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      int[] rows =
          order.subList(k * data.size() / count, (k + 1) * data.size() / count).stream()
              .mapToInt(i -> i)
              .toArray();
      blocks.add(
          ColumnBlock.of(
              columns.stream().map(column -> column.select(rows)).toList(),
              new Categories(
                  data.encoding().labelColumn(),
                  Arrays.stream(rows).map(row -> data.label(row) > 0 ? 1 : 0).toArray(),
                  List.of(data.encoding().negativeLabel(), data.encoding().positiveLabel())),
              new Categories(
                  "group", Arrays.stream(rows).map(data::group).toArray(), data.groupNames())));
    }
  }

  @Override
  public <R> Optional<R> reduce(String phase, Step<ColumnBlock, R> step, Merge<R> merge) {
    return blocks.stream().map(step::apply).reduce(merge::apply);
  }

  @Override
  public <R> Optional<R> exchange(
      String phase,
      Step<ColumnBlock, long[]> keys,
      int buckets,
      Step<Iterator<long[]>, R> step,
      Merge<R> merge) {
    List<long[][]> dealt =
        blocks.stream().map(block -> Partitions.deal(keys.apply(block), buckets)).toList();
    return IntStream.range(0, buckets)
        .mapToObj(k -> step.apply(dealt.stream().map(parts -> parts[k]).iterator()))
        .reduce(merge::apply);
  }
}
