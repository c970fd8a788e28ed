package io.github.fairdro.data.internal.file;

import io.github.fairdro.data.internal.Words;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.FloatColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.columns.Column;

/**
 * A view of one column of a file or a table, before anything is decided about it.
 *
 * @param text each row's trimmed text
 * @param numbers each row's number, NaN for a missing value, when the source holds numbers and not
 *     text
 * @param type the type that the source gives the column; a file gives none
 */
public record RawColumn(
    String name,
    int size,
    IntFunction<String> text,
    @Nullable IntToDoubleFunction numbers,
    @Nullable ValueType type) {

  public static RawColumn of(Column<?> column) {
    String name = Words.trim(column.name());
    int size = column.size();
    IntFunction<String> text =
        row -> column.isMissing(row) ? "" : Words.trim(String.valueOf(column.get(row)));
    if (column instanceof FloatColumn floats) {
      // By way of its digits, so that the float 0.1 is the 0.1 that a file would give.
      return decimals(name, size, row -> Double.parseDouble(Float.toString(floats.getFloat(row))));
    }
    if (column instanceof DoubleColumn doubles) {
      return decimals(name, size, doubles::getDouble);
    }
    if (column instanceof NumericColumn<?> whole) {
      return new RawColumn(name, size, text, whole::getDouble, ValueType.INTEGER);
    }
    boolean truths = column instanceof BooleanColumn;
    return new RawColumn(name, size, text, null, truths ? ValueType.BOOLEAN : ValueType.TEXT);
  }

  private static RawColumn decimals(String name, int size, IntToDoubleFunction numbers) {
    return new RawColumn(
        name, size, row -> Words.number(numbers.applyAsDouble(row)), numbers, ValueType.DECIMAL);
  }

  public String get(int row) {
    return text.apply(row);
  }

  public boolean isMissing(int row) {
    return Words.isMissing(get(row));
  }

  RawColumn named(String other) {
    return new RawColumn(other, size, text, numbers, type);
  }

  RawColumn select(int[] rows) {
    IntToDoubleFunction all = numbers;
    return new RawColumn(
        name,
        rows.length,
        row -> text.apply(rows[row]),
        all == null ? null : row -> all.applyAsDouble(rows[row]),
        type);
  }
}
