package io.github.fairdro.data.internal.file;

import io.github.fairdro.data.internal.Words;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.WorkbookFactory;
import org.jspecify.annotations.Nullable;

/**
 * The rows of an Excel sheet, read with the Apache POI that Tablesaw's Excel module brings.
 *
 * <p>That module's own reader stops at an empty row, and can cut a table short at an empty cell,
 * both without a word. No other class may mention POI, since it is optional.
 */
final class WorkbookRows implements Closeable {
  private final org.apache.poi.ss.usermodel.Workbook book;
  private final String sheetName;
  private final Iterator<Row> rows;
  private final int firstLine;

  WorkbookRows(Path file, ReadOptions options, Consumer<String> warnings) throws IOException {
    this.book = open(file);
    List<String> filled =
        IntStream.range(0, book.getNumberOfSheets())
            .filter(index -> book.getSheetAt(index).getPhysicalNumberOfRows() > 0)
            .mapToObj(book::getSheetName)
            .toList();
    String wanted = options.sheet();
    if (filled.isEmpty() || (wanted != null && book.getSheet(wanted) == null)) {
      book.close();
      throw Words.refusal(
          "%s has no sheet %s. Its sheets with rows: %s.",
          file, wanted == null ? "to read" : Words.quote(wanted), Words.quoteAll(filled));
    }
    if (wanted == null && filled.size() > 1) {
      warnings.accept(
          Words.format(
              "The workbook has the sheets %s. The first was read; choose another with sheet(...).",
              Words.quoteAll(filled)));
    }
    this.sheetName = wanted == null ? filled.get(0) : wanted;
    this.rows = book.getSheet(sheetName).rowIterator();
    this.firstLine = options.headerLine();
  }

  private static org.apache.poi.ss.usermodel.Workbook open(Path file) {
    try {
      return WorkbookFactory.create(file.toFile(), null, /* readOnly= */ true);
    } catch (IOException | RuntimeException e) {
      throw new IllegalArgumentException(
          file
              + " is a zip file, or a workbook that is damaged, locked or not Excel's. Unpack it,"
              + " or save it as CSV.",
          e);
    }
  }

  String sheetName() {
    return sheetName;
  }

  /** Returns the next row that has something in it, or null after the last. */
  @Nullable FileRow next() {
    while (rows.hasNext()) {
      Row row = rows.next();
      List<String> fields = new ArrayList<>();
      for (int j = 0; j < row.getLastCellNum(); j++) {
        Cell cell = row.getCell(j);
        fields.add(cell == null ? "" : Words.trim(text(cell)));
      }
      FileRow line = new FileRow(row.getRowNum() + 1, fields);
      if (line.filledWidth() > 0 && line.number() >= firstLine) {
        return line;
      }
    }
    return null;
  }

  private static String text(Cell cell) {
    boolean formula = cell.getCellType() == CellType.FORMULA;
    return switch (formula ? cell.getCachedFormulaResultType() : cell.getCellType()) {
      case STRING -> cell.getStringCellValue();
      case BOOLEAN -> Boolean.toString(cell.getBooleanCellValue());
      case ERROR -> FormulaError.forInt(cell.getErrorCellValue()).getString();
      case NUMERIC ->
          DateUtil.isCellDateFormatted(cell)
              ? text(cell.getLocalDateTimeCellValue())
              : Words.number(cell.getNumericCellValue());
      default -> "";
    };
  }

  private static String text(LocalDateTime moment) {
    boolean dayOnly = moment.toLocalTime().equals(LocalTime.MIDNIGHT);
    return dayOnly ? moment.toLocalDate().toString() : moment.toString();
  }

  @Override
  public void close() throws IOException {
    book.close();
  }
}
