package io.github.fairdro.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.monotonically_increasing_id;
import static org.apache.spark.sql.functions.raise_error;
import static org.apache.spark.sql.functions.udf;
import static org.apache.spark.sql.functions.when;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.fairdro.Engine;
import io.github.fairdro.FairClassifier;
import io.github.fairdro.FairDRO;
import io.github.fairdro.Trainer;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.internal.blocks.ColumnBlock;
import io.github.fairdro.problem.Criterion;
import io.github.fairdro.problem.Progress;
import io.github.fairdro.problem.Status;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tech.tablesaw.api.Table;

class FairEstimatorTest {
  private static final Table TABLE = Frames.untidyLoans(12_000);
  private static final FairData DATA = Frames.load(TABLE);
  private static final Trainer HINGE = FairDRO.hinge().radius(0.01).zeta(1.2);
  private static final Dataset<Row> FRAME = Frames.of(TABLE, 2);

  private static final CountDownLatch TASK_STARTED = new CountDownLatch(1);
  private static final CountDownLatch TASK_KILLED = new CountDownLatch(1);

  /**
   * The rows in 1, 7 and 64 partitions. Of the 64, most are empty, all women are in one, and one
   * has only rows without a label.
   */
  private static List<Dataset<Row>> layouts() {
    JavaRDD<Row> placed =
        FRAME
            .toJavaRDD()
            .keyBy(FairEstimatorTest::placeOf)
            .partitionBy(new HashPartitioner(64))
            .values();
    return List.of(
        Frames.of(TABLE, 1),
        FRAME.repartition(7),
        Frames.session().createDataFrame(placed, FRAME.schema()));
  }

  private static int placeOf(Row row) {
    if (row.getAs("repaid") == null) {
      return 63;
    }
    return "female".equals(row.getAs("sex")) ? 62 : Math.floorMod(row.hashCode(), 20);
  }

  @AfterEach
  void nothingStaysCached() {
    assertThat(Frames.session().sparkContext().getPersistentRDDs().isEmpty()).isTrue();
  }

  @Test
  void theHingeModelIsTheLocalOneInAnyPartitions() {
    FairClassifier local = HINGE.fit(DATA);

    for (Dataset<Row> frame : layouts()) {
      FairClassifier model = Frames.estimator(HINGE).fit(frame).classifier();

      assertThat(model.solution().status()).isEqualTo(Status.OPTIMAL);
      assertThat(model.solution().objective())
          .isCloseTo(local.solution().objective(), within(1e-7));
      assertThat(model.certificate()).isEqualTo(model.audit().on(DATA));
      assertThat(model.encoding()).isEqualTo(local.encoding());
      assertThat(model.trainingRows()).isEqualTo(DATA.size()).isLessThan(TABLE.rowCount());
      assertThat(model.evaluate(TABLE).accuracy()).isEqualTo(model.evaluate(DATA).accuracy());
      assertThat(model.warnings())
          .anyMatch(warning -> warning.matches("Dropped 124 rows without a label.*"));
    }
  }

  static Stream<Trainer> searched() {
    return Stream.of(
        FairDRO.eps().radius(0.01).eta(0.1).effort(0.05),
        FairDRO.scorecard().radius(0.01).eta(0.1).increasing("income"),
        FairDRO.eps().radius(0).eta(0.1).confidence(0.9),
        FairDRO.scorecard().radius(0).eta(0.1).confidence(0.9));
  }

  @ParameterizedTest
  @MethodSource("searched")
  void theOtherModelsMeetEtaOnAllRowsAndDoNotDependOnThePartitions(Trainer trainer) {
    List<FairClassifier> models =
        layouts().stream().map(frame -> Frames.estimator(trainer).fit(frame).classifier()).toList();

    FairClassifier first = models.get(0);
    assertThat(first.certificate().worstUnfairness()).isLessThanOrEqualTo(0.1);
    assertThat(first.evaluate(DATA).accuracy()).isGreaterThan(0.72);
    assertThat(first.guarantee().isPresent()).isEqualTo(trainer.toString().contains("confidence"));
    for (FairClassifier model : models) {
      assertThat(model.certificate()).isEqualTo(model.audit().on(DATA));
      assertThat(model.weights()).isEqualTo(first.weights());
      assertThat(model.intercept()).isEqualTo(first.intercept());
      assertThat(model.guarantee()).isEqualTo(first.guarantee());
    }
  }

