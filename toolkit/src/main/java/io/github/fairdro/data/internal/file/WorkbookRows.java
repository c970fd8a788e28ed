package io.github.fairdro.data.internal.file;

import static io.github.fairdro.data.internal.Words.format;
import static io.github.fairdro.data.internal.Words.quote;
import static io.github.fairdro.data.internal.Words.refusal;

import io.github.fairdro.data.internal.Words;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.usermodel.WorkbookFactory;
import org.jspecify.annotations.Nullable;

/**
 * The rows of an Excel sheet, read with the Apache POI that Tablesaw's Excel module brings.
 *
 * <p>That module's own reader stops at an empty row, and can cut a table short at an empty cell,
 * both without a word. Only this class and {@link WorkbookCells} may mention POI, which is
 * optional.
 */
final class WorkbookRows implements Closeable {
  private final Path file;
  private final Workbook book;
  private final ReadOptions options;
  private final WorkbookCells cells;
  private final String sheetName;
  private final Iterator<Row> rows;

  WorkbookRows(Path file, ReadOptions options, Consumer<String> warnings) throws IOException {
    this.file = file;
    this.book = open(file);
    this.options = options;
    try {
      this.cells = new WorkbookCells(book.getForceFormulaRecalculation());
      Sheet sheet = choose(warnings);
      this.sheetName = sheet.getSheetName();
      this.rows = sheet.rowIterator();
    } catch (RuntimeException e) {
      book.close();
      // The class itself is a refusal of ours. Its subclasses come from POI's XML parser.
      throw e.getClass() == IllegalArgumentException.class ? e : damaged(file, e);
    }
  }

  private static Workbook open(Path file) {
    try {
      return WorkbookFactory.create(file.toFile(), null, /* readOnly= */ true);
    } catch (IOException | RuntimeException e) {
      throw damaged(file, e);
    }
  }

  private static IllegalArgumentException damaged(Path file, Exception cause) {
    return new IllegalArgumentException(
        file
            + " is a zip file, or a workbook that is damaged, locked or not Excel's. Unpack it, or"
            + " save it as CSV.",
        cause);
  }

  /**
   * Takes the first sheet with the expected columns, or else with a table. Hidden ones come last.
   */
  private Sheet choose(Consumer<String> warnings) {
    List<Sheet> filled =
        IntStream.range(0, book.getNumberOfSheets())
            .boxed()
            .sorted(Comparator.comparing(k -> book.isSheetHidden(k) || book.isSheetVeryHidden(k)))
            .map(book::getSheetAt)
            .filter(sheet -> sheet.getPhysicalNumberOfRows() > 0)
            .toList();
    String names = Words.quoteAll(filled.stream().map(Sheet::getSheetName).toList());
    String wanted = options.sheet();
    if (filled.isEmpty() || (wanted != null && book.getSheet(wanted) == null)) {
      throw refusal(
          "%s has no sheet %s. Its sheets with rows: %s.",
          file, wanted == null ? "to read" : quote(wanted), names);
    }
    if (wanted != null || filled.size() == 1) {
      return wanted == null ? filled.get(0) : book.getSheet(wanted);
    }
    Sheet sheet =
        filled.stream()
            .filter(each -> start(each).anyMatch(line -> Header.holds(line, options.expected())))
            .findFirst()
            .or(() -> filled.stream().filter(this::holdsTable).findFirst())
            .orElse(filled.get(0));
    warnings.accept(
        format(
            "The workbook has the sheets %s. %s was read; choose another with sheet(...).",
            names, quote(sheet.getSheetName())));
    return sheet;
  }

  private boolean holdsTable(Sheet sheet) {
    return start(sheet).filter(line -> line.filledCount() > 1).limit(2).count() == 2;
  }

  private Stream<FileRow> start(Sheet sheet) {
    Iterator<Row> first = sheet.rowIterator();
    return Stream.iterate(next(first), Objects::nonNull, line -> next(first))
        .limit(TableReader.FIRST_RECORDS);
  }

  String sheetName() {
    return sheetName;
  }

  /** Returns the next row that has something in it, or null after the last. */
  @Nullable FileRow next() {
    return next(rows);
  }

  private @Nullable FileRow next(Iterator<Row> remaining) {
    while (remaining.hasNext()) {
      FileRow line = read(remaining.next());
      if (line.filledWidth() > 0 && line.number() >= options.headerLine()) {
        return line;
      }
    }
    return null;
  }

  private FileRow read(Row row) {
    List<String> fields = new ArrayList<>();
    BitSet numbers = new BitSet();
    Map<Integer, String> faults = new HashMap<>();
    for (Cell cell : row) {
      WorkbookCells.Content content = cells.read(cell);
      int j = cell.getColumnIndex();
      if (!content.text().isEmpty()) {
        if (j < 0) {
          throw refusal(
              "Row %d of sheet %s in %s has a cell without a column. Open the workbook in a"
                  + " spreadsheet program and save it again.",
              row.getRowNum() + 1, quote(row.getSheet().getSheetName()), file);
        }
        RawTable.checkWidth(j + 1);
        fields.addAll(Collections.nCopies(Math.max(0, j + 1 - fields.size()), ""));
        fields.set(j, content.text());
        numbers.set(j, content.number());
        if (content.fault() != null) {
          faults.put(j, content.fault());
        }
      }
    }
    return new FileRow(row.getRowNum() + 1, fields, numbers, faults);
  }

  @Override
  public void close() throws IOException {
    book.close();
  }
}
