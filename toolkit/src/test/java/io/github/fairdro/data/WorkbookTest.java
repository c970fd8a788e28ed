package io.github.fairdro.data;

import static io.github.fairdro.data.Fixtures.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDate;
import java.util.Arrays;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;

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
}