  @Test
  void theDriverGetsOneResultFromAPass() {
    FrameRoles roles = FrameRoles.of(FRAME.schema(), List.of(), "repaid", "sex");
    for (Dataset<Row> frame : layouts()) {
      try (CachedBlocks blocks = new CachedBlocks(roles.blocksOf(frame))) {
        assertThat(
                blocks.reduce(
                    "Counting",
                    ColumnBlock::size,
                    (first, second) -> {
                      assertThat(TaskContext.get()).as("the task that merges").isNotNull();
                      return first + second;
                    }))
            .contains(DATA.size());
      }
    }
  }

  @Test
  void aPipelineIsSavedAndLoadedBeforeAndAfterItsFit(@TempDir Path folder) throws IOException {
    Dataset<Row> frame = FRAME.withColumn("repaid", col("repaid").equalTo("yes").cast("double"));
    FairEstimator estimator =
        Frames.estimator(HINGE)
            .setLabel("repaid", 1)
            .setFeatures("income", "housing", "credit_score")
            .setScoreCol("points");
    new Pipeline().setStages(new PipelineStage[] {estimator}).save(folder + "/pipeline");

    Pipeline pipeline = Pipeline.load(folder + "/pipeline");
    PipelineModel fitted = pipeline.fit(frame);
    fitted.save(folder + "/fitted");
    PipelineModel loaded = PipelineModel.load(folder + "/fitted");

    FairClassifier model = ((FairModel) loaded.stages()[0]).classifier();
    assertThat(model.parameters()).containsEntry("zeta", 1.2);
    assertThat(model.encoding().columns()).containsExactly("income", "housing", "credit_score");
    assertThat(model.certificate())
        .isEqualTo(((FairModel) fitted.stages()[0]).classifier().certificate());
    Dataset<Row> scored = loaded.transform(frame);
    assertThat(scored.schema()).isEqualTo(pipeline.transformSchema(frame.schema()));
    assertThat(scored.select("points", "prediction").collectAsList())
        .isEqualTo(fitted.transform(frame).select("points", "prediction").collectAsList())
        .extracting(row -> row.getDouble(1))
        .containsOnly(0.0, 1.0);
  }

