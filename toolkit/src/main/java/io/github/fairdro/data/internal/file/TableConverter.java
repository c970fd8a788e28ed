package io.github.fairdro.data.internal.file;

import java.util.Arrays;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * Turns a raw table into a Tablesaw table: numbers where all cells are numbers, and otherwise text.
 */
public final class TableConverter {
  /** From here on a double cannot hold every whole number, so an identifier would be changed. */
  private static final double INEXACT = 0x1p53;

  private TableConverter() {}

  /** Converts every column. None is refused here, since it may never be used. */
  public static Table of(String name, RawTable raw) {
    NumberReader numbers = new NumberReader(raw);
    FileTable table = new FileTable(name, raw.droppedRows(), raw.separator(), raw.warnings());
    for (RawColumn cells : raw.columns()) {
      table.add(convert(cells, numbers), cells, numbers.formatOf(cells));
    }
    return table;
  }

  /** Text loses nothing, and a model reads numbers from it too, or says why it cannot. */
  private static Column<?> convert(RawColumn cells, NumberReader numbers) {
    if (cells.marks().categories()
        || cells.format().verbatim()
        || !NumberReader.isAllNumbers(cells)
        || NumberReader.hasZeroPadding(cells)) {
      return text(cells);
    }
    try {
      return numbers(cells, numbers.read(cells, ""));
    } catch (IllegalArgumentException ambiguousOrMixed) {
      return text(cells);
    }
  }

  /** Returns a table with each cell as its file had it, wherever the table still remembers that. */
  public static Table asWritten(Table table) {
    Table written = Table.create(table.name());
    for (Column<?> column : table.columns()) {
      FileTable.Original original = FileTable.originalOf(table, column);
      written.addColumns(
          original == null
              ? column
              : StringColumn.create(
                  column.name(),
                  IntStream.range(0, column.size()).mapToObj(original.written()::get)));
    }
    return written;
  }

  private static Column<?> text(RawColumn cells) {
    return StringColumn.create(
        cells.name(),
        IntStream.range(0, cells.size())
            .mapToObj(row -> cells.isMissing(row) ? "" : cells.get(row)));
  }

  private static Column<?> numbers(RawColumn cells, double[] values) {
    double largest = Arrays.stream(values).filter(Double::isFinite).map(Math::abs).max().orElse(0);
    if (Arrays.stream(values).anyMatch(v -> Double.isFinite(v) && v != Math.rint(v))) {
      return DoubleColumn.create(cells.name(), values);
    }
    if (largest >= INEXACT) {
      return text(cells);
    }
    boolean small = largest <= Integer.MAX_VALUE;
    Column<?> column = small ? IntColumn.create(cells.name()) : LongColumn.create(cells.name());
    for (double value : values) {
      if (Double.isNaN(value)) {
        column.appendMissing();
      } else if (column instanceof IntColumn ints) {
        ints.append((int) value);
      } else {
        ((LongColumn) column).append((long) value);
      }
    }
    return column;
  }
}
