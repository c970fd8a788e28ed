package io.github.fairdro.data.internal.file;

import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * What a workbook or an ARFF file says of a column's cells, beyond their text.
 *
 * @param categories whether the column is declared to hold categories
 * @param storedNumber whether a row's text spells a stored number, and so has a decimal point
 * @param faulty whether any row may have a fault
 * @param fault why a row's cell has no value, or null if it has one
 */
public record CellMarks(
    boolean categories,
    IntPredicate storedNumber,
    boolean faulty,
    IntFunction<@Nullable String> fault) {
  static final CellMarks NONE = new CellMarks(false, row -> false, false, row -> null);

  CellMarks select(int[] rows) {
    return new CellMarks(
        categories, row -> storedNumber.test(rows[row]), faulty, row -> fault.apply(rows[row]));
  }
}
