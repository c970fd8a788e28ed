package io.github.fairdro.data;

import static io.github.fairdro.data.Fixtures.cellCounts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.fairdro.data.internal.download.Manifest;
import io.github.fairdro.testing.RealData;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class DatasetTest {
  private static void require(Dataset dataset) {
    Manifest.of(dataset.name()).files().forEach(file -> RealData.require(file.name()));
  }

  @ParameterizedTest
  @CsvSource({
    "ADULT, 12, 13026, 1669, 20988, 9539",
    "DRUG, 11, 107, 58, 1365, 355",
    "COMPAS, 6, 1514, 1661, 1281, 822",
    "ARRHYTHMIA, 12, 118, 85, 89, 160"
  })
  void thePapersDataHasItsKnownCells(Dataset dataset, int features, int a, int b, int c, int d) {
    require(dataset);
    FairData data = dataset.asInPaper();
    assertThat(data.featureCount()).isEqualTo(features);
    assertThat(cellCounts(data)).containsExactly(a, b, c, d);
    assertThat(data.head(10).features(3)).isEqualTo(data.features(3));
    if (dataset == Dataset.ADULT) {
      double squares =
          IntStream.range(0, data.size()).mapToDouble(i -> Math.pow(data.features(i)[3], 2)).sum();
      assertThat(squares).isCloseTo(data.size(), within(1e-6));
    }
  }

  @Test
  void adultsOwnTrainingRowsComeFirst() {
    require(Dataset.ADULT);
    FairData.Split split = Dataset.ADULT.builder().load().splitAt(Dataset.ADULT_TRAINING_ROWS);
    assertThat(split.train().count(0, 1) + split.train().count(1, 1)).isEqualTo(7841);
    assertThat(split.test().size()).isEqualTo(16_281);
    assertThat(split.test().count(0, 1) + split.test().count(1, 1)).isEqualTo(3846);
  }

  @ParameterizedTest
  @CsvSource({"DRUG, 1885, 11", "COMPAS, 7214, 12", "ARRHYTHMIA, 452, 278", "GERMAN, 1000, 56"})
  void theBuildersLoadEveryRow(Dataset dataset, int rows, int features) {
    require(dataset);
    assertThat(dataset.isAvailable()).isTrue();
    FairData data = dataset.builder().load();
    assertThat(data.size()).isEqualTo(rows);
    assertThat(data.featureCount()).isEqualTo(features);
    assertThat(data.groupCount()).isEqualTo(2);
  }

  @Test
  void germanCreditIsGroupedByAge() {
    require(Dataset.GERMAN);
    FairData data = Dataset.GERMAN.builder().load();
    assertThat(data.groupNames()).containsExactly("age below 26", "age 26 and over");
    assertThat(cellCounts(data)).containsExactly(80, 110, 220, 590);
  }

  @Test
  void compasIdentifiesNobody() {
    require(Dataset.COMPAS);
    assertThat(Dataset.COMPAS.table().columnNames())
        .contains("race")
        .doesNotContain("id", "name", "first", "last", "dob", "c_case_number", "c_jail_in");
  }

  @ParameterizedTest
  @CsvSource({
    "ADULT, adult.data, income, >50K, sex, 32561",
    "ADULT, adult.test, income, >50K, sex, 16281",
    "DRUG, drug_consumption.data, cannabis, CL0, ethnicity, 1885",
    "ARRHYTHMIA, arrhythmia.data, class, 1, sex, 452",
    "GERMAN, german.data, credit, 1, personal-status, 1000",
    "COMPAS, compas-scores-two-years.csv, two_year_recid, 1, race, 7214"
  })
  void everyFileLoadsThroughTheOrdinaryReader(
      Dataset dataset, String file, String label, String positive, String group, int rows) {
    FairDataBuilder builder =
        FairData.read(RealData.require(file))
            .names(Manifest.of(dataset.name()).columns().toArray(String[]::new))
            .label(label, positive)
            .sensitive(group);
    // The published COMPAS file has names and dates, which are no features.
    FairData data = (dataset == Dataset.COMPAS ? builder.features("priors_count") : builder).load();
    assertThat(data.size()).isEqualTo(rows);
  }

  @ParameterizedTest
  @EnumSource(Dataset.class)
  void theManifestCreditsAndPinsEveryFile(Dataset dataset) {
    assertThat(dataset.citation()).containsPattern("\\(\\d{4}\\)");
    assertThat(dataset.licence()).isNotBlank();
    assertThat(Manifest.of(dataset.name()).files())
        .isNotEmpty()
        .allMatch(file -> file.sha256().matches("[0-9a-f]{64}"))
        .allMatch(file -> file.address().toString().matches("https://.*/" + file.name()));
  }
}
