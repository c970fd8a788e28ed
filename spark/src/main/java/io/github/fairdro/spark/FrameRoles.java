package io.github.fairdro.spark;

import io.github.fairdro.data.internal.Words;
import io.github.fairdro.data.internal.blocks.ColumnBlock;
import io.github.fairdro.data.internal.encoding.ColumnValues;
import io.github.fairdro.data.internal.encoding.ColumnValues.Categories;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The columns of a frame that a fit reads, and how its rows become blocks. */
record FrameRoles(List<FrameColumn> features, FrameColumn label, FrameColumn sensitive)
    implements Serializable {
  /** A block's columns then fit the processor's cache, and repay what each block costs. */
  private static final int BLOCK_VALUES = 100_000;

  private static final int FEWEST_BLOCK_ROWS = 256;

  /** Finds the columns, or refuses. With no feature named, all the other columns are features. */
  static FrameRoles of(StructType schema, List<String> features, String label, String sensitive) {
    FrameColumn labels = FrameColumn.of(schema, label);
    FrameColumn groups = FrameColumn.of(schema, sensitive);
    if (labels.equals(groups)) {
      throw Words.refusal(
          "Column %s is both the label and the sensitive column. Give it one role.",
          Words.quote(label));
    }
    Stream<String> names =
        features.isEmpty()
            ? Stream.of(schema.fieldNames())
                .filter(name -> !name.equals(labels.name()) && !name.equals(groups.name()))
            : features.stream();
    List<FrameColumn> columns = names.map(name -> FrameColumn.of(schema, name)).distinct().toList();
    if (columns.contains(labels)) {
      throw Words.refusal(
          "The label %s is among the features, so the model would just copy it. Take it out of setFeatures(...).",
          Words.quote(label));
    }
    if (columns.isEmpty()) {
      throw Words.refusal("The frame has no column left to be a feature. Add one.");
    }
    return new FrameRoles(columns, labels, groups);
  }

  List<String> featureNames() {
    return features.stream().map(FrameColumn::name).toList();
  }

  JavaRDD<Parcel<ColumnBlock>> blocksOf(Dataset<?> frame) {
    Column[] selected =
        Stream.concat(
                features.stream()
                    .map(column -> column.isNumeric() ? column.numbers() : column.raw()),
                Stream.of(label.values(), sensitive.values()))
            .toArray(Column[]::new);
    return frame.select(selected).toJavaRDD().mapPartitions(this::blocks);
  }

  private Iterator<Parcel<ColumnBlock>> blocks(Iterator<Row> rows) {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return rows.hasNext();
      }

      @Override
      public Parcel<ColumnBlock> next() {
        return new Parcel<>(nextBlock(rows));
      }
    };
  }

  private ColumnBlock nextBlock(Iterator<Row> rows) {
    int capacity = Math.max(FEWEST_BLOCK_ROWS, BLOCK_VALUES / features.size());
    List<ColumnBuffer> buffers = new ArrayList<>();
    for (FrameColumn column : features) {
      buffers.add(
          column.isNumeric()
              ? new NumberBuffer(column.name(), capacity)
              : new LevelBuffer(column.name(), capacity));
    }
    LevelBuffer labels = new LevelBuffer(label.name(), capacity);
    LevelBuffer groups = new LevelBuffer(sensitive.name(), capacity);
    int size = 0;
    do {
      Row row = rows.next();
      for (int k = 0; k < buffers.size(); k++) {
        buffers.get(k).set(size, row.get(k));
      }
      labels.set(size, row.get(buffers.size()));
      groups.set(size, row.get(buffers.size() + 1));
    } while (++size < capacity && rows.hasNext());
    List<ColumnValues> columns = new ArrayList<>();
    for (ColumnBuffer buffer : buffers) {
      columns.add(buffer.first(size));
    }
    return ColumnBlock.of(columns, labels.first(size), groups.first(size));
  }

  private interface ColumnBuffer {
    void set(int row, @Nullable Object value);

    ColumnValues first(int rows);
  }

  private static final class NumberBuffer implements ColumnBuffer {
    private final String name;
    private final double[] values;

    NumberBuffer(String name, int capacity) {
      this.name = name;
      values = new double[capacity];
    }

    @Override
    public void set(int row, @Nullable Object value) {
      values[row] = value == null ? Double.NaN : (Double) value;
    }

    @Override
    public ColumnValues first(int rows) {
      return new ColumnValues.Numbers(
          name, rows == values.length ? values : Arrays.copyOf(values, rows));
    }
  }

  private static final class LevelBuffer implements ColumnBuffer {
    private final String name;
    private final int[] codes;
    private final Map<Object, Integer> codeOf = new LinkedHashMap<>();

    LevelBuffer(String name, int capacity) {
      this.name = name;
      codes = new int[capacity];
    }

    @Override
    public void set(int row, @Nullable Object value) {
      codes[row] =
          value == null
              ? Categories.MISSING
              : codeOf.computeIfAbsent(value, unseen -> codeOf.size());
    }

    @Override
    public Categories first(int rows) {
      return new Categories(
          name, Arrays.copyOf(codes, rows), codeOf.keySet().stream().map(Words::spell).toList());
    }
  }
}
