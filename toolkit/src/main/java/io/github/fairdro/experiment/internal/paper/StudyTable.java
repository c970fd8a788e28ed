package io.github.fairdro.experiment.internal.paper;

import io.github.fairdro.experiment.internal.TableBuilder;
import java.util.List;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * Some rows of one of the paper's tables as they come out here, with the warnings of their fits.
 */
public record StudyTable(Table table, List<String> warnings) {
  private static final List<String> KEYS = List.of("data", "method");

  /** Adds the paper's figures to ours, as columns named "paper …", by data set and method. */
  StudyTable beside(Table theirs, String... moreKeys) {
    List<String> keys =
        theirs.columnNames().stream()
            .filter(name -> KEYS.contains(name) || List.of(moreKeys).contains(name))
            .toList();
    List<List<String>> theirKeys = keysOf(theirs, keys);
    var builder =
        new TableBuilder<>("", keysOf(table, keys).stream().map(theirKeys::indexOf).toList());
    for (String name : theirs.columnNames()) {
      if (!keys.contains(name)) {
        builder.figure(
            "paper " + name,
            row -> row < 0 ? Double.NaN : theirs.numberColumn(name).getDouble(row));
      }
    }
    return new StudyTable(
        table.addColumns(builder.table().columns().toArray(Column<?>[]::new)), warnings);
  }

  private static List<List<String>> keysOf(Table table, List<String> keys) {
    return IntStream.range(0, table.rowCount())
        .mapToObj(
            row ->
                keys.stream()
                    .map(key -> table.getUnformatted(row, table.columnIndex(key)))
                    .toList())
        .toList();
  }
}
