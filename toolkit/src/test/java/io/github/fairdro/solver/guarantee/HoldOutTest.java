package io.github.fairdro.solver.guarantee;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fairdro.FairDRO;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.Generators;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Criterion;
import io.github.fairdro.problem.internal.Loss;
import io.github.fairdro.problem.internal.Problem;
import io.github.fairdro.problem.internal.ScorecardRules;
import io.github.fairdro.solver.Controls;
import io.github.fairdro.solver.Hyperplane;
import io.github.fairdro.solver.Workers;
import io.github.fairdro.solver.smooth.ColumnShape;
import io.github.fairdro.solver.smooth.FittingRows;
import io.github.fairdro.solver.smooth.LinearFamily;
import io.github.fairdro.solver.smooth.ModelFamily;
import io.github.fairdro.solver.smooth.ScorecardFamily;
import io.github.fairdro.testing.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/** The guarantee rests on this: nothing that shapes a candidate or its test sees a held-out row. */
class HoldOutTest {
  /** The tests of a plan, and its candidates' scores on some other people. */
  private record Outline(List<Plan.Sequence> sequences, List<double[]> scores) {}

  @ParameterizedTest
  @EnumSource(Criterion.class)
  void garblingTheHeldOutRowsLeavesThePlanAsItIs(Criterion criterion) {
    Problem problem =
        new Problem(new Loss.Eps(0.01, 0.15), criterion, Ambiguity.DEFAULT.withRadius(0.02));
    Promise promise = new Promise(problem, 2, 0.95);
    Table table = Generators.loans(1200, 1);
    double[] weights = new HoldOut(Samples.loans(table).rows(), promise, 1).fittingWeights();
    Table heldOutGarbled = table.copy();
    Table fittingGarbled = table.copy();
    Random random = new Random(1);
    for (int row = 0; row < weights.length; row++) {
      if (weights[row] == 0) {
        garble(heldOutGarbled.row(row), criterion == Criterion.DEMOGRAPHIC_PARITY, random);
      } else if (row < 20) {
        garble(fittingGarbled.row(row), false, random);
      }
    }

    for (BiFunction<Table, Promise, Outline> outline :
        List.<BiFunction<Table, Promise, Outline>>of(HoldOutTest::linear, HoldOutTest::scorecard)) {
      Outline original = outline.apply(table, promise);
      assertThat(original.scores()).isNotEmpty();
      assertThat(outline.apply(heldOutGarbled, promise))
          .usingRecursiveComparison()
          .isEqualTo(original);
      assertThat(outline.apply(fittingGarbled, promise))
          .usingRecursiveComparison()
          .isNotEqualTo(original);
    }
  }

  private static void garble(Row row, boolean labelToo, Random random) {
    row.setInt("income", random.nextInt(100_000_000));
    row.setInt("credit_score", random.nextInt(100));
    row.setMissing("age");
    row.setString("housing", "rent");
    row.setString("region", "abroad " + random.nextInt(3));
    if (labelToo) {
      row.setString("repaid", random.nextInt(10) == 0 ? "yes" : "no");
    }
  }

  private static Outline linear(Table table, Promise promise) {
    FairData data = Samples.loans(table);
    HoldOut holdOut = new HoldOut(data.rows(), promise, 1);
    FairData encoded = data.encodedAsIfWeighted(holdOut.fittingWeights());
    FittingRows fitting = holdOut.fittingPart(encoded.rows());
    ModelFamily family = new LinearFamily(promise.problem(), fitting.rows(), new Workers(1));
    return outline(promise, family, encoded, holdOut);
  }

  /** The bands are those of a real fit, so that its cuts are checked too. */
  private static Outline scorecard(Table table, Promise promise) {
    FairData data = Samples.loans(table);
    Problem problem = promise.problem();
    FairData encoded =
        FairDRO.scorecard()
            .radius(0.02)
            .eta(0.15)
            .criterion(problem.criterion())
            .confidence(0.95)
            .fit(data)
            .encode(data);
    HoldOut holdOut = new HoldOut(data.rows(), promise, 1);
    ModelFamily family =
        ScorecardFamily.of(
            problem.ambiguity(),
            encoded.encoding().codes(),
            ColumnShape.of(ScorecardRules.DEFAULT, encoded.encoding()),
            holdOut.fittingPart(encoded.rows()),
            Controls.start(1));
    return outline(promise, family, encoded, holdOut);
  }

  private static Outline outline(
      Promise promise, ModelFamily family, FairData encoded, HoldOut holdOut) {
    FittingRows fitting = holdOut.fittingPart(encoded.rows());
    Plan<Hyperplane> plan =
        new Planner(promise, family, fitting, holdOut, Controls.start(1)).plan();
    FairData others = Samples.loans(30, 2).encodedBy(encoded.encoding());
    // New categories shift the other features, and with them the order in which sums are rounded.
    return new Outline(
        plan.sequences(),
        plan.candidates().stream()
            .map(candidate -> others.rows().scores(candidate.weights(), candidate.intercept()))
            .map(scores -> Arrays.stream(scores).map(s -> (float) s).toArray())
            .toList());
  }
}
