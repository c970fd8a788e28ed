package io.github.fairdro.benchmark;

import io.github.fairdro.data.Dataset;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.FairDataBuilder;
import io.github.fairdro.data.Generators;
import io.github.fairdro.data.internal.encoding.ColumnValues;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** The data of the scorecard's section, and the plain tables from which every timed fit starts. */
final class ScorecardData {
  private static final String LABEL = "label";
  private static final String GROUP = "group";
  private static final int LOANS = 600;

  private ScorecardData() {}

  /** Loads "Adult", "loans", or one of the known files by its path. */
  static FairData load(String source) {
    return switch (source) {
      case "Adult" -> Dataset.ADULT.builder().drop("fnlwgt").load();
      case "loans" ->
          FairData.from(Generators.loans(LOANS, 1))
              .label("repaid", "yes")
              .sensitive("sex")
              .drop("id")
              .load();
      default -> builder(Path.of(source)).load();
    };
  }

  private static FairDataBuilder builder(Path path) {
    FairDataBuilder file = FairData.read(path);
    return switch (String.valueOf(path.getFileName())) {
      case "taiwan-credit.csv" ->
          file.label("default payment next month", 1).sensitive("SEX").drop("ID");
      case "bank-additional.csv" -> file.label("y", "yes").sensitive("marital", "married");
      case "student-por.csv" -> file.labelAtLeast("G3", 10).sensitive("sex");
      case "credit-g.arff" -> file.label("class", "good").sensitiveBands("age", 26);
      case "dutch_census_2001.arff" -> file.label("occupation", "2_1").sensitive("sex");
      case "law_school_clean.csv" -> file.label("pass_bar", 1).sensitive("race");
      case "HMDA.csv" -> file.label("deny", "no").sensitive("afam");
      case "Arrests.csv" -> file.label("released", "Yes").sensitive("colour");
      case "credit_data.csv" -> file.label("Status", "good").sensitive("Marital", "married");
      default -> throw new IllegalArgumentException("The columns of " + path + " are not known.");
    };
  }

  /** Returns the raw features, with the columns "label" (±1) and "group" (from 0). */
  static Table plainTable(FairData data) {
    Table table = Table.create();
    data.columns().forEach(values -> table.addColumns(column(values)));
    return table.addColumns(
        IntColumn.create(LABEL, IntStream.range(0, data.size()).map(data::label).toArray()),
        IntColumn.create(GROUP, IntStream.range(0, data.size()).map(data::group).toArray()));
  }

  /** Loads a {@link #plainTable}, as a user would. */
  static FairData encode(Table table) {
    return FairData.from(table)
        .label(LABEL, 1)
        .sensitive(GROUP)
        .categorical(categorical(table))
        .load();
  }

  static String[] categorical(Table table) {
    return Arrays.stream(table.stringColumns()).map(Column::name).toArray(String[]::new);
  }

  private static Column<?> column(ColumnValues values) {
    if (values instanceof ColumnValues.Numbers numbers) {
      return DoubleColumn.create(values.name(), numbers.values());
    }
    ColumnValues.Categories categories = values.asCategories();
    return StringColumn.create(
        values.name(),
        Arrays.stream(categories.codes())
            .mapToObj(k -> k == ColumnValues.Categories.MISSING ? "" : categories.levels().get(k)));
  }
}
