package io.github.fairdro.data;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The role that the user has given each column.
 *
 * @param features the features, or null for every column without another role
 */
record ColumnRoles(
    Choice label,
    List<Choice> sensitive,
    @Nullable String weights,
    @Nullable List<String> features,
    List<String> dropped,
    List<String> categorical) {

  /** A column, and the value to set against the rest, or null to keep all its values apart. */
  record Choice(String column, @Nullable String value) {}

  /** Returns the columns that every row must fill: the label's, then the sensitive ones. */
  List<String> required() {
    List<String> names = new ArrayList<>(List.of(label.column()));
    sensitive.forEach(choice -> names.add(choice.column()));
    return names;
  }
}
