package io.github.fairdro.experiment;

import io.github.fairdro.data.internal.Words;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** A table of results as people read it: "mean ± deviation" in one cell, and no intervals. */
final class Brief {
  private static final List<String> LEFT_OUT = List.of(" sd", " low", " high", "constant share");

  private Brief() {}

  static Table of(Table table) {
    var sheet = new Sheet<>(table.name(), IntStream.range(0, table.rowCount()).boxed().toList());
    for (Column<?> column : table.columns()) {
      if (LEFT_OUT.stream().noneMatch(column.name()::endsWith)) {
        sheet.text(column.name(), row -> cell(table, column, row));
      }
    }
    return sheet.table();
  }

  static String text(Table table, List<String> warnings) {
    return of(table).printAll()
        + warnings.stream().map(warning -> "\nNote: " + warning).collect(Collectors.joining());
  }

  private static String cell(Table table, Column<?> column, int row) {
    if (column.isMissing(row) || !(column instanceof DoubleColumn figures)) {
      return column.isMissing(row) ? "" : column.getUnformattedString(row);
    }
    if (!table.containsColumn(column.name() + " sd")) {
      return Sheet.number(figures.getDouble(row));
    }
    double deviation = table.doubleColumn(column.name() + " sd").getDouble(row);
    return Words.format("%.3f", figures.getDouble(row))
        + (Double.isNaN(deviation) ? "" : Words.format(" ± %.3f", deviation));
  }
}
