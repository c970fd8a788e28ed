package io.github.fairdro.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.github.fairdro.FairClassifier;
import io.github.fairdro.data.Dataset;
import io.github.fairdro.problem.Norm;
import io.github.fairdro.problem.Progress;
import io.github.fairdro.testing.RealData;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.Table;

class PaperTest {
  /** The expected means come from a separate run of the paper's programs on HiGHS. */
  @ParameterizedTest
  @CsvSource({
    "ADULT, adult.data, .752, .804, .125, .785, .054",
    "DRUG, drug_consumption.data, .781, .801, .135, .796, .108",
    "COMPAS, compas-scores-two-years.csv, .530, .647, .253, .572, .119",
    "ARRHYTHMIA, arrhythmia.data, .542, .658, .249, .643, .081"
  })
  void hcAndHfcAgreeWithAnIndependentRun(
      Dataset dataset,
      String file,
      double majority,
      double hcAccuracy,
      double hcGap,
      double hfcAccuracy,
      double hfcGap) {
    RealData.require(file);
    Table table = Paper.full().only("Majority", "HC", "HFC").table3(dataset).table();
    assertThat(table.intColumn("fits").asList()).containsOnly(100);
    assertThat(table.intColumn("failed").asList()).containsOnly(0);
    assertThat(table.doubleColumn("accuracy").asDoubleArray())
        .containsExactly(new double[] {majority, hcAccuracy, hfcAccuracy}, within(0.015));
    assertThat(table.doubleColumn("unfairness").asDoubleArray())
        .containsExactly(new double[] {0, hcGap, hfcGap}, within(0.03));
  }

  @ParameterizedTest
  @CsvSource({
    "ADULT, adult.data, 45222 12 13026 1669 20988 9539 45222 12",
    "DRUG, drug_consumption.data, 1885 11 107 58 1365 355 1885 11",
    "COMPAS, compas-scores-two-years.csv, 5278 6 1514 1661 1281 822 6172 10",
    "ARRHYTHMIA, arrhythmia.data, 452 12 118 85 89 160 452 15"
  })
  void sizesAndCellCountsAreExact(Dataset dataset, String file, String expected) {
    RealData.require(file);
    Table table = Paper.quick().statistics(dataset).brief();
    assertThat(table.columns().stream().skip(1).map(column -> column.getString(0)))
        .containsExactly(expected.split(" ", -1));
  }

  @Test
  void aColumnOfTable3DoesNotDependOnTheOthersOrOnTheThreads() {
    RealData.require("drug_consumption.data");
    List<Progress> heard = new ArrayList<>();
    Table both =
        Paper.quick().only("DOB+", "HDRFC").onProgress(heard::add).table3(Dataset.DRUG).table();
    Table alone = Paper.quick().only("HDRFC").threads(1).table3(Dataset.DRUG).table();
    assertThat(both.rows(1).printAll()).isEqualTo(alone.printAll());
    assertThat(both.doubleColumn("paper unfairness").asList()).containsExactly(0.12, 0.06);
    assertThat(both.doubleColumn("tuned").getDouble(1)).isBetween(0.005, 5.0);
    assertThat(heard).extracting(Progress::fractionDone).isSorted().endsWith(1.0);
  }

  @Test
  void theToyModelsAreThePapersSixAndKeepTheirPromise() {
    Paper.Toy toy = Paper.quick().toy();
    assertThat(toy.models())
        .extracting(FairClassifier::name)
        .containsExactly("ε-C", "ε-FC", "ε-DRFC", "HC", "HFC", "HDRFC");
    assertThat(toy.test().size()).isEqualTo(150);
    assertThat(toy.models().get(2).evaluate(toy.train()).unfairness()).isLessThanOrEqualTo(0.1);
  }

  @Test
  void theConstraintNarrowsTheGapOfTable1() {
    Table table = Paper.quick().only("HC", "HFC").table1().table();
    assertThat(table.doubleColumn("unfairness high").getDouble(1))
        .isLessThan(table.doubleColumn("unfairness low").getDouble(0));
    assertThat(table.doubleColumn("paper accuracy").asList()).containsExactly(0.6568, 0.5844);
  }

  @Test
  void noFitOfTheSyntheticExperimentsFails() {
    Paper paper = Paper.quick();
    assertThat(paper.frontier().table().intColumn("failed").asList()).hasSize(26).containsOnly(0);
    assertThat(
            paper.only("HDRFC").shift(Shift.drift(Norm.LINF)).table().intColumn("failed").asList())
        .hasSize(5)
        .containsOnly(0);
  }

  @Test
  void everyTimeStandsBesideThePapers() {
    Table table = Paper.quick().only("DOB+").timing().table();
    assertThat(table.doubleColumn("seconds").min()).isPositive();
    assertThat(table.doubleColumn("paper seconds").asList())
        .containsExactly(0.09, 0.16, 0.19, 0.29, 0.38, 0.59);
  }

  @Test
  void refusesAMethodThatTheExperimentLacks() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Paper.quick().only("SVM").table1())
        .withMessageContaining("\"HC\"");
  }
}
