package io.github.fairdro.data.internal.file;

import io.github.fairdro.data.internal.ColumnNames;
import io.github.fairdro.data.internal.DataLimits;
import io.github.fairdro.data.internal.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * Named columns of equal length, from a file or a table.
 *
 * @param place says where a row is to be found: "line 12" of a file, or "row 10" of a table
 * @param origin says what was read, and how
 * @param droppedRows whether rows of the source were left out
 * @param separator the file's separator, or {@link #NO_SEPARATOR}
 */
public record RawTable(
    List<RawColumn> columns,
    IntFunction<String> place,
    String origin,
    boolean droppedRows,
    char separator,
    List<String> warnings) {
  static final char NO_SEPARATOR = 0;

  /**
   * Views a table's values. If it was read from a file, its numbers know their unit, and its text
   * is the file's own.
   */
  public static RawTable of(Table table) {
    return of(
        table,
        original -> original.parsed().numbers() == null ? original.written() : original.parsed());
  }

  /** Views a table's cells as its file had them, wherever it still remembers that. */
  public static RawTable asWritten(Table table) {
    return of(table, FileTable.Original::written);
  }

  private static RawTable of(Table table, Function<FileTable.Original, RawColumn> view) {
    checkWidth(table.columnCount());
    for (var column : table.columns()) {
      if (column.size() != table.rowCount()) {
        throw Words.refusal(
            "Column %s has %,d rows, but the first column has %,d. Give all the same length.",
            Words.quote(column.name()), column.size(), table.rowCount());
      }
    }
    List<RawColumn> columns = new ArrayList<>();
    for (Column<?> column : table.columns()) {
      FileTable.Original original = FileTable.originalOf(table, column);
      columns.add(
          original == null
              ? RawColumn.of(column)
              : view.apply(original).named(Words.trim(column.name())));
    }
    String name = table.name() == null || table.name().isBlank() ? "a table" : table.name();
    IntFunction<String> place = row -> "row " + row;
    return table instanceof FileTable file
        ? new RawTable(columns, place, name, file.droppedRows(), file.separator(), file.warnings())
        : new RawTable(columns, place, name, false, NO_SEPARATOR, List.of());
  }

  static void checkWidth(int columns) {
    if (columns > DataLimits.COLUMNS) {
      throw Words.refusal(
          "The data has %,d columns, and the limit is %,d. Keep only the columns that you need.",
          columns, DataLimits.COLUMNS);
    }
  }

  public int size() {
    return columns.isEmpty() ? 0 : columns.get(0).size();
  }

  public ColumnNames names() {
    return new ColumnNames(columns.stream().map(RawColumn::name).toList());
  }

  /** Returns a cell in quotes, and where it is. */
  public String cite(RawColumn cells, int row) {
    return Words.quote(cells.get(row)) + " in " + place.apply(row);
  }

  public RawTable map(UnaryOperator<RawColumn> change) {
    return new RawTable(
        columns.stream().map(change).toList(), place, origin, droppedRows, separator, warnings);
  }

  public RawTable withWarning(String warning) {
    List<String> all = Stream.concat(warnings.stream(), Stream.of(warning)).toList();
    return new RawTable(columns, place, origin, droppedRows, separator, all);
  }

  /** Leaves out all the rows but these. */
  public RawTable select(int[] rows) {
    List<RawColumn> selected = columns.stream().map(column -> column.select(rows)).toList();
    return new RawTable(
        selected,
        row -> place.apply(rows[row]),
        origin,
        droppedRows || rows.length < size(),
        separator,
        warnings);
  }
}