  private static void assertRefused(FairEstimator estimator, Dataset<Row> frame, String... words) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> estimator.fit(frame))
        .withMessageContainingAll(words);
  }

  @Test
  void whatTheSchemaAndTheSettingsShowIsRefusedBeforeAnyJob() {
    // A job on this frame would end in Spark's own exception.
    Dataset<Row> frame = FRAME.filter(raise_error(col("sex")).isNull());

    assertRefused(Frames.estimator(FairDRO.hinge().flips(0.1, 0.01, 0.01)), frame, "flips");
    assertRefused(Frames.estimator(FairDRO.eps().engine(Engine.LITERAL)), frame, "Engine.LITERAL");
    assertRefused(
        Frames.estimator(FairDRO.scorecard().timeLimit(Duration.ofSeconds(1))), frame, "timeLimit");
    assertRefused(
        Frames.estimator(FairDRO.eps().unconstrained().confidence(0.9)),
        frame,
        "confidence",
        "unconstrained");
    assertRefused(
        Frames.estimator(FairDRO.eps().marginals(0.1).criterion(Criterion.DEMOGRAPHIC_PARITY)),
        frame,
        "marginals");
    assertRefused(
        Frames.estimator(data -> HINGE.fit(data.head(100))),
        frame,
        "not supported",
        "FairDRO.hinge()");
    assertRefused(
        Frames.estimator(FairDRO.scorecard().increasing("wealth")), frame, "no column \"wealth\"");
    assertRefused(Frames.estimator(HINGE).setSensitive("race"), frame, "no column \"race\"");
    assertRefused(Frames.estimator(HINGE).setFeatures("age", "repaid"), frame, "label \"repaid\"");
    assertRefused(Frames.estimator(HINGE).setMaxDriverValues(0), frame, "maxDriverValues");
    assertRefused(
        Frames.estimator(HINGE),
        frame.withColumn("day", lit("2020-01-01").cast("date")),
        "\"day\"",
        "date");
    assertRefused(Frames.estimator(HINGE), frame.withColumn("Score", lit(1)), "setScoreCol");
    assertRefused(new FairEstimator().setTrainer(HINGE), frame, "setLabel");
    assertThatThrownBy(() -> Frames.estimator(HINGE).fit(frame))
        .isNotInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void whatOnlyTheRowsShowIsRefusedBeforeASampleIsDrawn() {
    List<String> phases = new ArrayList<>();
    FairEstimator estimator =
        Frames.estimator(FairDRO.hinge().onProgress(progress -> phases.add(progress.phase())));

    assertRefused(estimator, FRAME.filter(col("age").lt(0)), "empty");
    assertRefused(estimator, FRAME.limit(0), "empty");
    assertRefused(estimator, FRAME.withColumn("sex", lit("NA")), "No row has both");
    assertRefused(
        estimator,
        FRAME.filter("sex = 'male' OR repaid = 'no'"),
        "group \"female\" has no positive rows");
    assertRefused(
        estimator, FRAME.withColumn("age", lit(Double.NEGATIVE_INFINITY)), "\"age\"", "infinite");
    assertRefused(
        estimator,
        FRAME.withColumn("note", monotonically_increasing_id().cast("string")),
        "\"note\"",
        "more than 10,000");
    assertRefused(
        estimator,
        FRAME.withColumn("note", when(col("age").gt(60), "Ａ").otherwise("a")),
        "\"note\"",
        "Unicode");
    assertRefused(estimator.setLabel("repaid", "paid"), FRAME, "no value \"paid\"", "\"yes\" (");
    assertThat(phases).isNotEmpty().noneMatch(phase -> phase.contains("sample"));
  }

  @Test
  void progressIsReportedAndAnInterruptBetweenPassesEndsTheFit() {
    List<Progress> reports = new ArrayList<>();
    FairClassifier model =
        Frames.estimator(FairDRO.hinge().onProgress(reports::add)).fit(FRAME).classifier();
    assertThat(reports)
        .hasSizeGreaterThan(6)
        .extracting(Progress::fractionDone)
        .isSorted()
        .endsWith(1.0);
    assertThat(reports.get(reports.size() - 1).best()).isEqualTo(model.solution().objective());

    Trainer interrupting =
        FairDRO.hinge()
            .onProgress(
                progress -> {
                  if (progress.phase().startsWith("Checking")) {
                    Thread.currentThread().interrupt();
                  }
                });
    assertThatThrownBy(() -> Frames.estimator(interrupting).fit(FRAME))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  private static Integer waitToBeKilled(Integer age) throws InterruptedException {
    TASK_STARTED.countDown();
    for (int waited = 0; waited < 6_000 && !TaskContext.get().isInterrupted(); waited++) {
      Thread.sleep(10);
    }
    if (TaskContext.get().isInterrupted()) {
      TASK_KILLED.countDown();
    }
    return age;
  }

  @Test
  void anInterruptCancelsTheRunningJob() throws InterruptedException {
    UDF1<Integer, Integer> slow = FairEstimatorTest::waitToBeKilled;
    Dataset<Row> frame =
        FRAME.withColumn("age", udf(slow, DataTypes.IntegerType).apply(col("age")));
    FutureTask<FairModel> fit = new FutureTask<>(() -> Frames.estimator(HINGE).fit(frame));
    Thread thread = new Thread(fit);
    thread.start();
    assertThat(TASK_STARTED.await(1, TimeUnit.MINUTES)).isTrue();

    thread.interrupt();

    assertThatThrownBy(fit::get).hasCauseInstanceOf(CancellationException.class);
    assertThat(TASK_KILLED.await(1, TimeUnit.MINUTES)).isTrue();
  }
}
