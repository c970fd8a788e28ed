package io.github.fairdro.experiment;

import java.util.List;
import tech.tablesaw.api.Table;

/** One of the {@link Paper}'s tables as it comes out here. Immutable. */
public final class Reproduction {
  private final Table table;
  private final List<String> warnings;

  Reproduction(String title, Table table, List<String> warnings) {
    this.table = table.setName(title);
    this.warnings = List.copyOf(warnings);
  }

  /** Stacks tables that have the same columns. */
  static Reproduction of(String title, List<Reproduction> parts) {
    return new Reproduction(
        title,
        parts.stream().map(Reproduction::table).reduce(Table::append).orElseThrow(),
        parts.stream().flatMap(part -> part.warnings.stream()).toList());
  }

  /** Returns our figures, and the paper's, where it has them, in columns named "paper …". */
  public Table table() {
    return table.copy();
  }

  /** Returns {@link #table} as text for reading, with "mean ± deviation" in one cell. */
  public Table brief() {
    return Brief.of(table);
  }

  /** Returns a sentence for each line with failed, undefined or constant fits. */
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public String toString() {
    return Brief.text(table, warnings);
  }
}
