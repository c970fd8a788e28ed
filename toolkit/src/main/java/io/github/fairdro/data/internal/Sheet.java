package io.github.fairdro.data.internal;

import java.util.List;
import java.util.function.IntFunction;
import tech.tablesaw.api.Table;

/**
 * Named columns of equal length, from a file or a table.
 *
 * @param place says where a row is to be found: "line 12" of a file, or "row 10" of a table
 * @param origin says what was read, and how
 * @param separator the file's separator, or {@link #NO_SEPARATOR}
 */
public record Sheet(
    List<Cells> columns,
    IntFunction<String> place,
    String origin,
    char separator,
    List<String> warnings) {
  static final char NO_SEPARATOR = 0;

  public static Sheet of(Table table) {
    checkWidth(table.columnCount());
    for (var column : table.columns()) {
      if (column.size() != table.rowCount()) {
        throw Words.refusal(
            "Column %s has %,d rows, but the first column has %,d. Give all the same length.",
            Words.quote(column.name()), column.size(), table.rowCount());
      }
    }
    List<Cells> columns = table.columns().stream().map(Cells::of).toList();
    String name = table.name() == null || table.name().isBlank() ? "a table" : table.name();
    return new Sheet(columns, row -> "row " + row, name, NO_SEPARATOR, List.of());
  }

  static void checkWidth(int columns) {
    if (columns > Limits.COLUMNS) {
      throw Words.refusal(
          "The data has %,d columns, and the limit is %,d. Keep only the columns that you need.",
          columns, Limits.COLUMNS);
    }
  }

  public int size() {
    return columns.isEmpty() ? 0 : columns.get(0).size();
  }

  public Names names() {
    return new Names(columns.stream().map(Cells::name).toList());
  }

  public Sheet select(int[] rows) {
    List<Cells> selected = columns.stream().map(column -> column.select(rows)).toList();
    return new Sheet(selected, row -> place.apply(rows[row]), origin, separator, warnings);
  }
}
