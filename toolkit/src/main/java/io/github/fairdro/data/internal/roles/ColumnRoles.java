package io.github.fairdro.data.internal.roles;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The role that the user has given each column.
 *
 * @param features the features, or null for every column without another role
 */
public record ColumnRoles(
    Grouping label,
    List<Grouping> sensitive,
    @Nullable String weights,
    @Nullable List<String> features,
    List<String> dropped,
    List<String> categorical) {

  /** Returns the columns that every row must fill: the label's, then the sensitive ones. */
  public List<String> required() {
    return Stream.concat(Stream.of(label), sensitive.stream()).map(Grouping::column).toList();
  }
}
