package io.github.fairdro.experiment.internal;

import io.github.fairdro.data.internal.Words;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** A table of results as people read it: "mean ± deviation" in one cell, and no intervals. */
public final class TextTable {
  private static final List<String> LEFT_OUT = List.of(" sd", " low", " high", "constant share");

  private TextTable() {}

  public static Table of(Table table) {
    var builder =
        new TableBuilder<>(table.name(), IntStream.range(0, table.rowCount()).boxed().toList());
    for (Column<?> column : table.columns()) {
      if (LEFT_OUT.stream().noneMatch(column.name()::endsWith)) {
        builder.text(column.name(), row -> cell(table, column, row));
      }
    }
    return builder.table();
  }

  public static String text(Table table, List<String> warnings) {
    return of(table).printAll()
        + warnings.stream().map(warning -> "\nNote: " + warning).collect(Collectors.joining());
  }

  private static String cell(Table table, Column<?> column, int row) {
    if (column.isMissing(row) || !(column instanceof DoubleColumn figures)) {
      return column.isMissing(row) ? "" : column.getUnformattedString(row);
    }
    if (!table.containsColumn(column.name() + " sd")) {
      return TableBuilder.number(figures.getDouble(row));
    }
    double deviation = table.doubleColumn(column.name() + " sd").getDouble(row);
    return Words.format("%.3f", figures.getDouble(row))
        + (Double.isNaN(deviation) ? "" : Words.format(" ± %.3f", deviation));
  }
}
