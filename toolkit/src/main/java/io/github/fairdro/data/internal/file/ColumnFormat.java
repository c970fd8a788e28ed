package io.github.fairdro.data.internal.file;

import org.jspecify.annotations.Nullable;

/**
 * How a column's cells turn into values.
 *
 * @param unit what stands beside its numbers, such as % or CHF, or "" for nothing
 * @param mark its decimal mark, if that is known
 * @param verbatim whether spellings such as 038 and 38 are different values
 * @param storedAsFractions whether it holds a workbook's percentages, which store 65% as 0.65
 */
public record ColumnFormat(
    String unit,
    @Nullable DecimalMark mark,
    MissingWords missing,
    boolean verbatim,
    boolean storedAsFractions) {
  public static final ColumnFormat DEFAULT =
      new ColumnFormat("", null, MissingWords.DEFAULT, false, false);

  public ColumnFormat withMark(@Nullable DecimalMark other) {
    return new ColumnFormat(unit, other, missing, verbatim, storedAsFractions);
  }

  public ColumnFormat withMissing(MissingWords other) {
    return new ColumnFormat(unit, mark, other, verbatim, storedAsFractions);
  }

  public ColumnFormat withVerbatim(boolean other) {
    return new ColumnFormat(unit, mark, missing, other, storedAsFractions);
  }

  public ColumnFormat withUnit(String other, boolean asFractions) {
    return new ColumnFormat(other, mark, missing, verbatim, asFractions);
  }
}
