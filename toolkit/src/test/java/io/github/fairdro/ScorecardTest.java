package io.github.fairdro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import io.github.fairdro.audit.Audit;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.Generators;
import io.github.fairdro.data.internal.encoding.ColumnPoints;
import io.github.fairdro.experiment.Shift;
import io.github.fairdro.experiment.Trials;
import io.github.fairdro.problem.Criterion;
import io.github.fairdro.problem.Norm;
import io.github.fairdro.problem.Status;
import io.github.fairdro.testing.Samples;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

class ScorecardTest {
  private static final Table TABLE = Generators.loans(2000, 1);
  private static final FairData LOANS = Samples.loans(TABLE);
  private static final ScorecardTrainer TRAINER = FairDRO.scorecard().radius(0.01).eta(0.05);
  private static final FairClassifier CARD =
      TRAINER.increasing("income").linear("debt_ratio").fit(LOANS);

  @Test
  void itLearnsAHumpThatNoLineCanAndClaimsNoOptimality() {
    FairClassifier card = FairDRO.scorecard().radius(0).fit(hump(new Random(1), 3000));
    // The label is 1 between −1 and 1, and wrong for one row in twenty.
    assertThat(card.evaluate(hump(new Random(2), 3000)).accuracy()).isGreaterThan(0.93);
    assertThat(card.solution().status()).isEqualTo(Status.FEASIBLE);
    assertThat(card.solution().bound()).isZero();
  }

  private static FairData hump(Random random, int rows) {
    double[][] x = new double[rows][];
    Arrays.setAll(x, row -> random.doubles(2, -2, 2).toArray());
    int[] label =
        Arrays.stream(x)
            .mapToInt(row -> (Math.abs(row[0]) < 1) == (random.nextInt(20) > 0) ? 1 : 0)
            .toArray();
    return FairData.of(x, random.ints(rows, 0, 2).toArray(), label);
  }

  @Property(tries = 25, seed = "15")
  void everyTrendHoldsForAnyValueEvenAgainstTheData(@ForAll long seed) {
    Random random = new Random(seed);
    ScorecardTrainer trainer =
        FairDRO.scorecard()
            .radius(0.02 * random.nextInt(2))
            .eta(0.2)
            .criterion(Samples.oneOf(random, Criterion.values()));
    boolean rises = random.nextBoolean();
    trainer = rises ? trainer.increasing("x1", "x2") : trainer.decreasing("x1", "x2");
    trainer = random.nextInt(3) == 0 ? trainer.confidence(0.8) : trainer;
    FairClassifier card = trainer.linear("x2", "x3").fit(Samples.data(random, 400, 3, 2));

    double[] values =
        DoubleStream.concat(random.doubles(500, -5, 5), DoubleStream.of(-1e12, -1e3, 1e3, 1e12))
            .sorted()
            .toArray();
    for (String column : List.of("x1", "x2")) {
      assertThat(
              Arrays.stream(scoresAlong(card, column, values))
                  .map(s -> rises ? s + 0.0 : 0 - s)
                  .toArray())
          .isSorted();
    }
    double[] line = scoresAlong(card, "x3", new double[] {-1000, -0.5, 0, 0.25, 1000});
    double slope = (line[4] - line[0]) / 2000;
    assertThat(line[1]).isCloseTo(line[2] - 0.5 * slope, within(1e-9));
    assertThat(line[3]).isCloseTo(line[2] + 0.25 * slope, within(1e-9));
  }

  private static double[] scoresAlong(FairClassifier card, String column, double[] values) {
    Table table = Table.create();
    for (String name : card.encoding().columns()) {
      table.addColumns(
          DoubleColumn.create(name, name.equals(column) ? values : new double[values.length]));
    }
    return card.scores(table);
  }

  @Test
  void aPersonWhoAddsUpTheTableGetsTheScore() {
    Table points = CARD.points();
    Table applicants = Generators.loans(200, 2);
    applicants.stringColumn("region").set(0, "the moon");
    double[] scores = CARD.scores(applicants);
    for (Row applicant : applicants) {
      double sum = points.doubleColumn("points").get(0);
      for (Row line : points.inRange(1, points.rowCount())) {
        String value = applicants.getString(applicant.getRowNumber(), line.getString("column"));
        sum += line.getDouble("points") * timesThatItCounts(line.getString("band"), value);
      }
      assertThat(sum).isCloseTo(scores[applicant.getRowNumber()], within(1e-9));
    }
  }

  private static double timesThatItCounts(String band, String value) {
    if (value.isEmpty() || band.equals("missing value")) {
      return value.isEmpty() && band.equals("missing value") ? 1 : 0;
    } else if (band.equals("plus, for each unit")) {
      return Double.parseDouble(value);
    }
    String[] words = band.split(" ", -1);
    boolean above =
        !band.matches("\\S+ (to under \\S+|and over)")
            || Double.parseDouble(value) >= Double.parseDouble(words[0]);
    boolean below =
        !band.contains("under ")
            || Double.parseDouble(value) < Double.parseDouble(words[words.length - 1]);
    boolean numeric =
        band.contains("under ") || band.endsWith("and over") || band.equals("any value");
    return (numeric ? above && below : band.equals(value)) ? 1 : 0;
  }

