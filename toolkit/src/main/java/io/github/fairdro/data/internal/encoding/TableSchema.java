package io.github.fairdro.data.internal.encoding;

import io.github.fairdro.data.internal.Parallel;
import io.github.fairdro.data.internal.file.ColumnFormat;
import io.github.fairdro.data.internal.file.ColumnReading;
import io.github.fairdro.data.internal.file.MissingWords;
import io.github.fairdro.data.internal.file.ValueRange;
import io.github.fairdro.data.internal.roles.RowRoles;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * How a table was read, so that another can be read alike.
 *
 * @param readings by column name, how each column in use was read
 * @param roles how labels, groups and weights were made, if that is known
 */
public record TableSchema(Map<String, ColumnReading> readings, @Nullable RowRoles roles) {
  /** That of arrays, and of a model of the first release. */
  public static final TableSchema UNKNOWN = new TableSchema(Map.of(), null);

  private static final ColumnFormat FIRST_RELEASE =
      ColumnFormat.DEFAULT.withMissing(MissingWords.FIRST_RELEASE);

  public TableSchema {
    readings = Collections.unmodifiableMap(new LinkedHashMap<>(readings));
  }

  /** Returns a column's format. Without one, it is read as the first release read it. */
  public ColumnFormat formatOf(String column) {
    ColumnReading reading = readings.get(column);
    return reading == null ? FIRST_RELEASE : reading.format();
  }

  /** Returns the schema that a model keeps: with the range of each numeric feature's rows. */
  public TableSchema withRanges(List<ColumnValues> features, double[] weights) {
    Map<String, ValueRange> ranges = new ConcurrentHashMap<>();
    Parallel.run(
        features.size(),
        features.get(0).size(),
        k -> {
          if (features.get(k) instanceof ColumnValues.Numbers numbers) {
            CodeLearner.range(numbers, weights)
                .ifPresent(range -> ranges.put(numbers.name(), range));
          }
        });
    Map<String, ColumnReading> learned = new LinkedHashMap<>();
    readings.forEach(
        (name, reading) -> {
          ColumnFormat format = reading.format();
          learned.put(
              name, new ColumnReading(format.withUnit(format.unit(), false), ranges.get(name)));
        });
    return new TableSchema(learned, roles);
  }
}
