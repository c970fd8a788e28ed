package io.github.fairdro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.fairdro.audit.Certificate;
import io.github.fairdro.audit.internal.Verdict;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.Generators;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.data.internal.Tally;
import io.github.fairdro.data.internal.blocks.BlockTable;
import io.github.fairdro.data.internal.blocks.RowDraw;
import io.github.fairdro.data.internal.encoding.ColumnCode;
import io.github.fairdro.data.internal.encoding.ColumnValues;
import io.github.fairdro.data.internal.file.ValueType;
import io.github.fairdro.problem.Criterion;
import io.github.fairdro.problem.Norm;
import io.github.fairdro.problem.Status;
import io.github.fairdro.problem.internal.Problem;
import io.github.fairdro.solver.Candidate;
import io.github.fairdro.solver.Controls;
import io.github.fairdro.solver.convex.ConvexEngine;
import io.github.fairdro.solver.guarantee.HoldOut;
import io.github.fairdro.solver.partitioned.HingeRounds;
import io.github.fairdro.solver.partitioned.PartitionedRows;
import io.github.fairdro.testing.ListedBlocks;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class PartitionedFitTest {
  private static final Table TABLE = Generators.loans(20_000, 1);
  private static final FairData LOANS =
      FairData.from(TABLE).label("repaid", "yes").sensitive("sex").drop("id").load();
  private static final FairData DISCRETE =
      FairData.from(TABLE)
          .label("repaid", "yes")
          .sensitive("sex")
          .features("region", "housing", "purpose")
          .load();
  private static final FairData FOUR_GROUPS =
      FairData.from(TABLE).label("repaid", "yes").sensitive("region").drop("id", "sex").load();

  /** Room for a fifth of the rows, so that no sample is all of them. */
  private static FairClassifier fit(Trainer trainer, FairData data, ListedBlocks blocks) {
    return PartitionedTrainer.of(trainer)
        .fit(blocks, "yes", ValueType.TEXT, data.size() / 5 * Math.max(12, data.featureCount()));
  }

  private static FairClassifier fit(Trainer trainer, FairData data) {
    return fit(trainer, data, new ListedBlocks(data, 7, 1));
  }

  static Stream<Object[]> hingeCases() {
    HingeTrainer hinge = FairDRO.hinge();
    return Stream.of(
        new Object[] {hinge, LOANS},
        new Object[] {hinge.radius(0).zeta(1.3).criterion(Criterion.EQUALIZED_ODDS), LOANS},
        new Object[] {hinge.norm(Norm.L2).zeta(1.4).criterion(Criterion.DEMOGRAPHIC_PARITY), LOANS},
        new Object[] {hinge.norm(Norm.L1).trustCategories().radius(0, 1, 0.1).zeta(1.3), LOANS},
        new Object[] {hinge.radius(0).unconstrained(), LOANS},
        new Object[] {hinge.radius(0).zeta(1), LOANS},
        new Object[] {hinge.radius(1), LOANS},
        new Object[] {hinge.radius(0.01).zeta(1.2), FOUR_GROUPS},
        new Object[] {hinge.radius(0).costs(2, 1).zeta(1.5), DISCRETE});
  }

  @ParameterizedTest
  @MethodSource("hingeCases")
  void theHingeModelProvesTheOptimumOfAllRows(HingeTrainer trainer, FairData data) {
    FairClassifier local = trainer.fit(data);

    FairClassifier model = fit(trainer, data);

    assertThat(model.solution().status()).isEqualTo(Status.OPTIMAL);
    assertThat(model.solution().objective()).isCloseTo(local.solution().objective(), within(1e-7));
    assertThat(model.solution().bound()).isLessThan(local.solution().objective() + 1e-9);
    assertThat(model.certificate()).isEqualTo(model.audit().on(data));
    assertThat(model.encoding()).isEqualTo(local.encoding());
    assertThat(model.isConstant()).isEqualTo(local.isConstant());
  }

  @Test
  void aBandThatDoesNotFitIsThinnedUntilItDoes() {
    FairData data = Generators.zafar(100_000, 4, 1);
    ListedBlocks blocks = new ListedBlocks(data, 3, 1);

    FairClassifier model =
        PartitionedTrainer.of(FairDRO.hinge()).fit(blocks, "1", ValueType.INTEGER, 12 * 1_500);

    assertThat(model.solution().status()).isEqualTo(Status.OPTIMAL);
    assertThat(model.solution().objective())
        .isCloseTo(FairDRO.hinge().fit(model.encode(data)).solution().objective(), within(1e-7));
  }

  @Test
  void withoutRoomForAProofTheClassifierStillMeetsItsConstraint() {
    FairData data = Generators.zafar(60_000, 30, 1);
    ListedBlocks blocks = new ListedBlocks(data, 2, 1);
    HingeTrainer trainer = FairDRO.hinge().radius(0.01);
    Problem problem = trainer.settings().problemOn(data);
    BlockTable table = BlockTable.learn(blocks, "1", ValueType.INTEGER);
    RowDraw draw = RowDraw.of(table, 300, true, 1);
    Rows all = data.encodedBy(table.encoding()).rows();

    Candidate found =
        HingeRounds.solve(
            new PartitionedRows(table, table.encoding(), problem),
            draw.weighted(draw.data()).rows(),
            120,
            rows -> ConvexEngine.solve(problem, rows, Controls.start(1)));

    Verdict verdict = Verdict.of(problem, all, found.weights(), found.intercept());
    double optimum = trainer.fit(data.encodedBy(table.encoding())).solution().objective();
    assertThat(verdict.meetsConstraint()).isTrue();
    assertThat(verdict.objective()).isBetween(optimum + 1e-6, 0.9);
    assertThat(found.bound()).isLessThanOrEqualTo(optimum);
  }

  static Stream<Trainer> searched() {
    return Stream.of(
        FairDRO.eps().radius(0.01).eta(0.05).effort(0.1),
        FairDRO.eps().radius(0.01).eta(0.05).effort(0.1).marginals(0.01).costs(1, 2),
        FairDRO.scorecard().radius(0.01).eta(0.05).linear("age").increasing("income"),
        FairDRO.eps().radius(0).eta(0.05).criterion(Criterion.DEMOGRAPHIC_PARITY).confidence(0.6),
        FairDRO.scorecard().radius(0).eta(0.05).confidence(0.6));
  }

  @ParameterizedTest
  @MethodSource("searched")
  void aModelFromASampleMeetsEtaOnAllRowsInAnyBlocks(Trainer trainer) {
    FairClassifier model = fit(trainer, LOANS);

    Certificate local = model.audit().on(LOANS);
    assertThat(model.certificate().worstUnfairness())
        .isEqualTo(local.worstUnfairness())
        .isLessThanOrEqualTo(0.05);
    assertThat(model.certificate().worstError()).isEqualTo(local.worstError());
    assertThat(model.evaluate(LOANS).accuracy()).isGreaterThan(0.7);
    assertThat(model.trainingRows()).isEqualTo(LOANS.size());
    assertThat(model.guarantee().isPresent())
        .isEqualTo(model.parameters().containsKey("confidence"));
    FairClassifier again = fit(trainer, LOANS, new ListedBlocks(LOANS, 2, 2));
    assertThat(again.weights()).isEqualTo(model.weights());
    assertThat(again.intercept()).isEqualTo(model.intercept());
  }

  @Test
  void aGuaranteeWarnsOfCopiesThatItsSampleHardlyShows() {
    FairData doubled = LOANS.select(IntStream.range(0, LOANS.size()).map(row -> row / 2).toArray());
    Trainer trainer = FairDRO.eps().radius(0).confidence(0.95);

    assertThat(fit(trainer, doubled).guarantee().orElseThrow().warnings())
        .singleElement()
        .asString()
        .startsWith("10,000 of the 20,000 rows repeat");
    assertThat(fit(trainer, LOANS).guarantee().orElseThrow().warnings()).isEmpty();
  }

  /** Returns the loans with a column of branches, of which all but two have a single row. */
  private static FairData withBranches(int rare) {
    StringColumn branches =
        StringColumn.create(
            "branch",
            IntStream.range(0, TABLE.rowCount())
                .mapToObj(row -> "b" + (row < rare ? row + 2 : row % 2)));
    return FairData.from(TABLE.copy().addColumns(branches))
        .label("repaid", "yes")
        .sensitive("sex")
        .features("income", "age", "credit_score", "debt_ratio", "branch")
        .categorical("branch")
        .load();
  }

  /** The draw is repeated here from the columns' room alone: 80,000 values, 12 a row, halved. */
  @ParameterizedTest
  @ValueSource(ints = {0, 20})
  void aGuaranteesSampleIgnoresTheCategoriesAndItsUnitsIgnoreHeldOutRows(int rare) {
    FairData data = withBranches(rare);
    ListedBlocks blocks = new ListedBlocks(data, 3, 1);
    EpsTrainer trainer = FairDRO.eps().radius(0.01).confidence(0.9);
    long seed = trainer.settings().seed;
    FairData drawn =
        RowDraw.of(BlockTable.learn(blocks, "yes", ValueType.TEXT), 3_333, true, seed).data();
    HoldOut holdOut =
        new HoldOut(drawn.rows(), GuaranteedFit.promise(trainer.settings(), 0.9, drawn), seed);
    double[] weights = holdOut.fittingWeights();
    int[] fitting = IntStream.range(0, weights.length).filter(row -> weights[row] > 0).toArray();
    double[] incomes = ((ColumnValues.Numbers) drawn.columns().get(0)).values();

    FairClassifier model =
        PartitionedTrainer.of(trainer).fit(blocks, "yes", ValueType.TEXT, 80_000);

    Tally sums = new Tally(2);
    for (int row : fitting) {
      int cell = drawn.rows().cell(row);
      double weight = weights[row] * data.rows().cellWeight(cell) / drawn.rows().cellWeight(cell);
      if (!Double.isNaN(incomes[row])) {
        sums.add(0, weight * incomes[row]);
        sums.add(1, weight);
      }
    }
    assertThat(fitting.length).isLessThan(drawn.size() * 3 / 4);
    assertThat(((ColumnCode.Standardised) model.encoding().codes().get(0)).mean())
        .isCloseTo(sums.sum(0) / sums.sum(1), within(1e-6));
  }

  @ParameterizedTest
  @MethodSource("searched")
  void aCategoryThatTheSampleLacksIsCertifiedAsItIsScored(Trainer trainer) {
    FairData data = withBranches(20);

    FairClassifier model = fit(trainer, data);

    assertThat(model.isConstant()).isFalse();
    assertThat(model.certificate()).isEqualTo(model.audit().on(data));
  }

  @Test
  void featureScalesFollowTheirFeaturesWhenTheSampleLacksACategory() {
    FairData data = withBranches(20);
    List<String> names = data.featureNames();
    double[] scales = IntStream.range(0, names.size()).mapToDouble(j -> 1 / (j + 1.0)).toArray();

    FairClassifier model =
        fit(FairDRO.eps().radius(0.01).featureScales(scales).confidence(0.6), data);

    List<String> kept = model.encoding().featureNames();
    assertThat(kept).hasSizeLessThan(names.size());
    assertThat(model.certificate().ambiguity().featureScales().orElseThrow())
        .containsExactly(kept.stream().mapToDouble(name -> scales[names.indexOf(name)]).toArray());
    assertThat(model.isConstant()).isFalse();
    assertThat(model.certificate()).isEqualTo(model.audit().on(data));
  }

  @Test
  void rowsThatChangeBetweenPassesGetNoCertificate() {
    ListedBlocks blocks = new ListedBlocks(LOANS, 7, 1);
    Trainer trainer =
        FairDRO.hinge()
            .onProgress(
                progress -> {
                  if (progress.phase().startsWith("Certifying")) {
                    blocks.blocks.set(0, blocks.blocks.get(1));
                  }
                });

    assertThatThrownBy(() -> fit(trainer, LOANS, blocks)).hasMessageContaining("The rows changed");
  }

  @Test
  void tooLittleRoomIsRefusedWithTheRoomNeeded() {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                PartitionedTrainer.of(FairDRO.hinge())
                    .fit(new ListedBlocks(DISCRETE, 1, 1), "yes", ValueType.TEXT, 100))
        .withMessageContaining("may hold 100 values");
  }

  static Stream<Trainer> withEverySetting() {
    return Stream.concat(
        searched(),
        Stream.of(
            FairDRO.hinge()
                .unconstrained()
                .norm(Norm.L2)
                .radius(1, -1, 0.2)
                .featureScale("age", 0.5)
                .trustCategories(),
            FairDRO.scorecard()
                .maxBands(3)
                .seed(Long.MIN_VALUE + 1)
                .featureScale("age", 0)
                .decreasing("debt_ratio")));
  }

  @ParameterizedTest
  @MethodSource("withEverySetting")
  void aTrainerThatIsSavedAndLoadedMakesTheSameModel(Trainer trainer) {
    FairData data = LOANS.head(600);

    FairClassifier loaded =
        PartitionedTrainer.fromJson(PartitionedTrainer.toJson(trainer)).fit(data);

    FairClassifier model = trainer.fit(data);
    assertThat(loaded.weights()).isEqualTo(model.weights());
    assertThat(loaded.certificate()).isEqualTo(model.certificate());
    assertThat(loaded.parameters()).isEqualTo(model.parameters());
    assertThat(loaded.origin().run()).isEqualTo(model.origin().run());
  }
}
