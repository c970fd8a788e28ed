package io.github.fairdro.data.internal.roles;

import static io.github.fairdro.data.internal.Words.count;
import static io.github.fairdro.data.internal.Words.format;
import static io.github.fairdro.data.internal.Words.quote;
import static io.github.fairdro.data.internal.Words.refusal;

import io.github.fairdro.data.internal.ArrayInput;
import io.github.fairdro.data.internal.ColumnNames;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.data.internal.StratifiedSample;
import io.github.fairdro.data.internal.Words;
import io.github.fairdro.data.internal.encoding.ColumnValues.Categories;
import io.github.fairdro.data.internal.encoding.Labels;
import io.github.fairdro.data.internal.file.ColumnReading;
import io.github.fairdro.data.internal.file.MissingAdvice;
import io.github.fairdro.data.internal.file.NumberReader;
import io.github.fairdro.data.internal.file.RawColumn;
import io.github.fairdro.data.internal.file.RawTable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The rows of a table that count, each with its label, group and weight. */
public final class LabelledRows {
  private final RowRoles roles;
  private final Consumer<String> warnings;
  private final MissingAdvice missingAdvice;
  private final ColumnNames names;
  private final RawTable table;
  private final NumberReader numbers;
  private final RoleReader reader;
  private final Categories label;
  private final Categories groups;

  /** Takes, by the table's own column names, how a model's training rows were read, if any. */
  public LabelledRows(
      RawTable whole,
      RowRoles roles,
      Map<String, ColumnReading> trained,
      Consumer<String> warnings) {
    this.roles = roles;
    this.warnings = warnings;
    this.missingAdvice = new MissingAdvice(whole);
    this.names = whole.names();
    RawTable filtered = RowFilter.apply(roles.filters(), whole);
    filtered.warnings().forEach(warnings);
    this.table = completeRows(filtered);
    this.numbers = new NumberReader(table, missingAdvice, trained);
    this.reader = new RoleReader(table, numbers, warnings);
    this.label = reader.labels(roles.label());
    this.groups = reader.groups(roles.sensitive());
  }

  /** Drops the rows that have no label or no group, and says how many they were. */
  private RawTable completeRows(RawTable whole) {
    if (whole.size() == 0) {
      throw refusal("The table has no rows. Give at least one.");
    }
    RawTable kept = whole;
    String lacking = "label";
    for (String name : roles.required()) {
      RawColumn cells = kept.columns().get(names.indexOf(name));
      int[] absent = cells.missingRows();
      if (absent.length > 0) {
        String advice = adviceOn(cells, absent);
        if (absent.length == cells.size()) {
          throw refusal(
              "Column %s has only missing values, so no row has a %s. Name another column.%s",
              quote(cells.name()), lacking, advice);
        }
        warnings.accept(
            format(
                "Dropped %s without a %s in column %s, starting with %s.%s",
                count(absent.length, "row"),
                lacking,
                quote(cells.name()),
                kept.place().apply(absent[0]),
                advice));
        kept = kept.select(StratifiedSample.complement(absent, cells.size()));
      }
      lacking = "group";
    }
    return kept;
  }

  private String adviceOn(RawColumn cells, int[] missingRows) {
    return Arrays.stream(missingRows)
        .mapToObj(cells::get)
        .filter(cell -> !cell.isEmpty())
        .findFirst()
        .map(word -> RoleReader.missingValueAdvice(word, missingAdvice))
        .orElse("");
  }

  public RawTable table() {
    return table;
  }

  /** Returns the reader of {@link #table}'s numbers. */
  public NumberReader numbers() {
    return numbers;
  }

  public Categories groups() {
    return groups;
  }

  public Labels labels() {
    return Labels.of(
        label.name(),
        label.levels().get(1),
        label.levels().get(0),
        column(roles.label().column()).type());
  }

  /** Returns each row's cell, as {@link Rows#cellOf} numbers them. */
  public byte[] cells() {
    byte[] cells = new byte[table.size()];
    for (int row = 0; row < cells.length; row++) {
      cells[row] = (byte) Rows.cellOf(groups.codes()[row], label.codes()[row]);
    }
    return cells;
  }

  /** Returns each row's weight, or none if every row weighs 1. */
  public double[] weights() {
    String name = roles.weights();
    if (name == null) {
      return ArrayInput.UNWEIGHTED;
    }
    RawColumn cells = column(name);
    double[] weights = numbers.read(cells, "");
    for (int row = 0; row < weights.length; row++) {
      if (!(weights[row] >= 0)) {
        throw refusal(
            "Column %s holds the weights, but %s is %s. Give every row a weight of 0 or more, or"
                + " leave such rows out with dropRows(%1$s, %s).",
            quote(cells.name()),
            table.cite(cells, row),
            Double.isNaN(weights[row]) ? "missing" : "negative",
            Words.literal(cells.get(row)));
      }
    }
    return ArrayInput.weights(weights, weights.length);
  }

  /** Names the levels into which the label or one sensitive column divides the rows. */
  public String describe(Grouping grouping) {
    List<String> levels =
        grouping.equals(roles.label())
            ? label.levels()
            : roles.sensitive().size() == 1 ? groups.levels() : reader.levels(grouping).levels();
    return grouping instanceof Grouping.OneValue || grouping instanceof Grouping.AtLeast
        ? quote(levels.get(1)) + " against " + quote(levels.get(0))
        : Words.quoteAll(levels);
  }

  private RawColumn column(String name) {
    return table.columns().get(names.indexOf(name));
  }
}
