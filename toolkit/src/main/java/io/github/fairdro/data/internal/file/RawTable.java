package io.github.fairdro.data.internal.file;

import io.github.fairdro.data.internal.ColumnNames;
import io.github.fairdro.data.internal.DataLimits;
import io.github.fairdro.data.internal.Words;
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
public record RawTable(
    List<RawColumn> columns,
    IntFunction<String> place,
    String origin,
    char separator,
    List<String> warnings) {
  static final char NO_SEPARATOR = 0;

  public static RawTable of(Table table) {
    checkWidth(table.columnCount());
    for (var column : table.columns()) {
      if (column.size() != table.rowCount()) {
        throw Words.refusal(
            "Column %s has %,d rows, but the first column has %,d. Give all the same length.",
            Words.quote(column.name()), column.size(), table.rowCount());
      }
    }
    List<RawColumn> columns = table.columns().stream().map(RawColumn::of).toList();
    String name = table.name() == null || table.name().isBlank() ? "a table" : table.name();
    return new RawTable(columns, row -> "row " + row, name, NO_SEPARATOR, List.of());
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

  public RawTable select(int[] rows) {
    List<RawColumn> selected = columns.stream().map(column -> column.select(rows)).toList();
    return new RawTable(selected, row -> place.apply(rows[row]), origin, separator, warnings);
  }
}
