package io.github.fairdro.data;

import io.github.fairdro.data.internal.encoding.ColumnValues;
import io.github.fairdro.data.internal.encoding.TableSchema;
import java.util.List;

/**
 * What data remembers of the table that it came from.
 *
 * @param origin what was read, and how
 * @param features the feature columns before encoding; none for numbers taken as they are
 * @param roles the other columns, and what became of each
 * @param notes what loading had to drop or decide
 * @param schema how the columns were read, and how labels and groups were made
 */
record SourceColumns(
    String origin,
    List<ColumnValues> features,
    List<Role> roles,
    List<String> notes,
    TableSchema schema) {
  static final SourceColumns NONE =
      new SourceColumns("", List.of(), List.of(), List.of(), TableSchema.UNKNOWN);

  /** The role of a column that is not a feature, as {@link FairData#describe} shows it. */
  record Role(String column, String role, String detail) {}

  /** Returns some of the rows. The notes stay, since they tell how those rows were read. */
  SourceColumns select(int[] rows) {
    return withFeatures(features.stream().map(column -> column.select(rows)).toList());
  }

  SourceColumns withFeatures(List<ColumnValues> others) {
    return new SourceColumns(origin, others, roles, notes, schema);
  }
}
