package io.github.fairdro.data.internal.blocks;

import io.github.fairdro.data.Encoding;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.internal.ArrayInput;
import io.github.fairdro.data.internal.DataLimits;
import io.github.fairdro.data.internal.Tally;
import io.github.fairdro.data.internal.Words;
import io.github.fairdro.data.internal.blocks.ColumnCensus.NumberCensus;
import io.github.fairdro.data.internal.blocks.Partitions.Merge;
import io.github.fairdro.data.internal.encoding.CodeLearner;
import io.github.fairdro.data.internal.encoding.ColumnCode;
import io.github.fairdro.data.internal.encoding.ColumnValues;
import io.github.fairdro.data.internal.encoding.Extent;
import io.github.fairdro.data.internal.encoding.Labels;
import io.github.fairdro.data.internal.encoding.Spellings;
import io.github.fairdro.data.internal.encoding.TableSchema;
import io.github.fairdro.data.internal.file.ColumnFormat;
import io.github.fairdro.data.internal.file.ColumnReading;
import io.github.fairdro.data.internal.file.ValueRange;
import io.github.fairdro.data.internal.file.ValueType;
import io.github.fairdro.data.internal.roles.Grouping;
import io.github.fairdro.data.internal.roles.Partition;
import io.github.fairdro.data.internal.roles.RowRoles;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * A table in blocks, with the encoding that it would get in one piece.
 *
 * @param counts the number of rows in each cell
 * @param fingerprint a hash of the rows that ignores their order
 * @param rowsDropped whether some rows had no label or no group
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record BlockTable(
    Partitions partitions,
    BlockLayout layout,
    Encoding encoding,
    long[] counts,
    long fingerprint,
    boolean rowsDropped,
    List<String> warnings) {

  /** The results of the second pass. A text column has an empty sum. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record BlockTotals(long[] counts, long fingerprint, List<Tally> sums)
      implements Serializable {
    BlockTotals merge(BlockTotals other) {
      Arrays.setAll(counts, cell -> counts[cell] + other.counts[cell]);
      return new BlockTotals(
          counts,
          fingerprint + other.fingerprint,
          Merge.each(Tally::merge).apply(sums, other.sums));
    }
  }

  /**
   * Learns the encoding in three passes.
   *
   * @param positiveValue the value of the label's column that is the label +1
   */
  public static BlockTable learn(Partitions partitions, String positiveValue, ValueType labelType) {
    TableCensus census = TableCensus.of(partitions);
    List<String> warnings = new ArrayList<>();
    census.noteDropped(warnings::add);
    ColumnLevels labels = census.label().levels(DataLimits.CATEGORIES, warnings::add);
    int positive = positiveOf(labels, positiveValue, warnings::add);
    ColumnLevels groups = census.group().levels(DataLimits.GROUPS, warnings::add);
    Map<Integer, ColumnLevels> texts = census.texts(warnings::add);
    List<ColumnCensus> columns = census.features();
    BlockLayout layout =
        new BlockLayout(
            columns.stream().map(ColumnCensus::name).toList(), texts, labels, positive, groups);

    Map<Integer, Extent> extents = new TreeMap<>();
    for (int k = 0; k < columns.size(); k++) {
      if (columns.get(k) instanceof NumberCensus numbers) {
        extents.put(k, numbers.extent());
      }
    }
    BlockTotals totals =
        partitions
            .reduce(
                "Finding the means", block -> totalsOf(block, layout, extents), BlockTotals::merge)
            .orElseThrow(BlockTable::changed);
    if (Arrays.stream(totals.counts).sum() != census.rows()) {
      throw changed();
    }
    double[] means = new double[columns.size()];
    extents.forEach((k, extent) -> means[k] = extent.mean(totals.sums.get(k)));
    List<Tally> squares =
        partitions
            .reduce(
                "Finding the deviations",
                block -> squaresOf(block, extents, means),
                Merge.each(Tally::merge))
            .orElseThrow(BlockTable::changed);

    ColumnCode[] codes = new ColumnCode[columns.size()];
    extents.forEach(
        (k, extent) -> codes[k] = extent.code(columns.get(k).name(), means[k], squares.get(k)));
    texts.forEach(
        (k, text) -> codes[k] = CodeLearner.oneHot(text.name(), text.levels(), text.totals()));
    String negative = Partition.restOf(labels.levels(), positive);
    Encoding encoding =
        new Encoding(
            List.of(codes),
            Labels.of(labels.name(), labels.levels().get(positive), negative, labelType),
            schemaOf(census, positiveValue));
    boolean dropped = census.unlabelled() + census.ungrouped() > 0;
    return new BlockTable(
        partitions,
        layout,
        encoding,
        totals.counts,
        totals.fingerprint,
        dropped,
        List.copyOf(warnings));
  }

  private static int positiveOf(ColumnLevels labels, String value, Consumer<String> warnings) {
    int positive = Spellings.match(List.of(value), labels.levels())[0];
    String name = Words.quote(labels.name());
    if (positive == Spellings.UNKNOWN) {
      throw Words.refusal(
          "Column %s has no value %s. Its values are %s.",
          name, Words.quote(value), labels.listWithCounts());
    }
    if (labels.levels().size() > 2) {
      warnings.accept(
          Words.format(
              "The label %s has the values %s. %s stands against all the others.",
              name, labels.listWithCounts(), Words.quote(value)));
    }
    return positive;
  }

  private static BlockTotals totalsOf(
      ColumnBlock block, BlockLayout layout, Map<Integer, Extent> extents) {
    long[] counts = new long[layout.cellCount()];
    for (byte cell : layout.cells(block)) {
      counts[cell]++;
    }
    List<Tally> sums = emptySums(block);
    extents.forEach(
        (k, extent) -> sums.set(k, extent.sum(numbers(block, k), ArrayInput.UNWEIGHTED)));
    return new BlockTotals(counts, layout.fingerprint(block), sums);
  }

  private static List<Tally> squaresOf(
      ColumnBlock block, Map<Integer, Extent> extents, double[] means) {
    List<Tally> sums = emptySums(block);
    extents.forEach(
        (k, extent) ->
            sums.set(k, extent.squares(numbers(block, k), ArrayInput.UNWEIGHTED, means[k])));
    return sums;
  }

  private static List<Tally> emptySums(ColumnBlock block) {
    return new ArrayList<>(Collections.nCopies(block.features().size(), new Tally(0)));
  }

  private static ColumnValues.Numbers numbers(ColumnBlock block, int position) {
    return (ColumnValues.Numbers) block.features().get(position);
  }

  private static TableSchema schemaOf(TableCensus census, String positiveValue) {
    Map<String, ColumnReading> readings = new LinkedHashMap<>();
    for (ColumnCensus column : census.features()) {
      ValueRange range =
          column instanceof NumberCensus numbers && numbers.filled() > 0
              ? ValueRange.around(numbers.extent().lowest(), numbers.extent().highest())
              : null;
      readings.put(column.name(), new ColumnReading(ColumnFormat.DEFAULT, range));
    }
    RowRoles roles =
        new RowRoles(
            new Grouping.OneValue(census.label().name(), positiveValue),
            List.of(new Grouping.EachValue(census.group().name())),
            null,
            List.of());
    roles
        .required()
        .forEach(name -> readings.putIfAbsent(name, new ColumnReading(ColumnFormat.DEFAULT, null)));
    return new TableSchema(readings, roles);
  }

  /** Returns the refusal of a source that does not give the same rows every time. */
  public static IllegalStateException changed() {
    return new IllegalStateException(
        "The rows changed between two passes, so no certificate can be given. Write them to a file"
            + " first, and train on that.");
  }

  public int size() {
    return (int) Arrays.stream(counts).sum();
  }

  /** Returns one row without values for each cell, which weighs as much as the cell's rows. */
  public FairData outline() {
    double[] missing = new double[encoding.columns().size()];
    Arrays.fill(missing, Double.NaN);
    byte[] cells = new byte[counts.length];
    for (int cell = 0; cell < cells.length; cell++) {
      cells[cell] = (byte) cell;
    }
    return encoding
        .load(
            layout.columnsOf(Collections.nCopies(cells.length, missing)),
            layout.groupNames(),
            cells)
        .withWeights(Arrays.stream(counts).asDoubleStream().toArray());
  }
}
