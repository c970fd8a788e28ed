package io.github.fairdro;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fairdro.audit.internal.Figures;
import io.github.fairdro.audit.internal.LinearScorer;
import io.github.fairdro.audit.internal.Scored;
import io.github.fairdro.data.Dataset;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.Generators;
import io.github.fairdro.problem.Criterion;
import io.github.fairdro.testing.RealData;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiagnosisTest {
  private static final FairData LOANS =
      FairData.from(Generators.loans(400, 1))
          .label("repaid", "yes")
          .sensitive("sex")
          .features("income", "credit_score", "debt_ratio", "years_employed")
          .load();

  private static String cause(Trainer trainer, FairData data) {
    return trainer.fit(data).warnings().get(0);
  }

  @Test
  void tooLittleSignalIsNotBlamedOnTheRadiusOrTheConstraint() {
    FairData weak =
        FairData.read(Path.of("src/test/resources/files/constant-cause.csv"))
            .label("ok", "yes")
            .sensitive("sex")
            .load();
    assertThat(FairDRO.hinge().radius(0).unconstrained().fit(weak).isConstant()).isTrue();
    assertThat(cause(FairDRO.hinge(), weak))
        .contains("right for 77.0%", "too little signal", "No setting that was tried")
        .doesNotContain("lower the radius", "raise ζ");
  }

  @Test
  void theSettingThatIsNamedGivesTheAccuracyThatIsNamed() {
    HingeTrainer loose = FairDRO.hinge().zeta(3);
    double accuracy = loose.radius(0).fit(LOANS).evaluate(LOANS).accuracy();
    assertThat(cause(loose.radius(50), LOANS))
        .contains("The cause is the radius:")
        .doesNotContain("raise ζ")
        .containsAnyOf(
            "with radius(0), and all else the same, does better: accuracy "
                + Figures.percent(accuracy),
            "with FairDRO.eps().radius(0), and all else the same, does better: accuracy "
                + Figures.percent(epsAccuracyAtRadiusZero()));
  }

  private static double epsAccuracyAtRadiusZero() {
    return FairDRO.eps().radius(0).effort(TrialFits.EFFORT).fit(LOANS).evaluate(LOANS).accuracy();
  }

  /** The only feature is the group, and nine in ten labels follow it. */
  @Test
  void aConstraintThatForbidsTheOnlySignalIsTheCause() {
    double[][] x = new double[200][];
    int[] groups = new int[x.length];
    int[] labels = new int[x.length];
    for (int i = 0; i < x.length; i++) {
      groups[i] = i % 2;
      x[i] = new double[] {groups[i]};
      labels[i] = i < 20 ? 1 - groups[i] : groups[i];
    }
    EpsTrainer parity = FairDRO.eps().criterion(Criterion.DEMOGRAPHIC_PARITY).effort(0.1);
    assertThat(cause(parity, FairData.of(x, groups, labels)))
        .contains("The cause is the fairness constraint", "raise η")
        .doesNotContain("lower the radius");
  }

  @Test
  void costsThatMakeOnePredictionTooRiskyAreTheCause() {
    // At either value of the feature, four in five rows have the label that it suggests.
    FairData data =
        FairData.of(
            IntStream.range(0, 200)
                .mapToObj(i -> new double[] {i < 100 ? 0 : 1})
                .toArray(double[][]::new),
            IntStream.range(0, 200).map(i -> i % 2).toArray(),
            IntStream.range(0, 200).map(i -> i % 100 < 80 ? i / 100 : 1 - i / 100).toArray());
    assertThat(cause(FairDRO.eps().costs(1, 10).effort(0.1), data))
        .contains("The cause is the costs");
  }

  @Test
  void manyRowsAreDiagnosedOnASampleThatKeepsATinyCell() {
    Random random = new Random(1);
    double[][] x = new double[20_000][];
    int[] groups = new int[x.length];
    int[] labels = new int[x.length];
    for (int i = 0; i < x.length; i++) {
      labels[i] = i % 3 == 0 ? 1 : -1;
      groups[i] = i < 6 ? 1 : 0;
      x[i] = new double[] {labels[i] + random.nextGaussian()};
    }
    FairData data = FairData.of(x, groups, labels);
    TrialSample sample = TrialSample.of(data).orElseThrow();
    assertThat(sample.fitted().size()).isBetween(3500, 4500);
    assertThat(sample.fitted().count(1, 1)).isEqualTo(2);
    assertThat(cause(FairDRO.hinge().radius(5).unconstrained(), data))
        .contains("The cause is the radius", "A trial on a sample of the rows");
  }

  @Test
  void theDefaultHingeModelOnAdultIsNearlyConstant() {
    RealData.require("adult.data");
    FairData.Split split = Dataset.ADULT.builder().load().splitAt(Dataset.ADULT_TRAINING_ROWS);
    FairClassifier model = FairDRO.hinge().fit(split.train());
    assertThat(model.isConstant()).isFalse();
    assertThat(model.warnings().get(0))
        .contains("nearly a constant classifier", "75.9% for the majority class", "does better");
    assertThat(model.evaluate(split.test()).warnings().get(0)).isEqualTo(model.warnings().get(0));
  }

  @Test
  void trialFitsStopAtTheTimeLimit() {
    assertThat(cause(FairDRO.hinge().radius(50).timeLimit(Duration.ZERO), LOANS))
        .contains("The cause is not known", "the time limit");
  }

  @Test
  void trialFitsThatAnInterruptStopsAreMadeAgainLater() {
    FairClassifier model = FairDRO.hinge().radius(50).unconstrained().fit(LOANS);
    Thread.currentThread().interrupt();
    String interrupted = model.warnings().get(0);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(interrupted).contains("The cause is not known");
    assertThat(model.warnings().get(0)).contains("The cause is the radius");
  }

  @Test
  void theCauseIsSoughtOnlyForAConstantFitAndOnlyOnceItIsAskedFor() {
    AtomicInteger sought = new AtomicInteger();
    for (double intercept : new double[] {0, 100}) {
      var scorer = new LinearScorer(new double[] {1, 0, 0, 0}, intercept);
      ModelWarnings warnings =
          ModelWarnings.of(
              LOANS,
              Scored.of(LOANS, scorer),
              Criterion.EQUAL_OPPORTUNITY,
              () -> "Call " + sought.incrementAndGet(),
              List.of());
      assertThat(sought).hasValue(0);
      assertThat(warnings.all()).isEqualTo(warnings.all());
    }
    assertThat(sought).hasValue(1);
  }

  @Test
  void aSavedModelKeepsItsCauseAndTrialFitsAreSilent(@TempDir Path folder) {
    AtomicInteger heard = new AtomicInteger();
    FairClassifier model =
        FairDRO.hinge().radius(50).onProgress(progress -> heard.incrementAndGet()).fit(LOANS);
    heard.set(0);
    model.save(folder.resolve("model.json"));
    assertThat(heard).hasValue(0);
    FairClassifier loaded = FairClassifier.load(folder.resolve("model.json"));
    assertThat(loaded.warnings()).isEqualTo(model.warnings());
    assertThat(loaded.evaluate(LOANS).warnings().get(0)).contains("The cause is");
  }
}
