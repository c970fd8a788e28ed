package io.github.fairdro.data.internal.file;

import io.github.fairdro.data.internal.Words;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
 * @param format what the user or the source has settled about it
 */
public record RawColumn(
    String name,
    int size,
    CellTexts text,
    @Nullable IntToDoubleFunction numbers,
    @Nullable ValueType type,
    ColumnFormat format,
    CellMarks marks) {

  private RawColumn(
      String name,
      int size,
      IntFunction<String> text,
      @Nullable IntToDoubleFunction numbers,
      ValueType type) {
    this(name, size, CellTexts.of(size, text), numbers, type, ColumnFormat.DEFAULT, CellMarks.NONE);
  }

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
    IntFunction<String> text =
        row -> {
          double value = numbers.applyAsDouble(row);
          return Double.isNaN(value) ? "" : Words.number(value);
        };
    return new RawColumn(name, size, text, numbers, ValueType.DECIMAL);
  }

  public String get(int row) {
    return text.characters(row).toString();
  }

  public boolean isMissing(int row) {
    return numbers == null
        ? format.missing().covers(get(row))
        : format.missing().covers(numbers.applyAsDouble(row));
  }

  /** Returns the rows whose cells are missing. */
  public int[] missingRows() {
    if (numbers != null) {
      return IntStream.range(0, size).filter(this::isMissing).toArray();
    }
    BitSet missing = new BitSet();
    int[] entries = text.entries();
    Arrays.stream(text.firstRows())
        .filter(this::isMissing)
        .forEach(row -> missing.set(entries[row]));
    return IntStream.range(0, missing.isEmpty() ? 0 : size)
        .filter(row -> missing.get(entries[row]))
        .toArray();
  }

  /** Returns each text that is not missing, at least once, in the order of the rows. */
  public Stream<String> values() {
    return values(cell -> true);
  }

  /** Returns those of them that pass a first test, for which no string has to be made. */
  Stream<String> values(Predicate<CharSequence> test) {
    return Arrays.stream(text.firstRows())
        .filter(row -> test.test(text.characters(row)))
        .mapToObj(this::get)
        .filter(cell -> !format.missing().covers(cell));
  }

  /** Returns why the first cell that has no value, and is not missing either, has none. */
  @Nullable String firstFault() {
    for (int row = 0; marks.faulty() && row < size; row++) {
      String fault = marks.fault().apply(row);
      if (fault != null && !isMissing(row)) {
        return fault;
      }
    }
    return null;
  }

  /**
   * Refuses a column with a damaged cell. Such a cell does no harm in a column that is not used.
   */
  public void requireReadable() {
    String fault = firstFault();
    if (fault != null) {
      throw Words.refusal("Column %s cannot be read: %s.", Words.quote(name), fault);
    }
  }

  boolean hasSameValues(RawColumn other) {
    IntToDoubleFunction own = numbers;
    IntToDoubleFunction others = other.numbers;
    IntPredicate same =
        own == null || others == null
            ? row -> get(row).equals(other.get(row))
            : row -> Double.compare(own.applyAsDouble(row), others.applyAsDouble(row)) == 0;
    return size == other.size && IntStream.range(0, size).allMatch(same);
  }

  RawColumn named(String other) {
    return new RawColumn(other, size, text, numbers, type, format, marks);
  }

  public RawColumn withFormat(ColumnFormat other) {
    return new RawColumn(name, size, text, numbers, type, other, marks);
  }

  RawColumn select(int[] rows) {
    IntToDoubleFunction all = numbers;
    return new RawColumn(
        name,
        rows.length,
        text.select(rows),
        all == null ? null : row -> all.applyAsDouble(rows[row]),
        type,
        format,
        marks.select(rows));
  }
}
