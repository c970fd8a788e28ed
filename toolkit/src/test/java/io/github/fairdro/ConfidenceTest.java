package io.github.fairdro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.github.fairdro.audit.Audit;
import io.github.fairdro.audit.Guarantee;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.FairDataBuilder;
import io.github.fairdro.data.Generators;
import io.github.fairdro.problem.Criterion;
import io.github.fairdro.problem.Norm;
import io.github.fairdro.problem.Stratum;
import io.github.fairdro.testing.Samples;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;

/** Fits with a confidence. How often their promise holds is counted by the coverage study. */
class ConfidenceTest {
  private static final FairData LOANS = Samples.loans(3000, 1);
  private static final EpsTrainer TRAINER = FairDRO.eps().radius(0.01).eta(0.1).confidence(0.95);
  private static final FairClassifier MODEL = TRAINER.fit(LOANS);

  @Test
  void theGuaranteeIsOneSentenceWithItsAssumption() {
    Guarantee guarantee = MODEL.guarantee().orElseThrow();
    assertThat(guarantee.worstUnfairness()).isEqualTo(0.1);
    assertThat(guarantee.confidence()).isEqualTo(0.95);
    assertThat(guarantee)
        .hasToString(
            "If the rows are independent draws from the people who will be scored, then with 95%"
                + " confidence the gap in true-positive rate between the groups \"female\" and"
                + " \"male\" is at most 0.1 among those people, also after any shift of their"
                + " numeric features by ρ = 0.01 in L∞, in the model's units.");
    assertThat(MODEL.toString()).contains(guarantee.toString()).doesNotContain("Sampling error");
    assertThat(MODEL.evaluate(Samples.loans(5000, 2)).accuracy()).isGreaterThan(0.75);
  }

  @Test
  void theSentenceLeavesOutTrustedFeaturesAndDroppedRows(@TempDir Path folder) {
    Table table = Generators.loans(400, 1);
    FairDataBuilder whole = FairData.from(table).label("repaid", "yes").sensitive("sex").drop("id");
    assertThat(sentence(TRAINER.featureScale("income", 0).fit(whole.load())))
        .contains("trusted ones aside")
        .doesNotContain("dropped");
    assertThat(sentence(TRAINER.fit(whole.dropRows("id", table.getString(0, "id")).load())))
        .contains("leaving aside such as loading dropped");

    Table unlabelled = table.copy();
    unlabelled.column("repaid").setMissing(3).setMissing(4);
    FairClassifier model =
        TRAINER.fit(
            FairData.from(unlabelled).label("repaid", "yes").sensitive("sex").drop("id").load());
    model.save(folder.resolve("model.json"));
    assertThat(sentence(FairClassifier.load(folder.resolve("model.json"))))
        .contains("leaving aside such as loading dropped");
  }

  private static String sentence(FairClassifier model) {
    return model.guarantee().orElseThrow().toString();
  }

  @Test
  void copiedRowsGetAWarningThatIsSavedButRowsThatAreEqualByChanceDoNot(@TempDir Path folder) {
    FairData copied = LOANS.select(IntStream.range(0, 900).map(row -> row % 300).toArray());
    TRAINER.fit(copied).save(folder.resolve("model.json"));
    assertThat(sentence(FairClassifier.load(folder.resolve("model.json"))))
        .startsWith("Warning: 600 of the 900 rows repeat another row exactly");

    Random random = new Random(1);
    double[][] dice = new double[900][];
    Arrays.setAll(dice, row -> random.ints(3, 0, 6).asDoubleStream().toArray());
    FairData coarse =
        FairData.of(dice, random.ints(900, 0, 2).toArray(), random.ints(900, 0, 2).toArray());
    assertThat(TRAINER.fit(coarse).guarantee().orElseThrow().warnings()).isEmpty();
  }

