package io.github.fairdro.data.internal.file;

import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;
import tech.tablesaw.selection.Selection;

/**
 * A table that remembers the cells of the file that it was read from.
 *
 * <p>Its columns hold parsed values, in which 65% has lost its unit, 2024.10 its last digit, and NA
 * its letters. A model needs the cells themselves: to read them as it read its training rows, and
 * to write them out as they came. They follow when rows or columns are selected, and are forgotten
 * for a column that the user has changed.
 */
final class FileTable extends Table {
  /**
   * One column as the file has it.
   *
   * @param parsed a view of a copy of the table's column, to tell whether that has changed
   */
  record Original(RawColumn written, RawColumn parsed) {}

  private final IdentityHashMap<Column<?>, Original> originals = new IdentityHashMap<>();
  private final boolean droppedRows;
  private final char separator;
  private final List<String> warnings;

  FileTable(String name, boolean droppedRows, char separator, List<String> warnings) {
    super(name, List.of());
    this.droppedRows = droppedRows;
    this.separator = separator;
    this.warnings = warnings;
  }

  /** Adds a column, which was parsed from some cells by a format. */
  void add(Column<?> column, RawColumn cells, ColumnFormat parsedBy) {
    addColumns(column);
    originals.put(column, new Original(cells, RawColumn.of(column.copy()).withFormat(parsedBy)));
  }

  boolean droppedRows() {
    return droppedRows;
  }

  char separator() {
    return separator;
  }

  List<String> warnings() {
    return warnings;
  }

  /** Returns what a table remembers of one of its columns, if that is still true. */
  static @Nullable Original originalOf(Table table, Column<?> column) {
    Original original = table instanceof FileTable file ? file.originals.get(column) : null;
    return original != null && original.parsed.hasSameValues(RawColumn.of(column))
        ? original
        : null;
  }

  // Tablesaw filters, samples, sorts and copies rows through the next three methods.

  @Override
  public Table emptyCopy(int rowSize) {
    return holding(super.emptyCopy(rowSize));
  }

  @Override
  public void copyRowsToTable(Selection rows, Table newTable) {
    copyRowsToTable(rows.toArray(), newTable);
  }

  @Override
  public void copyRowsToTable(int[] rows, Table newTable) {
    super.copyRowsToTable(rows, newTable);
    if (newTable instanceof FileTable copy) {
      int[] chosen = rows.clone();
      for (int j = 0; j < columnCount(); j++) {
        Original all = originals.get(column(j));
        if (all != null && all.written.size() == rowCount()) {
          copy.originals.put(
              copy.column(j), new Original(all.written.select(chosen), all.parsed.select(chosen)));
        }
      }
    }
  }

  @Override
  public Table selectColumns(String... names) {
    return remembering(super.selectColumns(names));
  }

  @Override
  public Table selectColumns(int... indices) {
    return remembering(super.selectColumns(indices));
  }

  @Override
  public Table selectColumns(Column<?>... columns) {
    return remembering(super.selectColumns(columns));
  }

  @Override
  public Table rejectColumns(int... indices) {
    return remembering(super.rejectColumns(indices));
  }

  private FileTable holding(Table plain) {
    FileTable copy = new FileTable(plain.name(), droppedRows, separator, warnings);
    copy.addColumns(plain.columnArray());
    return copy;
  }

  private FileTable remembering(Table someColumns) {
    FileTable copy = holding(someColumns);
    for (Column<?> column : copy.columns()) {
      Original original =
          containsColumn(column.name()) ? originals.get(column(column.name())) : null;
      if (original != null) {
        copy.originals.put(column, original);
      }
    }
    return copy;
  }
}
