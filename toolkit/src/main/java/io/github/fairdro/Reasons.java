package io.github.fairdro;

import io.github.fairdro.data.EncodedRows;
import io.github.fairdro.data.Encoding;
import io.github.fairdro.data.internal.Words;
import io.github.fairdro.data.internal.encoding.ColumnCode;
import io.github.fairdro.data.internal.file.RawTable;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * The columns that cost each row most points. A score is a sum over the columns, so the differences
 * from the reference's points add up to the difference from its score.
 */
final class Reasons {
  /** A loss below this share of the points is the rounding of the reference's mean. */
  private static final double ROUNDING = 1e-9;

  private Reasons() {}

  static Table of(
      Table table,
      int most,
      Encoding encoding,
      double[] weights,
      @Nullable TrainingProfile profile) {
    if (most < 1) {
      throw Words.refusal("The number of reasons must be at least 1, but is %d.", most);
    }
    double[] reference =
        profile == null
            ? pointsByColumn(encoding, weights, typicalRow(encoding))
            : profile.referencePoints().stream().mapToDouble(points -> points).toArray();
    EncodedRows encoded = encoding.encode(table);
    RawTable written = RawTable.asWritten(table);
    int[] positions = written.names().featurePositions(encoding.columns());
    IntColumn rows = IntColumn.create("row");
    IntColumn ranks = IntColumn.create("rank");
    StringColumn columns = StringColumn.create("column");
    StringColumn values = StringColumn.create("value");
    DoubleColumn owned = DoubleColumn.create("points");
    DoubleColumn referred = DoubleColumn.create("reference points");
    for (int row = 0; row < encoded.size(); row++) {
      double[] points = pointsByColumn(encoding, weights, encoded.features(row));
      int rank = 0;
      for (int column : costliest(points, reference, most)) {
        String value = written.columns().get(positions[column]).get(row);
        rows.append(row);
        ranks.append(++rank);
        columns.append(table.column(positions[column]).name());
        values.append(value.isEmpty() ? "(" + ColumnCode.MISSING + ")" : value);
        owned.append(points[column]);
        referred.append(reference[column]);
      }
    }
    return Table.create(
        "Points lost against " + nameOfReference(profile),
        rows,
        ranks,
        columns,
        values,
        owned,
        referred,
        referred.subtract(owned).setName("points lost"));
  }

  private static int[] costliest(double[] points, double[] reference, int most) {
    return IntStream.range(0, points.length)
        .filter(k -> reference[k] - points[k] > ROUNDING * Math.abs(points[k]))
        .boxed()
        .sorted(Comparator.comparingDouble(k -> points[k] - reference[k]))
        .limit(most)
        .mapToInt(k -> k)
        .toArray();
  }

  private static String nameOfReference(@Nullable TrainingProfile profile) {
    return profile == null
        ? "a row of the training means and the commonest categories"
        : profile.ofAccepted() ? "the average accepted training row" : "the average training row";
  }

  /** Returns each column's part of w·x. */
  static double[] pointsByColumn(Encoding encoding, double[] weights, double[] features) {
    double[] points = new double[encoding.codes().size()];
    for (int column = 0, j = 0; column < points.length; column++) {
      for (int end = j + encoding.codes().get(column).width(); j < end; j++) {
        points[column] += weights[j] * features[j];
      }
    }
    return points;
  }

  /** The first release saved no profile, but its encoding knows this much. */
  private static double[] typicalRow(Encoding encoding) {
    return encoding.codes().stream()
        .flatMapToDouble(
            code ->
                IntStream.range(0, code.width())
                    .mapToDouble(
                        k ->
                            code instanceof ColumnCode.OneHot oneHot && k == oneHot.commonest()
                                ? 1
                                : 0))
        .toArray();
  }
}
