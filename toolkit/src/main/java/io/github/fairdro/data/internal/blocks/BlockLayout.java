package io.github.fairdro.data.internal.blocks;

import io.github.fairdro.data.Encoding;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.internal.DataLimits;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.data.internal.encoding.ColumnValues;
import it.unimi.dsi.fastutil.HashCommon;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** Reads any block of a table with the levels, the labels and the groups of the whole. */
public final class BlockLayout implements Serializable {
  private static final long serialVersionUID = 1;

  /** A row's key ends with its cell, in the bits of this mask. */
  private static final long CELL_BITS = 2 * DataLimits.GROUPS - 1;

  private final List<String> names;

  /** By the position of each text column among the features. */
  private final Map<Integer, ColumnLevels> texts;

  private final ColumnLevels labels;
  private final int positive;
  private final ColumnLevels groups;

  BlockLayout(
      List<String> names,
      Map<Integer, ColumnLevels> texts,
      ColumnLevels labels,
      int positive,
      ColumnLevels groups) {
    this.names = names;
    this.texts = texts;
    this.labels = labels;
    this.positive = positive;
    this.groups = groups;
  }

  public List<String> groupNames() {
    return groups.levels();
  }

  public int cellCount() {
    return 2 * groupNames().size();
  }

  /** Returns a block's rows under an encoding of the feature columns. */
  public FairData encoded(ColumnBlock block, Encoding encoding) {
    return encoding.load(columns(block), groupNames(), cells(block));
  }

  List<ColumnValues> columns(ColumnBlock block) {
    List<ColumnValues> columns = new ArrayList<>(block.features());
    texts.forEach((k, levels) -> columns.set(k, levels.of(columns.get(k).asCategories())));
    return columns;
  }

  byte[] cells(ColumnBlock block) {
    int[] label = labels.of(block.label()).codes();
    int[] group = groups.of(block.group()).codes();
    byte[] cells = new byte[label.length];
    for (int row = 0; row < cells.length; row++) {
      cells[row] = (byte) Rows.cellOf(group[row], label[row] == positive ? 1 : -1);
    }
    return cells;
  }

  /** Returns each row's key: a hash of its values, with its cell. Equal rows have equal keys. */
  long[] keys(ColumnBlock block) {
    byte[] cells = cells(block);
    long[] keys = new long[cells.length];
    Arrays.setAll(keys, row -> cells[row]);
    for (ColumnValues column : columns(block)) {
      for (int row = 0; row < keys.length; row++) {
        keys[row] = mix(keys[row], Double.doubleToLongBits(value(column, row)));
      }
    }
    Arrays.setAll(keys, row -> withCell(keys[row], cells[row]));
    return keys;
  }

  /** Returns a hash of a block's rows. That of a table is the sum over its blocks. */
  public long fingerprint(ColumnBlock block) {
    return Arrays.stream(keys(block)).sum();
  }

  /** Returns a hash with one more value in it. */
  public static long mix(long hash, long value) {
    return HashCommon.murmurHash3(HashCommon.mix(hash + 1) ^ value);
  }

  /** Makes a hash the key of something in a cell. */
  public static long withCell(long hash, int cell) {
    return (hash & ~CELL_BITS) | cell;
  }

  public static int cellOf(long key) {
    return (int) (key & CELL_BITS);
  }

  /** Returns a row's number, or the index of its level; NaN if it is missing. */
  static double value(ColumnValues column, int row) {
    if (column instanceof ColumnValues.Numbers numbers) {
      return numbers.values()[row] + 0.0;
    }
    return column.isMissing(row) ? Double.NaN : column.asCategories().codes()[row];
  }

  /** Returns the columns of rows that are given by their {@link #value}s. */
  List<ColumnValues> columnsOf(List<double[]> rows) {
    List<ColumnValues> columns = new ArrayList<>();
    for (String name : names) {
      int k = columns.size();
      DoubleStream values = rows.stream().mapToDouble(row -> row[k]);
      ColumnLevels levels = texts.get(k);
      columns.add(
          levels == null
              ? new ColumnValues.Numbers(name, values.toArray())
              : new ColumnValues.Categories(
                  name,
                  values
                      .mapToInt(v -> Double.isNaN(v) ? ColumnValues.Categories.MISSING : (int) v)
                      .toArray(),
                  levels.levels()));
    }
    return columns;
  }
}
