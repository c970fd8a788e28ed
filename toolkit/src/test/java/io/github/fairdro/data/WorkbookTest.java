package io.github.fairdro.data;

import static io.github.fairdro.data.Fixtures.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.fairdro.data.internal.file.TableConverter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.Table;

class WorkbookTest {
  private static void add(Sheet sheet, int index, Object... values) {
    Row row = sheet.createRow(index);
    for (int j = 0; j < values.length; j++) {
      Cell cell = row.createCell(j);
      if (values[j] instanceof Double number) {
        cell.setCellValue(number);
      } else if (values[j] instanceof LocalDate date) {
        CellStyle style = sheet.getWorkbook().createCellStyle();
        style.setDataFormat(sheet.getWorkbook().createDataFormat().getFormat("m/d/yy"));
        cell.setCellStyle(style);
        cell.setCellValue(date);
      } else if (values[j] instanceof String text) {
        cell.setCellValue(text);
      }
    }
  }

  @Test
  void aWorkbookIsReadPastTitlesEmptyRowsAndEmptyCells() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (XSSFWorkbook book = new XSSFWorkbook()) {
      Sheet loans = book.createSheet("Loans");
      add(loans, 0, "A title");
      add(loans, 2, "income", "city", "sex", "repaid");
      add(loans, 3, 1000.5, "Köln", "f", "yes");
      add(loans, 4, 3000.5, "Paris", "m", "no");
      add(loans, 5);
      add(loans, 7, 1000.5, "Paris", "m", "yes");
      add(loans, 8, 3000.5, "Köln", "f", "no");
      add(loans, 9, 8002.0, null, "total");
      Sheet other = book.createSheet("Other");
      add(other, 0, "joined", "x", "g", "y");
      add(other, 1, LocalDate.of(2024, 1, 31), 1.234, "a", 1.0);
      book.write(bytes);
    }
    FairDataBuilder builder = FairData.read(Fixtures.file(bytes.toByteArray()));

