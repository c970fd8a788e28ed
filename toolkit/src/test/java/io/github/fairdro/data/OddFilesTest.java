package io.github.fairdro.data;

import static io.github.fairdro.data.Fixtures.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.fairdro.FairClassifier;
import io.github.fairdro.FairDRO;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/** Small files of invented rows, each odd in one way. The counts are those of pandas. */
class OddFilesTest {
  private static final Path FILES = Path.of("src/test/resources/files");

  @TempDir Path folder;

  private static FairDataBuilder read(String name) {
    return FairData.read(FILES.resolve(name));
  }

  private static FairDataBuilder usual(String name) {
    return read(name).label("ok", "yes").sensitive("sex");
  }

  private static FairClassifier fit(FairDataBuilder builder) {
    return FairDRO.hinge().radius(0).zeta(2).fit(builder.load());
  }

  @ParameterizedTest
  @ValueSource(strings = {"percent-new.csv", "percent-new.xlsx"})
  void aPercentageIsTheSameInEveryContainer(String file) {
    FairClassifier model = fit(usual("percent-train.csv"));
    assertThat(model.predict(read(file).table()).asList()).isEqualTo(List.of("no", "no", "no"));
    assertThat(model.warnings(read(file).table())).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"percent-new.csv", "percent-new.xlsx"})
  void aModelOfFractionsReadsPercentagesAsFractions(String file) {
    FairClassifier model = fit(usual("train.csv"));
    Table fractions = Fixtures.read("income,debt\n40000,0.65\n50000,0.6\n60000,0.62\n").table();
    assertThat(model.encoding().encode(read(file).table()).x())
        .isEqualTo(model.encoding().encode(fractions).x());
    assertThat(model.warnings(read(file).table())).singleElement().asString().contains("0.65");
  }

  @Test
  void predictionsKeepEveryCellAsTyped() throws IOException {
    Path scored = folder.resolve("scored.csv");
    fit(usual("train.csv")).writePredictions(read("identifiers-new.csv").table(), scored);
    List<String> typed = Files.readAllLines(FILES.resolve("identifiers-new.csv"));
    assertThat(Files.readAllLines(scored))
        .zipSatisfy(typed, (line, input) -> assertThat(line).startsWith(input + ","));
  }

  @Test
  void aFormulaWithoutAResultIsNamedIfItsColumnIsUsed() {
    assertRefused(usual("formulas.xlsx")::load, "\"income\"", "cell B2 of sheet", "formula");
    assertRefused(usual("formulas.xlsx").categorical("income")::load, "cell B2");
    assertRefused(() -> fit(usual("train.csv")).predict(read("formulas.xlsx").table()), "cell B2");
    assertThat(usual("formulas.xlsx").drop("income").load().size()).isEqualTo(40);
  }

  @Test
  void aCurrencyWordLeavesNumbersNumbers() {
    FairData data = usual("unit-words.csv").load();
    assertThat(data.featureNames()).containsExactly("income");
    assertThat(data.fingerprint()).isEqualTo(usual("unit-words-clean.csv").load().fingerprint());
  }

  @Test
  void aWordCanBeMadeAMissingValueAndTheModelRemembersIt() {
    assertRefused(usual("exempt.csv")::load, "\"debt\"", "missing(\"Exempt\")");
    FairClassifier model = fit(usual("exempt.csv").missing("Exempt"));
    assertThat(model.encoding().featureNames()).containsExactly("income", "debt");
    model.save(folder.resolve("model.json"));
    assertThat(
            FairClassifier.load(folder.resolve("model.json")).warnings(read("exempt.csv").table()))
        .singleElement()
        .asString()
        .contains("\"debt\" has 5 missing values");
  }

  @Test
  void naCanBeAValue() {
    FairDataBuilder zones = read("na-is-a-value.csv").label("ok", "yes").sensitive("zone");
    assertThat(zones.load().warnings())
        .anyMatch(line -> line.matches("Dropped 20 rows.*missing\\(\\).*"));
    FairData data = zones.missing().load();
    assertThat(data.size()).isEqualTo(40);
    assertThat(data.groupNames()).containsExactly("APAC", "EU", "NA");
    assertThat(usual("na-is-a-value.csv").load().warnings())
        .anyMatch(line -> line.matches("Column \"zone\" holds short codes.*missing\\(\\).*"));
  }

  @Test
  void aLoneFullStopIsMissing() {
    FairData data = usual("dots.csv").load();
    assertThat(data.size()).isEqualTo(30);
    assertThat(data.groupNames()).containsExactly("f", "m");
    assertThat(data.encoding().negativeLabel()).isEqualTo("no");
  }

  @Test
  void anArffFileHasItsDeclaredTypes() {
    FairData data = usual("small.arff").load();
    assertThat(data.size()).isEqualTo(40);
    assertThat(data.featureNames())
        .containsExactly("area=11", "area=12", "area=31", "job=office", "job=shop work", "income");
    Table table = read("small.arff").table();
    assertThat(FairData.from(table).label("ok", "yes").sensitive("sex").load().fingerprint())
        .isEqualTo(data.fingerprint());
  }

  @Test
  void aThresholdAndBandsAreSavedWithTheModel() {
    FairDataBuilder marks =
        read("thresholds.csv").labelAtLeast("mark", 10).sensitiveBands("age", 25);
    FairData data = marks.load();
    assertThat(data.groupNames()).containsExactly("age below 25", "age 25 and over");
    assertThat(Fixtures.cellCounts(data)).containsExactly(5, 6, 12, 17);
    assertThat(data.featureNames()).containsExactly("sex=f", "sex=m", "income", "debt");

    fit(marks).save(folder.resolve("model.json"));
    FairClassifier model = FairClassifier.load(folder.resolve("model.json"));
    Table raw = read("thresholds.csv").table();
    assertThat(model.evaluate(raw).toString()).isEqualTo(model.evaluate(data).toString());
    assertThat(model.predict(raw).unique().asList())
        .map(Object::toString)
        .containsExactlyInAnyOrder("at least 10", "below 10");
  }

  @Test
  void aStrayGroupCanBeDropped() {
    assertRefused(() -> fit(usual("stray-group.csv")), "\"unknown\"", "dropRows(");
    FairDataBuilder known = usual("stray-group.csv").dropRows("sex", "unknown");
    assertThat(known.load().groupNames()).containsExactly("f", "m");
    assertThat(known.table().rowCount()).isEqualTo(known.load().size()).isEqualTo(38);
    assertThat(fit(known).evaluate(read("stray-group.csv").table()).unfairness())
        .isEqualTo(fit(known).evaluate(known.load()).unfairness());
  }

  @ParameterizedTest
  @CsvSource({
    "r-row-names.txt, R's row names",
    "footer.csv, Total lent: 2300000",
    "second-sheet.xlsx, '\"Data\" was read'"
  })
  void whatSurroundsTheRowsIsLeftOutWithAWarning(String file, String warning) {
    FairData data = usual(file).load();
    assertThat(data.size()).isEqualTo(read(file).table().rowCount()).isEqualTo(40);
    assertThat(data.fingerprint()).isEqualTo(usual("train.csv").load().fingerprint());
    assertThat(data.warnings()).singleElement().asString().contains(warning);
  }

  @Test
  void codesCanBeKeptApart() {
    assertThat(usual("codes.csv").categorical("code").load().warnings())
        .anyMatch(
            line -> line.contains("\"038\" as \"38\"") && line.contains("verbatim(\"code\")"));
    fit(usual("codes.csv").verbatim("code").features("code")).save(folder.resolve("model.json"));
    Encoding encoding = FairClassifier.load(folder.resolve("model.json")).encoding();
    assertThat(encoding.featureNames())
        .containsExactly("code=038", "code=38", "code=250.1", "code=250.10");
    assertThat(encoding.encode(Fixtures.read("code,x\n250.10,1\n38,1\n").table()).x())
        .containsExactly(0, 0, 0, 1, 0, 1, 0, 0);
    assertRefused(
        () -> encoding.encode(Table.create(IntColumn.create("code", new int[] {38}))),
        "spelling is lost");
  }
}
