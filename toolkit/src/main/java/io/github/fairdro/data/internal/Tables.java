package io.github.fairdro.data.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Turns a sheet into a Tablesaw table: numbers where all cells are numbers, and otherwise text. */
public final class Tables {
  /** From here on a double cannot hold every whole number, so an identifier would be changed. */
  private static final double INEXACT = 0x1p53;

  private Tables() {}

  public static Table of(String name, Sheet sheet, @Nullable DecimalMark mark) {
    NumberReader numbers = new NumberReader(sheet, mark);
    Table table = Table.create(name);
    for (Cells cells : sheet.columns()) {
      // Text loses nothing, and a model reads numbers from it too.
      boolean numeric = NumberReader.isAllNumbers(cells) && !FeatureReader.hasZeroPadding(cells);
      table.addColumns(numeric ? numbers(cells, numbers.read(cells, "").values()) : text(cells));
    }
    return table;
  }

  private static Column<?> text(Cells cells) {
    return StringColumn.create(
        cells.name(),
        IntStream.range(0, cells.size()).mapToObj(cells::get).map(c -> Words.isGap(c) ? "" : c));
  }

  private static Column<?> numbers(Cells cells, double[] values) {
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