    ReadingTest.assertIsTheCleanData(builder);
    assertThat(builder.sheet("other").table().doubleColumn("x")).containsExactly(1.234);
    assertRefused(
        builder.sheet("Other").label("y", 1).sensitive("g")::load, "dates", "2024-01-31", "line 2");
    assertRefused(builder.sheet("None")::table, "no sheet \"None\"", "\"Loans\" and \"Other\"");
    byte[] half = Arrays.copyOf(bytes.toByteArray(), 300);
    assertRefused(FairData.read(Fixtures.file(half))::table, "damaged", "CSV");
  }

  private static Path workbook(Consumer<XSSFWorkbook> fill) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (XSSFWorkbook book = new XSSFWorkbook()) {
      fill.accept(book);
      book.write(bytes);
    }
    return Fixtures.file(bytes.toByteArray());
  }

  /** Returns a workbook whose column x holds one number, shown in a format. */
  static Path oneColumn(String shownAs, double value) throws IOException {
    return workbook(
        book -> {
          Sheet sheet = book.createSheet();
          add(sheet, 0, "x");
          add(sheet, 1, value);
          CellStyle style = book.createCellStyle();
          style.setDataFormat(book.createDataFormat().getFormat(shownAs));
          sheet.getRow(1).getCell(0).setCellStyle(style);
        });
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0% | 0.657 | 65.7%",
        "0.00%;[Red]-0.00% | -0.07 | -7%",
        "0\"%\" | 65 | 65%",
        "0\\% | 65 | 65%",
        "00000 | 2134 | 02134",
        "#,##0.00 [$€-407] | 1234.567 | 1234.567"
      })
  void aFormatCountsWhereItChangesTheMeaning(String shownAs, double value, String cell)
      throws IOException {
    Table table = FairData.read(oneColumn(shownAs, value)).table();
    assertThat(TableConverter.asWritten(table).getString(0, 0)).isEqualTo(cell);
  }

  @Test
  void aStoredNumberIgnoresTheDecimalMark() throws IOException {
    Path file =
        workbook(
            book -> {
              Sheet sheet = book.createSheet();
              add(sheet, 0, "x");
              add(sheet, 1, 1.234);
              add(sheet, 2, "2,5");
            });
    assertThat(FairData.read(file).table().doubleColumn("x")).containsExactly(1.234, 2.5);
    assertThat(FairData.read(file).decimalMark(',').table().doubleColumn("x"))
        .containsExactly(1.234, 2.5);
  }

  /** Returns a workbook with a hidden sheet first, and then rows whose cell A3 is changed. */
  private static Path oddCell(Consumer<XSSFCell> change) throws IOException {
    return workbook(
        book -> {
          for (String name : List.of("Old", "Loans")) {
            Sheet sheet = book.createSheet(name);
            add(sheet, 0, "x", "g", "y", "z");
            add(sheet, 1, 1.0, "a", 1.0, 1.0);
            add(sheet, 2, 2.0, "b", 0.0, 2.0);
          }
          book.setSheetHidden(0, true);
          change.accept(book.getSheet("Loans").getRow(2).getCell(0));
        });
  }

  private static FairDataBuilder withOddCell(Consumer<XSSFCell> change) throws IOException {
    return FairData.read(oddCell(change)).label("y", 1).sensitive("g");
  }

  /** Returns that workbook with the first match of a pattern replaced in one of its XML parts. */
  private static FairDataBuilder damaged(String part, String pattern, String replacement)
      throws IOException {
    Path file = oddCell(cell -> {});
    try (FileSystem zip = FileSystems.newFileSystem(file)) {
      Path xml = zip.getPath(part);
      Files.writeString(xml, Files.readString(xml).replaceFirst(pattern, replacement));
    }
    return FairData.read(file).label("y", 1).sensitive("g");
  }

  private static FairDataBuilder withCellXml(String xml) throws IOException {
    return damaged("xl/worksheets/sheet2.xml", "<c r=\"A3\".*?</c>", xml);
  }

  @Test
  void anOddCellIsNamedWithItsSheetAndHarmsNoOtherColumn() throws IOException {
    List<FairDataBuilder> files =
        List.of(
            withCellXml("<c r='A3'><v>seven</v></c>"),
            withCellXml("<c r='A3' t='s'><v>9999</v></c>"),
            withOddCell(cell -> cell.setCellErrorValue(FormulaError.DIV0)),
            withOddCell(
                cell -> {
                  cell.setCellFormula("1+1");
                  cell.setCellValue(0.0);
                  cell.getSheet().getWorkbook().setForceFormulaRecalculation(true);
                }));
    for (FairDataBuilder file : files) {
      assertRefused(file::load, "\"x\"", "cell A3 of sheet \"Loans\"");
      assertThat(file.drop("x").load().size()).isEqualTo(2);
    }
  }

  @Test
  void damageAroundTheCellsIsRefusedInPlainWords() throws IOException {
    assertRefused(withCellXml("<c r='3'><v>2</v></c>")::load, "Row 3 of sheet \"Loans\"");
    assertRefused(
        damaged("xl/workbook.xml", "\"hidden\"", "'folded'")::load, "a workbook that is damaged");
  }

  @Test
  void aStoredResultIsRead() throws IOException {
    FairDataBuilder builder =
        withOddCell(
            cell -> {
              cell.setCellFormula("1-1");
              cell.setCellValue(0.0);
            });
    assertThat(builder.table().intColumn("x")).containsExactly(1, 0);
    assertThat(withOddCell(cell -> cell.setCellErrorValue(FormulaError.NA)).load().warnings())
        .anyMatch(line -> line.contains("1 missing value"));
  }

  @Test
  void theLimitOnColumnsHolds() throws IOException {
    assertRefused(
        withOddCell(cell -> cell.getRow().createCell(10_000).setCellValue(1))::load, "10,000");
  }
}
