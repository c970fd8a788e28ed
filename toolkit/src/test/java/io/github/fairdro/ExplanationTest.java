package io.github.fairdro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import io.github.fairdro.audit.internal.Calibration;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.Generators;
import io.github.fairdro.testing.Samples;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/** Reasons and probabilities, of every kind of classifier. */
class ExplanationTest {
  /**
   * In an additive model, a column's loss against the accepted rows is what a row would gain, on
   * average, by taking that one value from each of them.
   */
  @Property(tries = 12, seed = "15")
  void reasonsAreTheMeanGainsOfSwappingOneValueAndAddUpToTheScoresDifference(@ForAll long seed) {
    Random random = new Random(seed);
    Table training = Generators.loans(300, seed);
    List<Trainer> trainers =
        List.of(
            FairDRO.scorecard().radius(0),
            FairDRO.scorecard().radius(0).linear("age"),
            FairDRO.hinge().radius(0).zeta(2));
    FairClassifier model = trainers.get(random.nextInt(3)).fit(Samples.loans(training));
    double[] scores = model.scores(training);
    int[] acceptedRows =
        IntStream.range(0, scores.length).filter(row -> scores[row] >= 0).toArray();
    Table accepted = training.rows(acceptedRows);
    int applicant = random.nextInt(scores.length);
    Table reasons = model.reasons(training.rows(applicant), 100);

    double gains = 0;
    for (String column : model.encoding().columns()) {
      Table swapped = training.emptyCopy();
      for (int row = 0; row < accepted.rowCount(); row++) {
        swapped.addRow(applicant, training);
      }
      double gain =
          mean(model.scores(swapped.replaceColumn(column, accepted.column(column).copy())))
              - scores[applicant];
      Table listed = reasons.where(reasons.stringColumn("column").isEqualTo(column));
      assertThat(
              listed.doubleColumn("points lost").asList().stream().mapToDouble(lost -> lost).sum())
          .isCloseTo(Math.max(0, gain), within(1e-6));
      gains += Math.min(0, gain);
    }
    double lost = Arrays.stream(reasons.doubleColumn("points lost").asDoubleArray()).sum();
    assertThat(lost + gains)
        .isCloseTo(mean(model.scores(accepted)) - scores[applicant], within(1e-6));
    assertThat(reasons.doubleColumn("points lost").asList())
        .isSortedAccordingTo(Comparator.reverseOrder());
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }

  @Test
  void everyRefusedRowGetsReasonsInItsOwnWords() {
    FairClassifier card = FairDRO.scorecard().radius(0).fit(Samples.loans(2000, 1));
    Table applicants = Generators.loans(300, 2);
    applicants.column("credit_score").setName("Credit Score");
    double[] scores = card.scores(applicants);
    Table reasons = card.reasons(applicants, 2);

    assertThat(reasons.name()).isEqualTo("Points lost against the average accepted training row");
    assertThat(reasons.intColumn("row").asList())
        .containsAll(
            IntStream.range(0, scores.length).filter(row -> scores[row] < 0).boxed().toList());
    assertThat(reasons.intColumn("rank").asList()).containsOnly(1, 2);
    assertThat(reasons.stringColumn("column").asList()).contains("Credit Score");
    for (Row reason : reasons) {
      String typed = applicants.getString(reason.getInt("row"), reason.getString("column"));
      assertThat(reason.getString("value")).isEqualTo(typed.isEmpty() ? "(missing value)" : typed);
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> card.reasons(applicants, 0))
        .withMessageContaining("at least 1");
  }

  @Test
  void probabilitiesRiseWithTheScoreAndMatchTheShareOfPositivesAmongNewRows() {
    FairData training = Samples.loans(4000, 1);
    Table fresh = Generators.loans(20_000, 2);
    for (Trainer trainer :
        List.of(FairDRO.scorecard().radius(0).costs(1, 5), FairDRO.hinge().radius(0).zeta(2))) {
      FairClassifier model = trainer.fit(training);
      double[] scores = model.scores(fresh);
      double[] probabilities = model.probabilities(fresh);
      int[] order =
          IntStream.range(0, scores.length)
              .boxed()
              .sorted(Comparator.comparingDouble(row -> scores[row]))
              .mapToInt(row -> row)
              .toArray();
      assertThat(Arrays.stream(order).mapToDouble(row -> probabilities[row]).toArray()).isSorted();
      for (int from = 0; from < order.length; from += 4000) {
        int[] fifth = Arrays.copyOfRange(order, from, from + 4000);
        double repaid =
            mean(
                Arrays.stream(fifth)
                    .mapToDouble(row -> fresh.getString(row, "repaid").equals("yes") ? 1 : 0)
                    .toArray());
        assertThat(mean(Arrays.stream(fifth).mapToDouble(row -> probabilities[row]).toArray()))
            .isCloseTo(repaid, within(0.04));
      }
    }
  }

  @Test
  void calibrationRecoversAKnownCurveBesideAnOutlierAndNeverFalls() {
    Random random = new Random(1);
    double[] scores = random.doubles(100_000, -3, 5).toArray();
    scores[0] = 1e4;
    int[] label =
        Arrays.stream(scores)
            .mapToInt(s -> random.nextDouble() < 1 / (1 + Math.exp(1 - 2 * s)) ? 1 : 0)
            .toArray();
    var rows = FairData.of(new double[scores.length][1], new int[scores.length], label).rows();

    Calibration fitted = Calibration.of(rows, scores);
    assertThat(fitted.slope()).isCloseTo(2, within(0.05));
    assertThat(fitted.offset()).isCloseTo(-1, within(0.05));
    double positives = Arrays.stream(label).average().orElseThrow();
    for (double[] useless :
        List.of(Arrays.stream(scores).map(s -> -s).toArray(), new double[scores.length])) {
      assertThat(Calibration.of(rows, useless).probability(3)).isCloseTo(positives, within(1e-4));
    }
  }

  @Test
  void aModelOfTheFirstReleaseHasReasonsAndSaysThatItHasNoCalibration() {
    FairClassifier released =
        FairClassifier.load(Path.of("src/test/resources/models/version-1.json"));
    Table applicants = ModelFileTest.applicants();
    assertThatIllegalStateException()
        .isThrownBy(() -> released.probabilities(applicants))
        .withMessageContaining("no calibration");
    Table reasons = released.reasons(applicants, 1);
    assertThat(reasons.name()).contains("training means");
    assertThat(reasons.intColumn("row").asList()).contains(1);
  }
}
