package io.github.fairdro.data;

import io.github.fairdro.data.internal.Parallel;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.data.internal.encoding.CodeLearner;
import io.github.fairdro.data.internal.encoding.ColumnValues;
import io.github.fairdro.data.internal.encoding.Labels;
import io.github.fairdro.data.internal.encoding.TableSchema;
import java.util.List;

/**
 * What data remembers of the table that it came from.
 *
 * @param origin what was read, and how
 * @param features the feature columns before encoding; none for numbers taken as they are
 * @param roles the other columns, and what became of each
 * @param notes what loading had to drop or decide
 * @param droppedRows whether loading left rows out
 * @param schema how the columns were read, and how labels and groups were made
 */
record SourceColumns(
    String origin,
    List<ColumnValues> features,
    List<Role> roles,
    List<String> notes,
    boolean droppedRows,
    TableSchema schema) {
  static final SourceColumns NONE =
      new SourceColumns("", List.of(), List.of(), List.of(), false, TableSchema.UNKNOWN);

  /** The role of a column that is not a feature, as {@link FairData#describe} shows it. */
  record Role(String column, String role, String detail) {}

  /** Returns some of the rows. The notes stay, since they tell how those rows were read. */
  SourceColumns select(int[] rows) {
    return withFeatures(features.stream().map(column -> column.select(rows)).toList());
  }

  SourceColumns withFeatures(List<ColumnValues> others) {
    return new SourceColumns(origin, others, roles, notes, droppedRows, schema);
  }

  /** Learns an encoding from these columns, and applies it to them. */
  FairData learn(Labels labels, List<String> groupNames, byte[] cells, double[] weights) {
    Encoding encoding =
        new Encoding(
            Parallel.map(
                features.size(), cells.length, k -> CodeLearner.learn(features.get(k), weights)),
            labels,
            schema.withRanges(features, weights));
    EncodedRows encoded = Encoder.encodeTraining(encoding, features, weights);
    Rows rows = new Rows(encoded.matrix(), groupNames.size(), cells, weights);
    return new FairData(rows, encoding, groupNames, this, encoded.warnings(), true);
  }

  /** Applies an encoding that was learned from other rows. */
  FairData encode(Encoding encoding, List<String> groupNames, byte[] cells, double[] weights) {
    EncodedRows encoded = encodeNew(encoding);
    Rows rows = new Rows(encoded.matrix(), groupNames.size(), cells, weights);
    return new FairData(rows, encoding, groupNames, this, encoded.warnings(), false);
  }

  EncodedRows encodeNew(Encoding encoding) {
    return Encoder.encodeNew(encoding, features, schema, List.of());
  }
}
