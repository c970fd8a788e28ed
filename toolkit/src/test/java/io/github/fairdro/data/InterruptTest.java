package io.github.fairdro.data;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fairdro.FairClassifier;
import io.github.fairdro.FairDRO;
import io.github.fairdro.chart.Charts;
import io.github.fairdro.chart.Report;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.usermodel.WorkbookFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.Table;

/** A notebook's stop button leaves the thread's flag set. Files must still be written and read. */
class InterruptTest {
  @TempDir Path folder;

  @AfterEach
  void theFlagIsStillSet() {
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void theModelOfAnInterruptedFitIsSavedLoadedAndUsed() {
    Table loans = Generators.loans().first(300);
    FairData.Split split =
        FairData.from(loans)
            .label("repaid", "yes")
            .sensitive("sex")
            .drop("id")
            .load()
            .split(0.7, 1);
    FairClassifier model =
        FairDRO.eps()
            .threads(1)
            .onProgress(progress -> Thread.currentThread().interrupt())
            .fit(split.train());
    assertThat(Thread.currentThread().isInterrupted()).isTrue();

    model.save(folder.resolve("model.json"));
    model.writePredictions(loans, folder.resolve("scored.csv"));
    Report.write(model, split, folder.resolve("report.html"));
    Charts.weights(model).save(folder.resolve("weights.png"));

    assertThat(FairClassifier.load(folder.resolve("model.json")).weights())
        .isEqualTo(model.weights());
    assertThat(FairData.read(folder.resolve("scored.csv")).table().rowCount()).isEqualTo(300);
    assertThat(folder.resolve("report.html")).isNotEmptyFile();
    assertThat(folder.resolve("weights.png")).isNotEmptyFile();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aWorkbookOfEitherFormatIsRead(boolean xlsx) throws IOException {
    Path file = folder.resolve("book");
    try (Workbook book = WorkbookFactory.create(xlsx);
        OutputStream out = Files.newOutputStream(file)) {
      Sheet sheet = book.createSheet();
      sheet.createRow(0).createCell(0).setCellValue("x");
      sheet.createRow(1).createCell(0).setCellValue(7);
      book.write(out);
    }
    Thread.currentThread().interrupt();
    assertThat(FairData.read(file).table().intColumn("x")).containsExactly(7);
  }
}
