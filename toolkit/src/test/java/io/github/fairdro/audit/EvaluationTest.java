package io.github.fairdro.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.github.fairdro.FairClassifier;
import io.github.fairdro.FairDRO;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.Generators;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.Table;

class EvaluationTest {
  private static FairData load(Table table) {
    return FairData.from(table).label("repaid", "yes").sensitive("sex").drop("id").load();
  }

  /** The rows 0 to 199 of two alternating groups. Each row's only feature is its number. */
  private static FairData numbered(IntUnaryOperator label) {
    return FairData.of(
        IntStream.range(0, 200).mapToObj(i -> new double[] {i}).toArray(double[][]::new),
        IntStream.range(0, 200).map(i -> i % 2).toArray(),
        IntStream.range(0, 200).map(label).toArray());
  }

  private static Evaluation acceptingFrom(int row, FairData data) {
    return Audit.of(new double[] {1}, -row).evaluate(data);
  }

  @Test
  void everyAuditOfAModelIsUndefinedWithoutOneOfItsGroups() {
    Table three = Generators.loans(300, 1);
    for (int row = 0; row < three.rowCount(); row += 3) {
      three.stringColumn("sex").set(row, "other");
    }
    FairClassifier model = FairDRO.hinge().radius(0.01).zeta(2).fit(load(three));
    FairData two = load(Generators.loans(300, 2));
    Audit audit = model.audit();
    assertThat(model.evaluate(two).unfairness()).isNaN();
    assertThat(audit.evaluate(two).unfairness()).isNaN();
    assertThat(audit.on(two).toString()).contains("undefined, as group \"other\" has no rows");
    assertThat(audit.measures(two).unfairness()).isNaN();
    assertThat(audit.curve(two, 0.1).worstGaps()[0]).isNaN();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> audit.worstCaseForGap(two))
        .withMessageContaining("\"other\" has no rows");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> audit.largestRadius(two, 0.5))
        .withMessageContaining("\"other\" has no rows");
  }

  @Test
  void anAuditAndEvaluateWarnAlikeOfDroppedRowsAndNewCategories() {
    FairClassifier model = FairDRO.hinge().radius(0).zeta(2).fit(load(Generators.loans(300, 1)));
    Table damaged = Generators.loans(300, 2);
    for (int row = 0; row < damaged.rowCount(); row++) {
      damaged.stringColumn("housing").set(row, row % 4 < 2 ? "boat" : "tent");
      if (row % 2 == 0) {
        damaged.stringColumn("sex").setMissing(row);
      }
    }
    assertThat(model.audit().evaluate(load(damaged)).warnings())
        .isEqualTo(model.evaluate(load(damaged)).warnings())
        .anyMatch(warning -> warning.contains("\"boat\""))
        .anyMatch(warning -> warning.contains("150") && warning.contains("\"sex\""));
  }

  @Test
  void filledValuesComeLastAndPrintAsOneLine() {
    FairClassifier model = FairDRO.hinge().radius(0).zeta(2).fit(load(Generators.loans(900, 1)));
    Table rows = Generators.loans(900, 2);
    rows.stringColumn("housing").set(0, "boat");
    Evaluation evaluation = model.evaluate(load(rows));
    assertThat(String.join("\n", evaluation.warnings()))
        .containsSubsequence("\"boat\"", "\"income\" has", "\"years_employed\" has");
    assertThat(evaluation.toString()).contains("\"boat\"");
    assertThat(List.of(model.toString(), evaluation.toString()))
        .allMatch(text -> text.endsWith("filled in 3 columns; warnings() says how."))
        .noneMatch(text -> text.contains("\"income\""));
  }

  /**
   * A constant classifier errs on the positives: 1 of 3 in training, and a few more in the test.
   */
  @Test
  void anExcessIsJudgedAndQuotedAsTheFiguresArePrinted() {
    FairClassifier constant = FairDRO.hinge().fit(withoutSignal(10, 30));
    assertThat(constant.evaluate(withoutSignal(10_001, 30_000)).warnings())
        .noneMatch(warning -> warning.contains("above the certified"));
    assertThat(constant.evaluate(withoutSignal(4, 9)).warnings())
        .anyMatch(warning -> warning.contains("0.4444, is above the certified 0.3334."));
  }

  private static FairData withoutSignal(int positives, int size) {
    return FairData.of(
        new double[size][1],
        IntStream.range(0, size).map(i -> i % 2).toArray(),
        IntStream.range(0, size).map(i -> i < positives ? 1 : -1).toArray());
  }

  @Test
  void aTestErrorAboveTheCertifiedOneIsTheFirstWarning() {
    Random random = new Random(1);
    double[][] noise = new double[400][];
    Arrays.setAll(noise, row -> random.doubles(60).toArray());
    int[] groups = IntStream.range(0, noise.length).map(i -> i % 2).toArray();
    int[] labels = IntStream.range(0, noise.length).map(i -> i / 2 % 2).toArray();
    FairData.Split split = FairData.of(noise, groups, labels).splitAt(40);
    FairClassifier overfitted = FairDRO.hinge().radius(0).unconstrained().fit(split.train());
    assertThat(overfitted.evaluate(split.test()).warnings().get(0))
        .containsPattern("The error on the test rows, 0\\.[45]\\d*, is above the certified 0\\. ");
    assertThat(overfitted.evaluate(split.train()).warnings())
        .noneMatch(warning -> warning.contains("above the certified"));
  }

  @ParameterizedTest
  @CsvSource({
    "100, 196, 'predicts \"1\" for only 2.0% of these rows, although 50.0% have that label'",
    "100, 4, 'predicts \"0\" for only 2.0% of these rows, although 50.0% have that label'",
    "100, 200, Every one of these rows gets the same prediction"
  })
  void refusingOrAcceptingAlmostEveryoneIsTheFirstWarning(int positive, int cut, String warning) {
    assertThat(acceptingFrom(cut, numbered(i -> i >= positive ? 1 : 0)).warnings().get(0))
        .contains(warning);
  }

  @Test
  void aRarePredictionOfARareLabelIsNoFault() {
    Evaluation right = acceptingFrom(196, numbered(i -> i >= 196 ? 1 : 0));
    assertThat(right.warnings()).noneMatch(warning -> warning.contains("constant"));
    assertThat(right.majorityAccuracy()).isEqualTo(0.98);
    assertThat(right.toString()).contains("the majority class has accuracy 0.9800");
  }

  @Test
  void theMajorityClassFollowsTheWeights() {
    double[] weights = IntStream.range(0, 200).mapToDouble(i -> i < 50 ? 9 : 1).toArray();
    FairData data = numbered(i -> i < 50 ? 1 : 0).withWeights(weights);
    assertThat(acceptingFrom(100, data).majorityAccuracy()).isEqualTo(450.0 / 600);
  }

  @Test
  void besideAnUnconstrainedModelItShowsThatEveryGroupLoses() {
    FairData data = numbered(i -> i >= 100 ? 1 : 0);
    Evaluation strict = acceptingFrom(150, data);
    Evaluation plain = acceptingFrom(110, data);
    Evaluation both = strict.beside(plain);
    assertThat(both.table().doubleColumn("rate").asDoubleArray()).containsExactly(0.5, 0.5);
    assertThat(both.table().doubleColumn("unconstrained").asDoubleArray())
        .containsExactly(0.9, 0.9);
    assertThat(both.toString()).contains("; unconstrained 0.9000");
    assertThat(both.warnings().get(0)).contains("Every group's true-positive rate is lower");
    assertThat(plain.beside(strict).warnings()).isEmpty();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> strict.beside(acceptingFrom(110, data.head(150))))
        .withMessageContaining("the same data");
  }
}
