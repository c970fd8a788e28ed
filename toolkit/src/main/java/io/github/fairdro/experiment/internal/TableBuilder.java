package io.github.fairdro.experiment.internal;

import io.github.fairdro.data.internal.Words;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Builds a table with one row for each item, a column at a time. */
public final class TableBuilder<T> {
  private final Table table;
  private final List<T> items;

  public TableBuilder(String title, List<T> items) {
    this.table = Table.create(title);
    this.items = items;
  }

  /** Spells a parameter with four significant digits, or in full if it is whole. */
  public static String number(double value) {
    if (value == Math.rint(value)) {
      return Words.number(value);
    }
    return Double.isFinite(value)
        ? Words.number(new BigDecimal(value).round(new MathContext(4)).doubleValue())
        : Double.toString(value);
  }

  public TableBuilder<T> text(String name, Function<T, String> cell) {
    table.addColumns(StringColumn.create(name, items.stream().map(cell)));
    return this;
  }

  public TableBuilder<T> count(String name, ToIntFunction<T> cell) {
    table.addColumns(IntColumn.create(name, items.stream().mapToInt(cell)));
    return this;
  }

  public TableBuilder<T> flag(String name, Predicate<T> cell) {
    table.addColumns(BooleanColumn.create(name, items.stream().map(cell::test).toList()));
    return this;
  }

  public TableBuilder<T> figure(String name, ToDoubleFunction<T> cell) {
    table.addColumns(DoubleColumn.create(name, items.stream().mapToDouble(cell)));
    return this;
  }

  /** Adds a column unless it would be empty. */
  public TableBuilder<T> figureIfAny(String name, ToDoubleFunction<T> cell) {
    return items.stream().mapToDouble(cell).allMatch(Double::isNaN) ? this : figure(name, cell);
  }

  /** Adds the mean under the name itself, and the columns "name sd", "name low" and "name high". */
  public TableBuilder<T> estimate(String name, Function<T, Estimate> cell) {
    List<Estimate> estimates = items.stream().map(cell).toList();
    table.addColumns(
        DoubleColumn.create(name, estimates.stream().mapToDouble(Estimate::mean)),
        DoubleColumn.create(name + " sd", estimates.stream().mapToDouble(Estimate::deviation)),
        DoubleColumn.create(name + " low", estimates.stream().mapToDouble(Estimate::low)),
        DoubleColumn.create(name + " high", estimates.stream().mapToDouble(Estimate::high)));
    return this;
  }

  /** Returns the table with a first column that says the same in every row. */
  public Table first(String name, String text) {
    return table.insertColumn(0, StringColumn.create(name, items.stream().map(item -> text)));
  }

  public Table table() {
    return table;
  }
}
