package io.github.fairdro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import io.github.fairdro.data.Dataset;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.Generators;
import io.github.fairdro.problem.Criterion;
import io.github.fairdro.problem.Progress;
import io.github.fairdro.problem.Status;
import io.github.fairdro.problem.internal.Loss;
import io.github.fairdro.problem.internal.Problem;
import io.github.fairdro.solver.Candidate;
import io.github.fairdro.testing.RealData;
import io.github.fairdro.testing.Reference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import tech.tablesaw.api.Table;

class TrainerTest {
  private static final FairData DATA = Generators.zafar(100, 2, 1);

  @ParameterizedTest
  @MethodSource("io.github.fairdro.testing.Reference#all")
  void meetsEveryReferenceOptimumWithAProof(Reference reference) {
    var set = reference.problem().ambiguity();
    RobustTrainer<?> trainer =
        reference.problem().loss() instanceof Loss.Eps eps
            ? FairDRO.eps().epsilon(eps.epsilon()).eta(eps.limit()).marginals(set.marginals())
            : FairDRO.hinge().zeta(reference.problem().loss().limit());

    FairClassifier model =
        trainer
            .radius(set.radius())
            .norm(set.norm())
            .flips(set.flips().share(), set.flips().groupCost(), set.flips().labelCost())
            .fit(FairData.of(reference.rows()));

    assertThat(model.solution().status()).isEqualTo(Status.OPTIMAL);
    assertThat(model.solution().objective()).isCloseTo(reference.optimum(), within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"1000, 0.473457754", "10000, 0.471061404"})
  void meetsTheHingeOptimaOnAdult(int rows, double optimum) {
    RealData.require("adult.data");
    var solution = FairDRO.hinge().fit(Dataset.ADULT.asInPaper().head(rows)).solution();
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective()).isCloseTo(optimum, within(1e-6));
  }

  @Test
  void aSettingReturnsACopyAndTheNameFollowsThePaper() {
    EpsTrainer base = FairDRO.eps();
    assertThat(base.radius(0).unconstrained().name()).isEqualTo("ε-C");
    assertThat(base.radius(0).unconstrained().eta(0.2).name()).isEqualTo("ε-FC");
    assertThat(FairDRO.hinge().radius(0).name()).isEqualTo("HFC");
    assertThat(base).hasToString("ε-DRFC (η = 0.1, ε = 0.01; equal opportunity; ρ = 0.05 in L∞)");
  }

  @Test
  void aConstantClassifierIsFlaggedWithItsCause() {
    FairClassifier model = FairDRO.hinge().radius(5).zeta(1).fit(DATA);
    assertThat(model.isConstant()).isTrue();
    assertThat(model.toString()).contains("constant classifier", "lower the radius");
    assertThat(FairDRO.hinge().radius(0.3).zeta(1).fit(DATA).toString())
        .contains("constant classifier", "lower the radius", "raise ζ");
    assertThat(model.evaluate(DATA).toString()).contains("constant classifier");
    assertThat(FairDRO.hinge().fit(DATA).isConstant()).isFalse();
  }

  @Test
  void flipsThatNoRowCanAffordAreMentioned() {
    assertThat(FairDRO.hinge().flips(0.1, 1, 1).fit(DATA).toString()).contains("No row can flip");
  }

  @Test
  void columnsCanBeScaledByName() {
    FairData loans =
        FairData.from(Generators.loans().first(300))
            .label("repaid", "yes")
            .sensitive("sex")
            .drop("id")
            .load();
    String number = loans.featureNames().stream().filter(n -> !n.contains("=")).findFirst().get();

    var model = FairDRO.hinge().trustCategories().featureScale(number, 2).fit(loans);

    double[] expected =
        loans.featureNames().stream()
            .mapToDouble(name -> name.equals(number) ? 2 : name.contains("=") ? 0 : 1)
            .toArray();
    assertThat(expected).contains(0, 1, 2);
    assertThat(model.certificate().ambiguity().featureScales().get()).isEqualTo(expected);
    refused(() -> FairDRO.hinge().featureScale("nowhere", 0).fit(loans), "nowhere");
  }

  @Test
  void rowsLoadedApartThatLackAGroupAreNotMistakenForTheModelsGroups() {
    Table loans = Generators.loans().first(400);
    Table others = loans.dropWhere(loans.stringColumn("region").isEqualTo("east"));
    Function<Table, FairData> byRegion =
        table -> FairData.from(table).label("repaid", "yes").sensitive("region").drop("id").load();

    var model = FairDRO.hinge().radius(0, 1, 0.01).fit(byRegion.apply(loans));

    var evaluation = model.evaluate(byRegion.apply(others));
    assertThat(evaluation.unfairness()).isNaN();
    assertThat(evaluation.toString()).contains("undefined: group \"east\" has no rows");
    refused(() -> model.audit().on(byRegion.apply(others)), "same groups");
  }

  @Test
  void aModelCanBeEvaluatedByAnotherSensitiveColumn() {
    var loans = FairData.from(Generators.loans().first(400)).label("repaid", "yes").drop("id");
    var model = FairDRO.hinge().fit(loans.sensitive("sex").drop("region").load());

    var evaluation = model.evaluate(loans.sensitive("region").load());

    var rates = evaluation.rates().stream().mapToDouble(rate -> rate.rate()).summaryStatistics();
    assertThat(rates.getCount()).isEqualTo(4);
    assertThat(evaluation.unfairness()).isCloseTo(rates.getMax() - rates.getMin(), within(1e-15));
  }

  @Test
  void aPathHasTheOptimumOfEachRadiusInTheOrderGiven() {
    double[] radii = {0.2, 0, 0.05};
    for (RobustTrainer<?> trainer : List.of(FairDRO.hinge(), FairDRO.eps())) {
      List<FairClassifier> path = trainer.path(DATA, radii);
      for (int step = 0; step < radii.length; step++) {
        assertThat(path.get(step).solution().objective())
            .isCloseTo(trainer.radius(radii[step]).fit(DATA).solution().objective(), within(1e-7));
      }
      assertThat(trainer.path(DATA)).isEmpty();
    }
  }

  @Test
  void noTimeOrAnInterruptStillGivesAClassifierThatMeetsItsConstraint() {
    FairData wide = Generators.zafar(500, 8, 2);
    for (RobustTrainer<?> trainer : List.of(FairDRO.hinge(), FairDRO.eps())) {
      var hurried = trainer.timeLimit(Duration.ZERO).fit(wide);
      Thread.currentThread().interrupt();
      var interrupted = trainer.fit(wide);
      assertThat(Thread.interrupted()).isTrue();
      for (FairClassifier model : List.of(hurried, interrupted)) {
        assertThat(model.solution().status()).isEqualTo(Status.FEASIBLE);
        var measures = model.audit().measures(wide);
        assertThat(
                trainer instanceof EpsTrainer
                    ? measures.unfairness()
                    : measures.hingeUnfairness() - 1)
            .isLessThanOrEqualTo(0.1 + 1e-9);
      }
    }
  }

  @Test
  void aListenerHearsOfProgress() {
    List<Progress> heard = new ArrayList<>();
    var model = FairDRO.eps().onProgress(heard::add).fit(DATA);
    assertThat(heard).isNotEmpty().allMatch(p -> p.bound() <= model.solution().objective() + 1e-12);
  }

  @Test
  void theAuditRejectsABrokenConstraintAndAFalseBound() {
    Settings settings = Settings.hinge();
    Problem problem = settings.problemOn(DATA);
    Candidate unfair = new Candidate(new double[] {9, 9}, 0, 0, 1);
    Candidate boastful = new Candidate(new double[2], 0, 1.01, 1);
    Candidate unproven = new Candidate(new double[2], 0, 0.99, 1);
    assertThatIllegalStateException().isThrownBy(() -> AuditedAnswer.of(problem, DATA, unfair, 1));
    assertThatIllegalStateException()
        .isThrownBy(() -> AuditedAnswer.of(problem, DATA, boastful, 1));
    assertThat(AuditedAnswer.of(problem, DATA, unproven, 1).solution().status())
        .isEqualTo(Status.FEASIBLE);
  }

  @Test
  void badSettingsAreNamed() {
    refused(() -> FairDRO.hinge().radius(-1), "radius");
    refused(() -> FairDRO.hinge().radius(Double.NaN), "radius");
    refused(() -> FairDRO.hinge().zeta(0.99), "zeta");
    refused(() -> FairDRO.eps().eta(-0.1), "eta");
    refused(() -> FairDRO.eps().epsilon(0), "epsilon");
    refused(() -> FairDRO.eps().effort(0), "effort");
    refused(() -> FairDRO.eps().threads(0), "threads");
    refused(() -> FairDRO.eps().timeLimit(Duration.ofSeconds(-1)), "time limit");
    refused(() -> FairDRO.eps().flips(1.1, 0, 0), "gamma");
    refused(() -> FairDRO.eps().flips(0.1, -1, 0), "costs");
    refused(() -> FairDRO.eps().marginals(-1), "delta");
    refused(() -> FairDRO.eps().marginals(0.1).flips(0.1, 0, 0), "marginals");
    refused(() -> FairDRO.hinge().flips(0.1, 0, 0).radius(0, 1, 0.1), "cell radii");
    refused(() -> FairDRO.hinge().featureScales(new double[] {1, -1}), "scale at index 1");
    refused(() -> FairDRO.hinge().featureScales(new double[3]).fit(DATA), "3 entries");
    refused(
        () -> FairDRO.eps().marginals(0.1).criterion(Criterion.DEMOGRAPHIC_PARITY).fit(DATA),
        "demographic parity");
  }

  @Test
  void dataThatCannotBeTrainedOnIsNamed() {
    FairData positives = rows(row -> DATA.label(row) > 0);
    FairData lopsided = rows(row -> DATA.label(row) < 0 || DATA.group(row) == 1);
    refused(() -> FairDRO.hinge().fit(positives), "one label only");
    refused(() -> FairDRO.eps().fit(lopsided), "group \"0\" has no positive rows");
    refused(() -> FairDRO.eps().fit(rows(row -> DATA.group(row) == 0)), "group \"1\" has no rows");
    assertThat(FairDRO.hinge().unconstrained().fit(lopsided).certificate().worstUnfairness())
        .isNaN();
  }

  private static FairData rows(IntPredicate kept) {
    return DATA.select(IntStream.range(0, DATA.size()).filter(kept).toArray());
  }

  private static void refused(ThrowingCallable call, String cause) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(cause);
  }
}
