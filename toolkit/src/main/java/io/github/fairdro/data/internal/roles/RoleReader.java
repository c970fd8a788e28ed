package io.github.fairdro.data.internal.roles;

import static io.github.fairdro.data.internal.Words.format;
import static io.github.fairdro.data.internal.Words.quote;
import static io.github.fairdro.data.internal.Words.refusal;

import io.github.fairdro.data.internal.ColumnNames;
import io.github.fairdro.data.internal.Words;
import io.github.fairdro.data.internal.encoding.ColumnValues.Categories;
import io.github.fairdro.data.internal.encoding.Spellings;
import io.github.fairdro.data.internal.file.MissingAdvice;
import io.github.fairdro.data.internal.file.NumberReader;
import io.github.fairdro.data.internal.file.RawColumn;
import io.github.fairdro.data.internal.file.RawTable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/**
 * Reads labels, groups and numbers from a table's columns. Every result has one entry for each of
 * the table's rows; a missing value is {@link Categories#MISSING}, or NaN.
 */
public final class RoleReader {
  private final RawTable table;
  private final ColumnNames names;
  private final NumberReader numbers;
  private final Consumer<String> warnings;

  public RoleReader(RawTable table, NumberReader numbers, Consumer<String> warnings) {
    this.table = table;
    this.names = table.names();
    this.numbers = numbers;
    this.warnings = warnings;
  }

  /** Reads a table as {@code FairData.from(table)} would. */
  public static RoleReader of(Table table, Consumer<String> warnings) {
    RawTable raw = RawTable.of(table);
    return new RoleReader(raw, new NumberReader(raw), warnings);
  }

  /** Returns a column's numbers. */
  public double[] numbers(String column) {
    return numbers.read(cells(column), "");
  }

  /** Returns the groups of one or more columns, crossed. */
  public Categories groups(List<Grouping> sensitive) {
    return sensitive.stream()
        .distinct()
        .map(grouping -> Partition.withinLimit(levels(grouping)))
        .reduce((first, second) -> Partition.withinLimit(Partition.cross(first, second)))
        .orElseThrow();
  }

  /** Returns the negative label as level 0, and the positive one as level 1. */
  public Categories labels(Grouping label) {
    if (!(label instanceof Grouping.OneValue positive)) {
      return levels(label);
    }
    Categories values = values(label.column());
    Categories labels = oneAgainstRest(values, positive.value(), "labelAtLeast");
    if (values.levels().size() > 2) {
      warnings.accept(
          format(
              "The label %s has %,d values: %s. %s stands against all the others. To change that,"
                  + " leave values out with dropRows(%1$s, ...)%s.",
              quote(values.name()),
              values.levels().size(),
              values.listWithCounts(level -> true),
              quote(labels.levels().get(1)),
              holdsNumbers(values) ? ", or give a threshold with labelAtLeast(...)" : ""));
    }
    return labels;
  }

  /**
   * Returns the rest as level 0, and one value as level 1. Unlike a label, that value need not
   * occur, if the column has just one other: everyone may have been refused.
   */
  public Categories decisions(Grouping.OneValue accepted) {
    Categories values = values(accepted.column());
    if (values.levels().size() == 1 && indexOf(accepted.value(), values) == Spellings.UNKNOWN) {
      warnings.accept(
          format(
              "Column %s never has the value %s: its only value is %s.",
              quote(values.name()), quote(accepted.value()), quote(values.levels().get(0))));
      return new Categories(
          values.name(), values.codes(), List.of(values.levels().get(0), accepted.value()));
    }
    return oneAgainstRest(values, accepted.value(), "score");
  }

  /** Returns the levels into which one column divides the rows. */
  public Categories levels(Grouping grouping) {
    String name = cells(grouping.column()).name();
    if (grouping instanceof Grouping.AtLeast rule) {
      String threshold = Words.number(rule.threshold());
      return new Categories(
          name,
          Partition.cut(numbers(rule.column()), List.of(rule.threshold())),
          List.of("below " + threshold, "at least " + threshold));
    }
    if (grouping instanceof Grouping.Bands bands) {
      return bands(name, bands);
    }
    Categories values = values(grouping.column());
    return grouping instanceof Grouping.OneValue one
        ? oneAgainstRest(values, one.value(), "sensitiveBands")
        : values;
  }

  private Categories bands(String name, Grouping.Bands bands) {
    int[] codes = Partition.cut(numbers(bands.column()), bands.cuts());
    List<String> empty =
        IntStream.rangeClosed(0, bands.cuts().size())
            .filter(band -> Arrays.stream(codes).noneMatch(code -> code == band))
            .mapToObj(bands::nameOf)
            .toList();
    if (!empty.isEmpty()) {
      warnings.accept(
          format(
              "No row has %s %s, so that is no group. Check the cuts of sensitiveBands(...).",
              quote(name), String.join(", or ", empty)));
    }
    return Partition.occurring(name, codes, band -> name + " " + bands.nameOf(band));
  }

  /** The refusal names {@code callForNumbers} where the column holds many numbers. */
  private Categories oneAgainstRest(Categories values, String value, String callForNumbers) {
    int chosen = indexOf(value, values);
    if (chosen != Spellings.UNKNOWN) {
      return Partition.oneAgainstRest(values, chosen);
    }
    String advice = "";
    if (cells(values.name()).format().missing().covers(Words.trim(value))) {
      advice = missingValueAdvice(value, numbers.missingAdvice());
    } else if (values.levels().size() > 2 && holdsNumbers(values)) {
      advice = format(" To cut at a number, say %s(...).", callForNumbers);
    }
    throw refusal(
        "Column %s has no value %s. Its values are %s.%s",
        quote(values.name()), quote(value), values.listWithCounts(level -> true), advice);
  }

  /** Says how to keep a word that was read as a missing value. */
  public static String missingValueAdvice(String word, MissingAdvice advice) {
    return word.isBlank()
        ? ""
        : format(
            " %s is read as a missing value; if it is a value like any other, say %s.",
            quote(word), advice.toKeep(word));
  }

  private boolean holdsNumbers(Categories values) {
    return NumberReader.isAllNumbers(cells(values.name()));
  }

  private int indexOf(String value, Categories values) {
    return cells(values.name()).format().verbatim()
        ? values.levels().indexOf(Words.trim(value))
        : Spellings.match(List.of(value), values.levels())[0];
  }

  private Categories values(String column) {
    return Spellings.categories(cells(column), warnings);
  }

  private RawColumn cells(String column) {
    return table.columns().get(names.indexOf(column));
  }
}