  @Test
  void bareWeightsAreNotAuditedUnderTheHeldOutRowsOwnEncoding() {
    FairData heldOut = Samples.loans(2000, 5);
    Audit bare = Audit.of(MODEL.weights(), MODEL.intercept()).radius(0.01);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> bare.population(heldOut, 0.95))
        .withMessageContaining("encodedBy");
    assertThat(bare.population(MODEL.encode(heldOut), 0.95))
        .isEqualTo(MODEL.audit().population(heldOut, 0.95));
  }

  @Test
  void aModelWithoutOneSaysWhatCoversSamplingError() {
    FairClassifier plain = FairDRO.eps().effort(0.01).fit(LOANS.head(200));
    assertThat(plain.guarantee()).isEmpty();
    assertThat(plain.certificate().toString()).contains("Sampling error", "confidence(0.95)");
  }

  @Test
  void theModelNamesTheRowsAsTheUserGaveThem() {
    assertThat(MODEL.trainingRows()).isEqualTo(3000);
    assertThat(MODEL.trainingFingerprint()).isEqualTo(LOANS.fingerprint());
    assertThat(MODEL.audit().on(LOANS)).isEqualTo(MODEL.certificate());
  }

  @Test
  void itIsSavedWithTheModel(@TempDir Path folder) {
    MODEL.save(folder.resolve("model.json"));
    FairClassifier loaded = FairClassifier.load(folder.resolve("model.json"));
    assertThat(loaded.guarantee()).isEqualTo(MODEL.guarantee());
    assertThat(loaded).hasToString(MODEL.toString());
  }

  @Test
  void theModelIsTheSameOnAnyNumberOfThreads() {
    FairData many = Samples.loans(40_000, 3);
    FairClassifier one = TRAINER.threads(1).fit(many);
    FairClassifier several = TRAINER.threads(5).fit(many);
    assertThat(several.weights()).isEqualTo(one.weights());
    assertThat(several.intercept()).isEqualTo(one.intercept());
  }

  @Property(tries = 60, seed = "12")
  void everySettingMeetsEtaOnTheTrainingBallHoweverFewTheRows(@ForAll long seed) {
    Random random = new Random(seed);
    int features = 1 + random.nextInt(4);
    int groups = 2 + random.nextInt(3);
    FairData data = Samples.data(random, (2 * groups) << random.nextInt(9), features, groups);
    double eta = random.nextInt(9) / 20.0;
    FairClassifier model =
        FairDRO.eps()
            .eta(eta)
            .radius(0.05 * random.nextInt(3))
            .radius(1, 1, 0.05 * random.nextInt(3))
            .norm(Samples.oneOf(random, Norm.values()))
            .criterion(Samples.oneOf(random, Criterion.values()))
            .featureScales(random.ints(features, 0, 3).asDoubleStream().toArray())
            .confidence(0.5 + 0.49 * random.nextDouble())
            .fit(data);

    assertThat(model.certificate().worstUnfairness()).isLessThanOrEqualTo(eta);
    assertThat(model.audit().on(data)).isEqualTo(model.certificate());
    assertThat(model.guarantee().orElseThrow().ambiguity())
        .isEqualTo(model.certificate().ambiguity());
  }

  @Test
  void tooFewRowsGiveAConstantWhoseFirstWarningSaysHowManyAreNeeded() {
    FairData few = LOANS.head(60);
    RowsNeeded needed = TRAINER.rowsNeeded(few);
    FairClassifier model = TRAINER.fit(few);

    assertThat(model.isConstant()).isTrue();
    assertThat(model.warnings().get(0)).contains("constant classifier", needed.toString());
    assertThat(needed.isEnough()).isFalse();
    assertThat(needed.group()).isEqualTo("female");
    assertThat(needed.stratum()).isEqualTo(Stratum.POSITIVES);
  }

  @Test
  void theRowsThatItAsksForGiveAUsefulModel() {
    int rows = Math.toIntExact(TRAINER.rowsNeeded(LOANS.head(200)).rows());
    FairData fresh = Samples.loans(5000, 99);
    double accuracy = 0;
    for (int draw = 0; draw < 5; draw++) {
      accuracy += TRAINER.fit(Samples.loans(rows, 10 + draw)).evaluate(fresh).accuracy() / 5;
    }
    // The majority class has 0.56, and an unconstrained model 0.84.
    assertThat(accuracy).isGreaterThan(0.75);
  }

  @Test
  void halfTheGapTakesFourTimesTheRowsAndAWideRadiusTakesTooMany() {
    EpsTrainer exact = FairDRO.eps().radius(0);
    double ratio =
        (double) exact.eta(0.01).rowsNeeded(LOANS).rows()
            / exact.eta(0.02).rowsNeeded(LOANS).rows();
    assertThat(ratio).isBetween(3.6, 4.4);
    assertThat(exact.radius(1).rowsNeeded(LOANS).rows()).isEqualTo(Long.MAX_VALUE);
    assertThat(exact.radius(1).rowsNeeded(LOANS).toString()).contains("lower the radius");
  }

  @Test
  void aFitWithNoTimeIsConstantAndSaysSo() {
    FairClassifier model = TRAINER.timeLimit(Duration.ZERO).fit(LOANS);
    assertThat(model.isConstant()).isTrue();
    assertThat(model.warnings().get(0)).contains("allow more time");
  }

  @Test
  void equalWeightsChangeNothingAndAWeightOfZeroIsAnAbsentRow() {
    double[] weights = new double[LOANS.size()];
    Arrays.fill(weights, 0, 2000, 2.5);
    assertThat(TRAINER.fit(LOANS.withWeights(weights)).predict(LOANS))
        .isEqualTo(TRAINER.fit(LOANS.head(2000)).predict(LOANS));
  }

  @Test
  void whatWouldMakeTheStatementUntrueIsRefusedByName() {
    double[] weights = new Random(1).doubles(LOANS.size(), 1, 2).toArray();
    assertRefused(TRAINER, LOANS.withWeights(weights), "unequal row weights");
    assertRefused(TRAINER.flips(0.05, 0, 0), LOANS, "flips");
    assertRefused(TRAINER.unconstrained(), LOANS, "unconstrained()");
    assertRefused(TRAINER.engine(Engine.LITERAL), LOANS, "Engine.LITERAL");
    assertRefused(TRAINER.effort(2), LOANS, "effort");
    assertRefused(TRAINER, FairData.of(new double[2][1], new int[2], new int[] {0, 1}), "group");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> TRAINER.program(LOANS))
        .withMessageContaining("confidence");
    for (double confidence : new double[] {0, 1, 95, Double.NaN}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> TRAINER.confidence(confidence))
          .withMessageContaining("between 0 and 1");
    }
  }

  @Test
  void theGeneratorDrawsFreshPeopleOfTheSameKind() {
    assertThat(Generators.loans(50, 7).print()).isEqualTo(Generators.loans(50, 7).print());
    assertThat(Generators.loans(50, 7).print()).isNotEqualTo(Generators.loans(50, 8).print());
    assertThat(Generators.loans(50, 7).columnNames()).isEqualTo(Generators.loans().columnNames());
  }

  private static void assertRefused(EpsTrainer trainer, FairData data, String name) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> trainer.fit(data))
        .withMessageContaining(name);
  }
}