  @Test
  void bandsAreFewAndEachEarnsItsPlace() {
    for (int limit : new int[] {3, 16}) {
      List<ColumnPoints> columns = TRAINER.maxBands(limit).fit(LOANS).columnPoints();
      assertThat(
              columns.stream().filter(ColumnPoints::numeric).map(column -> column.levels().size()))
          .allMatch(bands -> bands <= limit)
          .anyMatch(bands -> bands >= 3);
      for (ColumnPoints column : columns) {
        assertThat(column.lines().stream().mapToDouble(ColumnPoints.Level::share).sum())
            .isCloseTo(1, within(1e-9));
        assertThat(column.lines()).allMatch(line -> line.points() == Math.rint(line.points()));
      }
    }
  }

  @Test
  void itLoadsWhole(@TempDir Path folder) {
    CARD.save(folder.resolve("card.json"));
    FairClassifier loaded = FairClassifier.load(folder.resolve("card.json"));
    assertThat(loaded.scores(TABLE)).isEqualTo(CARD.scores(TABLE));
    assertThat(loaded.probabilities(TABLE)).isEqualTo(CARD.probabilities(TABLE));
    assertThat(loaded.points().printAll()).isEqualTo(CARD.points().printAll());
    assertThat(loaded.reasons(TABLE.first(20), 3).printAll())
        .isEqualTo(CARD.reasons(TABLE.first(20), 3).printAll());
    assertThat(loaded.audit().on(LOANS)).isEqualTo(CARD.certificate());
  }

  @Test
  void itIsTheSameOnAnyNumberOfThreads() {
    FairData many = Samples.loans(40_000, 3);
    FairClassifier one = TRAINER.threads(1).fit(many);
    FairClassifier several = TRAINER.threads(5).fit(many);
    assertThat(several.points().printAll()).isEqualTo(one.points().printAll());
  }

  @Test
  void aRowOfWeightZeroIsAbsent() {
    double[] weights =
        IntStream.range(0, LOANS.size()).mapToDouble(row -> row < 1000 ? 1 : 0).toArray();
    assertThat(TRAINER.fit(LOANS.withWeights(weights)).scores(TABLE))
        .isEqualTo(TRAINER.fit(LOANS.head(1000)).scores(TABLE));
  }

  @Test
  void aMissingValueHasPointsOfItsOwnAndIsNotSaidToBeFilled() {
    assertThat(LOANS.warnings()).anyMatch(warning -> warning.contains("filled"));
    assertThat(CARD.warnings()).noneMatch(warning -> warning.contains("filled"));
    assertThat(CARD.warnings(TABLE)).isEmpty();
  }

  @Test
  void costsMoveTheThresholdAndTheCertificateStaysAboutTheRows() {
    FairClassifier lenient = TRAINER.costs(1, 10).fit(LOANS);
    assertThat(Arrays.stream(lenient.predict(LOANS)).sum())
        .isGreaterThan(Arrays.stream(CARD.predict(LOANS)).sum() + 400);
    assertThat(lenient.audit().on(LOANS)).isEqualTo(lenient.certificate());
  }

  @Test
  void withConfidenceItHasAGuarantee() {
    FairClassifier card = TRAINER.eta(0.1).confidence(0.95).fit(LOANS);
    assertThat(card.isScorecard()).isTrue();
    assertThat(card.guarantee().orElseThrow().worstUnfairness()).isEqualTo(0.1);
    assertThat(card.audit().on(LOANS)).isEqualTo(card.certificate());
    assertThat(card.evaluate(Generators.loans(5000, 2)).accuracy()).isGreaterThan(0.72);
    assertThat(TRAINER.rowsNeeded(LOANS).isEnough()).isFalse();
  }

  @Test
  void aConstantCardNamesItsCause() {
    assertThat(TRAINER.radius(5).fit(Samples.data(new Random(1), 500, 2, 2)).warnings().get(0))
        .contains("constant classifier", "the radius");
    assertThat(TRAINER.timeLimit(Duration.ZERO).fit(LOANS).certificate().worstUnfairness())
        .isLessThanOrEqualTo(0.05);
  }

