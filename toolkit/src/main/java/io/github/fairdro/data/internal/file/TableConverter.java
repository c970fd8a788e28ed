package io.github.fairdro.data.internal.file;

import io.github.fairdro.data.internal.Words;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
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

  public static Table of(String name, RawTable raw, @Nullable DecimalMark mark) {
    NumberReader numbers = new NumberReader(raw, mark);
    Table table = Table.create(name);
    for (RawColumn cells : raw.columns()) {
      // Text loses nothing, and a model reads numbers from it too.
      boolean numeric = NumberReader.isAllNumbers(cells) && !NumberReader.hasZeroPadding(cells);
      table.addColumns(numeric ? numbers(cells, numbers.read(cells, "")) : text(cells));
    }
    return table;
  }

  private static Column<?> text(RawColumn cells) {
    return StringColumn.create(
        cells.name(),
        IntStream.range(0, cells.size())
            .mapToObj(cells::get)
            .map(c -> Words.isMissing(c) ? "" : c));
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
