package io.github.fairdro.data.internal.file;

import static io.github.fairdro.data.internal.Words.format;
import static io.github.fairdro.data.internal.Words.quote;

import io.github.fairdro.data.internal.Words;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.xssf.model.SharedStrings;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.jspecify.annotations.Nullable;

/** Spells a workbook's cells as a CSV file of the same sheet would hold them, to the last digit. */
final class WorkbookCells {
  /**
   * What a cell holds.
   *
   * @param number whether the text spells a stored number
   * @param fault why the cell has no value, or null if it has one
   */
  record Content(String text, boolean number, @Nullable String fault) {}

  /** The parts of a number format that are shown as they are, or only set a colour or a locale. */
  private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[[^]]*]");

  private static final Pattern ZERO_PADDED = Pattern.compile("0{2,30}");

  private final boolean neverCalculated;

  /**
   * A program that writes formulas without calculating them asks for that to be done on opening,
   * and may store 0 as each result.
   */
  WorkbookCells(boolean neverCalculated) {
    this.neverCalculated = neverCalculated;
  }

  Content read(Cell cell) {
    try {
      boolean formula = cell.getCellType() == CellType.FORMULA;
      if (formula && lacksResult(cell)) {
        return fault(
            cell,
            "=" + cell.getCellFormula(),
            "is a formula without a stored result. Open the workbook in a spreadsheet program,"
                + " recalculate it and save it");
      }
      return switch (formula ? cell.getCachedFormulaResultType() : cell.getCellType()) {
        case STRING -> text(string(cell));
        case BOOLEAN -> text(Boolean.toString(cell.getBooleanCellValue()));
        case ERROR -> error(cell, FormulaError.forInt(cell.getErrorCellValue()).getString());
        case NUMERIC ->
            DateUtil.isCellDateFormatted(cell)
                ? date(cell.getLocalDateTimeCellValue())
                : new Content(number(cell), true, null);
        default -> text("");
      };
    } catch (RuntimeException e) {
      return fault(cell, "#UNREADABLE", "is damaged. Type it again");
    }
  }

  private boolean lacksResult(Cell cell) {
    if (!(cell instanceof XSSFCell xml)) {
      return false;
    }
    String stored = xml.getRawValue();
    return stored == null
        || (cell.getCachedFormulaResultType() == CellType.NUMERIC
            && (stored.isEmpty() || (neverCalculated && cell.getNumericCellValue() == 0)));
  }

  private static String string(Cell cell) {
    String text = cell.getStringCellValue();
    // POI answers "" for a reference to a shared text that does not exist. Looking it up throws.
    if (text.isEmpty() && cell instanceof XSSFCell xml) {
      String reference = xml.getRawValue();
      if (reference != null && !reference.isEmpty()) {
        SharedStrings shared = xml.getSheet().getWorkbook().getSharedStringSource();
        return shared.getItemAt(Integer.parseInt(reference)).getString();
      }
    }
    return text;
  }

  private static Content error(Cell cell, String error) {
    return fault(
        cell, error, format("holds the error %s. Correct it, or name it in missing(...)", error));
  }

  private static Content fault(Cell cell, String text, String what) {
    return new Content(
        text,
        false,
        format(
            "cell %s of sheet %s %s",
            cell.getAddress(), quote(cell.getSheet().getSheetName()), what));
  }

  private static Content text(String text) {
    return new Content(Words.trim(text), false, null);
  }

  private static Content date(LocalDateTime moment) {
    boolean dayOnly = moment.toLocalTime().equals(LocalTime.MIDNIGHT);
    return text(dayOnly ? moment.toLocalDate().toString() : moment.toString());
  }

  /** A format counts where it changes the meaning: 0.65 shown as 65%, and 38 shown as 038. */
  private static String number(Cell cell) {
    double value = cell.getNumericCellValue();
    String shownAs = Objects.requireNonNullElse(cell.getCellStyle().getDataFormatString(), "");
    if (shownAs.contains(Units.PERCENT)) {
      boolean scaled = LITERAL.matcher(shownAs).replaceAll("").contains(Units.PERCENT);
      return Words.number(
              scaled ? BigDecimal.valueOf(value).movePointRight(2).doubleValue() : value)
          + Units.PERCENT;
    }
    String digits = Words.number(value);
    return ZERO_PADDED.matcher(shownAs).matches() && value >= 0 && value == Math.rint(value)
        ? "0".repeat(Math.max(0, shownAs.length() - digits.length())) + digits
        : digits;
  }
}
