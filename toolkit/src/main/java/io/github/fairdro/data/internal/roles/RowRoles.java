package io.github.fairdro.data.internal.roles;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which rows count, and where each gets its label, group and weight from.
 *
 * @param weights the weights' column, or null if every row weighs 1
 */
public record RowRoles(
    Grouping label, List<Grouping> sensitive, @Nullable String weights, List<RowFilter> filters) {

  /** Returns the columns that every row must fill: the label's, then the sensitive ones. */
  public List<String> required() {
    return Stream.concat(Stream.of(label), sensitive.stream()).map(Grouping::column).toList();
  }

  /** Returns every column that is named. */
  public List<String> columns() {
    return Stream.of(
            required().stream(),
            Stream.ofNullable(weights),
            filters.stream().map(RowFilter::column))
        .flatMap(names -> names)
        .toList();
  }
}
