package io.github.fairdro.data.internal.blocks;

import io.github.fairdro.data.internal.DataLimits;
import io.github.fairdro.data.internal.Words;
import io.github.fairdro.data.internal.blocks.ColumnCensus.TextCensus;
import io.github.fairdro.data.internal.blocks.Partitions.Merge;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** What the first pass learns of a table in blocks, and how the blocks are read accordingly. */
record TableCensus(
    long rows,
    long unlabelled,
    long ungrouped,
    List<ColumnCensus> features,
    TextCensus label,
    TextCensus group)
    implements Serializable {

  /** Makes the pass, and refuses a table with no rows or too many. */
  static TableCensus of(Partitions partitions) {
    TableCensus census =
        partitions
            .reduce("Reading the rows", TableCensus::ofBlock, TableCensus::merge)
            .orElseThrow(
                () -> Words.refusal("The table is empty: it has no rows. Give at least one."));
    if (census.rows == 0) {
      throw Words.refusal(
          "No row has both a label in column %s and a group in column %s. Name other columns.",
          Words.quote(census.label.name()), Words.quote(census.group.name()));
    }
    if (census.rows > Integer.MAX_VALUE) {
      throw Words.refusal(
          "The table has %,d rows, and the limit is %,d. Train on a sample.",
          census.rows, Integer.MAX_VALUE);
    }
    return census;
  }

  private static TableCensus ofBlock(ColumnBlock block) {
    return new TableCensus(
        block.size(),
        block.unlabelled(),
        block.ungrouped(),
        block.features().stream().map(ColumnCensus::of).toList(),
        (TextCensus) ColumnCensus.of(block.label()),
        (TextCensus) ColumnCensus.of(block.group()));
  }

  private TableCensus merge(TableCensus other) {
    return new TableCensus(
        rows + other.rows,
        unlabelled + other.unlabelled,
        ungrouped + other.ungrouped,
        Merge.each(ColumnCensus::merge).apply(features, other.features),
        (TextCensus) label.merge(other.label),
        (TextCensus) group.merge(other.group));
  }

  /** Returns the levels of each text column, by its position. Refuses an infinite number. */
  Map<Integer, ColumnLevels> texts(Consumer<String> warnings) {
    Map<Integer, ColumnLevels> texts = new HashMap<>();
    for (int k = 0; k < features.size(); k++) {
      ColumnCensus column = features.get(k);
      if (column instanceof TextCensus text) {
        ColumnLevels levels = text.levels(DataLimits.CATEGORIES, warnings);
        levels.requireOneForm();
        texts.put(k, levels);
      } else if (column instanceof ColumnCensus.NumberCensus numbers
          && (numbers.extent().lowest() == Double.NEGATIVE_INFINITY
              || numbers.extent().highest() == Double.POSITIVE_INFINITY)) {
        throw Words.refusal(
            "Column %s has an infinite value. Put a number or a null there, or leave the row out.",
            Words.quote(column.name()));
      }
      if (column.filled() < rows) {
        warnings.accept(
            Words.format(
                "Column %s has %s.",
                Words.quote(column.name()), Words.count(rows - column.filled(), "missing value")));
      }
    }
    return texts;
  }

  /** Tells how many rows were left out. */
  void noteDropped(Consumer<String> warnings) {
    noteDropped(unlabelled, "label", label, warnings);
    noteDropped(ungrouped, "group", group, warnings);
  }

  private static void noteDropped(
      long count, String role, TextCensus column, Consumer<String> warnings) {
    if (count > 0) {
      warnings.accept(
          Words.format(
              "Dropped %s without a %s in column %s.",
              Words.count(count, "row"), role, Words.quote(column.name())));
    }
  }
}
