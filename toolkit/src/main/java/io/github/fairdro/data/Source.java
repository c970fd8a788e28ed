package io.github.fairdro.data;

import io.github.fairdro.data.internal.Values;
import java.util.List;

/**
 * What data remembers of the table that it came from.
 *
 * @param origin what was read, and how
 * @param features the feature columns before encoding; none for numbers taken as they are
 * @param roles the other columns, and what became of each
 * @param notes what loading had to drop or decide
 */
record Source(String origin, List<Values> features, List<Role> roles, List<String> notes) {
  static final Source NONE = new Source("", List.of(), List.of(), List.of());

  /** A column's part in the data, when that is not to be a feature. */
  record Role(String column, String role, String detail) {}

  /** Returns some of the rows. The notes stay, since they tell how those rows were read. */
  Source select(int[] rows) {
    return new Source(
        origin, features.stream().map(column -> column.select(rows)).toList(), roles, notes);
  }
}
