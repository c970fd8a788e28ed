package io.github.fairdro.data.internal.encoding;

import io.github.fairdro.data.internal.file.ValueType;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.columns.Column;

/** The user's own name for the label, and own values for +1 and −1. */
public record Labels(String column, String positive, String negative, ValueType type) {
  /** The labels of data that has no names of its own. */
  public static final Labels SIGNS = new Labels("label", "1", "-1", ValueType.INTEGER);

  /**
   * Takes the source's own type if that holds both values. A file, which has none, gets numbers.
   */
  public static Labels of(
      String column, String positive, String negative, @Nullable ValueType given) {
    ValueType type =
        (given == null ? Stream.of(ValueType.INTEGER, ValueType.DECIMAL) : Stream.of(given))
            .filter(candidate -> candidate.holds(positive) && candidate.holds(negative))
            .findFirst()
            .orElse(ValueType.TEXT);
    return new Labels(column, positive, negative, type);
  }

  /** Tells whether −1 is one of the user's values, and not all the rest. */
  public boolean hasOneNegative() {
    return !negative.equals("not " + positive);
  }

  /** Turns predictions of ±1 into a column of the user's values. */
  public Column<?> decode(String name, int[] signs) {
    String[] texts =
        Arrays.stream(signs).mapToObj(s -> s > 0 ? positive : negative).toArray(String[]::new);
    return switch (type) {
      case TEXT -> StringColumn.create(name, texts);
      case INTEGER ->
          IntColumn.create(name, Arrays.stream(texts).mapToInt(Integer::parseInt).toArray());
      case DECIMAL ->
          DoubleColumn.create(
              name, Arrays.stream(texts).mapToDouble(Double::parseDouble).toArray());
      case BOOLEAN ->
          BooleanColumn.create(
              name, Arrays.stream(texts).map(Boolean::valueOf).toArray(Boolean[]::new));
    };
  }
}
