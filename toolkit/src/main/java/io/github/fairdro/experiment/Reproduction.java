package io.github.fairdro.experiment;

import io.github.fairdro.experiment.internal.TextTable;
import io.github.fairdro.experiment.internal.paper.StudyTable;
import java.util.List;
import tech.tablesaw.api.Table;

/** One of the {@link Paper}'s tables as it comes out here. Immutable. */
public final class Reproduction {
  private final Table table;
  private final List<String> warnings;

  /** Stacks parts that have the same columns. */
  Reproduction(String title, List<StudyTable> parts) {
    table =
        parts.stream().map(StudyTable::table).reduce(Table::append).orElseThrow().setName(title);
    warnings = parts.stream().flatMap(part -> part.warnings().stream()).toList();
  }

  /** Returns our figures, and the paper's, where it has them, in columns named "paper …". */
  public Table table() {
    return table.copy();
  }

  /** Returns {@link #table} as text for reading, with "mean ± deviation" in one cell. */
  public Table brief() {
    return TextTable.of(table);
  }

  /** Returns a sentence for each line with failed, undefined or constant fits. */
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public String toString() {
    return TextTable.text(table, warnings);
  }
}
