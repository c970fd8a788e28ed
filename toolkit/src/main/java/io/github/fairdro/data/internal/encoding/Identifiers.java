package io.github.fairdro.data.internal.encoding;

import io.github.fairdro.data.internal.file.Amount;
import io.github.fairdro.data.internal.file.RawColumn;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Recognises columns that only tell the rows apart. */
public final class Identifiers {
  private static final Pattern ID_NAME =
      Pattern.compile("(?i:(.*[ _.-])?(id|index|row|obs)|row ?names?)|.*[a-z]I[dD]");

  /** What R, pandas and this reader call a first column that has no name of its own. */
  private static final Pattern ROW_NAMES =
      Pattern.compile("(?i)row[ ._]?names|unnamed: 0|column 1|\\.\\.\\.1");

  /** In fewer rows, different whole numbers say nothing. */
  private static final int FEW_ROWS = 10;

  /** In fewer rows, an age can by chance be all different, and lie as densely as row numbers. */
  private static final int FEW_UNSORTED_ROWS = 30;

  private Identifiers() {}

  /** Tells whether a first column has such a name, and different whole numbers or texts. */
  public static boolean areRowNames(RawColumn first) {
    return ROW_NAMES.matcher(first.name()).matches()
        && first.values().distinct().count() == first.size()
        && first.values().noneMatch(cell -> Amount.isNumber(cell) && !cell.matches("\\d+"));
  }

  /**
   * Whole numbers that never repeat, under a name such as "id" or else filling at least half of
   * their range, as row numbers still do after rows were dropped or shuffled; or that rise in equal
   * steps.
   */
  static boolean looksLikeOne(ColumnValues.Numbers column) {
    double[] values = column.values();
    int size = values.length;
    if (size < FEW_ROWS
        || Arrays.stream(values).anyMatch(v -> v != Math.rint(v))
        || repeatsEarly(values)) {
      return false;
    }
    double[] sorted = Arrays.stream(values).sorted().toArray();
    if (IntStream.range(1, size).anyMatch(row -> sorted[row] == sorted[row - 1])) {
      return false;
    }
    double span = sorted[size - 1] - sorted[0] + 1;
    boolean inOrder = Arrays.equals(values, sorted);
    return ID_NAME.matcher(column.name()).matches()
        || span == size
        || (inOrder && size >= FEW_UNSORTED_ROWS && hasEqualSteps(sorted))
        || (span <= 2.0 * size && (inOrder || size >= FEW_UNSORTED_ROWS));
  }

  private static boolean hasEqualSteps(double[] sorted) {
    return IntStream.range(2, sorted.length)
        .allMatch(row -> sorted[row] - sorted[row - 1] == sorted[1] - sorted[0]);
  }

  /** Spares most columns of whole numbers the sorting. */
  private static boolean repeatsEarly(double[] values) {
    int first = Math.min(values.length, 1_000);
    return Arrays.stream(values, 0, first).distinct().count() < first;
  }
}