  @Property(tries = 40, seed = "17")
  void anyFewRowsOfAnySizeGiveACardWithinEta(@ForAll long seed) {
    Random random = new Random(seed);
    int groups = 2 + random.nextInt(3);
    FairData plain = Samples.data(random, (2 * groups) << random.nextInt(5), 3, groups);
    double scale = Math.pow(10, 100 * (random.nextInt(5) - 2));
    double[][] x = new double[plain.size()][];
    Arrays.setAll(
        x, row -> new double[] {scale * plain.features(row)[0], 1e15 + plain.features(row)[1], 7});
    FairData data =
        FairData.of(
            x,
            IntStream.range(0, x.length).map(plain::group).toArray(),
            IntStream.range(0, x.length).map(plain::label).toArray());
    ScorecardTrainer trainer = TRAINER.linear("x" + (1 + random.nextInt(3)));
    FairClassifier card = (random.nextBoolean() ? trainer : trainer.confidence(0.6)).fit(data);
    assertThat(card.audit().on(data).worstUnfairness()).isLessThanOrEqualTo(0.05);
  }

  @Test
  void aRadiusThatSuppressedEveryCutIsNamedAsTheCause() {
    double[][] x = new double[400][];
    Arrays.setAll(x, row -> new double[] {0.05 * (row % 2)});
    int[] label = IntStream.range(0, 400).map(row -> row % 2).toArray();
    FairData data = FairData.of(x, IntStream.range(0, 400).map(row -> row / 200).toArray(), label);
    assertThat(FairDRO.scorecard().fit(data).warnings().get(0)).contains("The cause is the radius");
  }

  @Test
  void aSlopeOfTheForbiddenSignDoesNotSpoilItsNeighbour() {
    Random random = new Random(1);
    double[][] x = new double[1000][];
    int[] label = new int[x.length];
    for (int row = 0; row < x.length; row++) {
      double shared = random.nextGaussian();
      double difference = random.nextGaussian();
      x[row] = new double[] {shared, shared + 0.15 * difference, random.nextGaussian()};
      label[row] = x[row][2] - 0.7 * difference > 0 ? 1 : 0;
    }
    FairData data = FairData.of(x, random.ints(x.length, 0, 2).toArray(), label);
    FairClassifier card =
        FairDRO.scorecard()
            .radius(0)
            .unconstrained()
            .linear("x1", "x2", "x3")
            .increasing("x2")
            .fit(data);
    // The third column alone is right for 1 − atan(0.7) / π of the rows, which is 0.806.
    assertThat(card.evaluate(data).accuracy()).isGreaterThan(0.77);
  }

  @Test
  void rowsThatExistOnlyInACardsBandsAreCutAnew() {
    FairData features = CARD.audit().radius(0).worstCaseForGap(LOANS).data();
    assertThat(TRAINER.maxBands(2).fit(features).scores(TABLE))
        .isEqualTo(TRAINER.maxBands(2).fit(LOANS).scores(TABLE));
    FairData arrays = hump(new Random(1), 300);
    FairClassifier card = TRAINER.fit(arrays);
    assertThat(TRAINER.fit(card.encode(arrays)).encoding()).isEqualTo(card.encoding());
  }

  @Test
  void trialsFlipItsTrainingRowsButRefuseToDriftItsBands() {
    Trials trials = Trials.on(LOANS.head(300)).repeats(1).add(TRAINER);
    assertThat(trials.run(Shift.flips(), 0, 0.1).table().intColumn("failed").asList())
        .containsOnly(0);
    assertThat(trials.run(Shift.drift(Norm.LINF), 0.1).warnings())
        .anyMatch(warning -> warning.contains("Shift.drift"));
  }

  @Test
  void whatCannotBeDoneIsRefusedByName() {
    assertRefused(
        () -> TRAINER.increasing("salary").fit(LOANS), "increasing", "\"salary\"", "\"income\"");
    assertRefused(
        () -> TRAINER.decreasing("housing").fit(LOANS), "decreasing", "\"housing\"", "categories");
    assertRefused(() -> TRAINER.linear("sex").fit(LOANS), "linear", "\"sex\"");
    assertRefused(() -> TRAINER.increasing("age").decreasing("Age").fit(LOANS), "both", "\"Age\"");
    assertRefused(
        () -> TRAINER.featureScale("housing", 1).fit(LOANS), "\"housing\"", "do not move");
    assertRefused(() -> TRAINER.norm(Norm.L2), "L2");
    assertRefused(() -> CARD.audit().norm(Norm.L1).on(LOANS), "L1");
    assertRefused(
        () -> Audit.of(CARD.weights(), CARD.intercept()).on(CARD.encode(LOANS)), "own audit()");
    assertRefused(
        () -> TRAINER.fit(hump(new Random(1), 100)).evaluate(Samples.data(new Random(1), 20, 3, 2)),
        "has 3 features");
    assertRefused(() -> TRAINER.maxBands(1), "maxBands");
    assertThatIllegalStateException()
        .isThrownBy(() -> FairDRO.hinge().fit(LOANS).points())
        .withMessageContaining("weightsInUserUnits");
  }

  private static void assertRefused(Runnable call, String... words) {
    assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContainingAll(words);
  }
}
