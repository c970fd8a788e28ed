package io.github.fairdro.solver.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.fairdro.data.Generators;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Norm;
import io.github.fairdro.solver.Candidate;
import io.github.fairdro.testing.Reference;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Cases worked by hand. A row is its features, its group and its label. */
class EdgeCaseTest {
  private static final double FREE = Double.POSITIVE_INFINITY;
  private static final Ambiguity POINT = Ambiguity.DEFAULT.withRadius(0);

  /** The negatives lie on x + 3y = 0, and the positives on x + 3y = 1. */
  private static final Rows SLANTED =
      EpsCase.table(
          row(0, 0, 0, -1),
          row(3, -1, 1, -1),
          row(-3, 1, 1, -1),
          row(1, 0, 0, 1),
          row(4, -1, 1, 1),
          row(-2, 1, 0, 1));

  private static double[] row(double... fields) {
    return fields;
  }

  private static Rows withFeatures(Rows rows, int dimension, IntToDoubleFunction entry) {
    double[] x = new double[rows.size() * dimension];
    Arrays.setAll(x, entry);
    byte[] cells = new byte[rows.size()];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = (byte) rows.cell(i);
    }
    return new Rows(dimension, rows.groupCount(), x, cells, new double[0]);
  }

  @Test
  void theInterceptIsInTheMiddleOfItsInterval() {
    Rows rows = EpsCase.table(row(9, 0, -1), row(7, 1, -1), row(3, 0, 1), row(1, 1, 1));
    Candidate answer = EpsCase.withDefaults(rows).solve();
    assertThat(answer.weights()).containsExactly(-1);
    assertThat(answer.intercept()).isCloseTo(5, within(1e-9));
  }

  @Test
  void equalRowsWithOppositeLabelsCostOneErrorAPair() {
    Rows rows =
        EpsCase.table(
            row(0, 0, 0, -1),
            row(0, 0, 0, 1),
            row(2, 1, 1, 1),
            row(2, 1, 1, -1),
            row(3, 3, 1, 1),
            row(-2, -1, 0, -1));
    assertThat(EpsCase.withDefaults(rows).proven()).isEqualTo(2.0 / 6);
  }

  @Test
  void aConstantThatIsAsGoodAsAnyOtherClassifierHasNoWeights() {
    Rows rows =
        EpsCase.table(
            row(0, 1, 0, -1), row(0, 1, 0, 1), row(2, 0, 1, 1), row(2, 0, 1, -1), row(5, 5, 1, 1));
    EpsCase problem = EpsCase.withDefaults(rows);
    assertThat(problem.proven()).isEqualTo(0.4);
    assertThat(problem.solve().weights()).containsExactly(0, 0);
    assertThat(problem.solve().intercept()).isPositive();
  }

  @Test
  void constantColumnsAloneGiveTheMajorityLabel() {
    Rows rows =
        EpsCase.table(
            row(4, 4, 0, -1), row(4, 4, 0, 1), row(4, 4, 1, -1), row(4, 4, 1, 1), row(4, 4, 1, -1));
    assertThat(EpsCase.withDefaults(rows).proven()).isEqualTo(0.4);
  }

  /** Group 0's only positive row lies among the negatives, so at η = 0 one of them is lost. */
  @Test
  void aSinglePositiveRowDecidesItsGroupsRate() {
    Rows rows =
        EpsCase.table(
            row(0, 0, -1),
            row(1, 0, 1),
            row(2, 1, -1),
            row(3, 0, -1),
            row(5, 1, 1),
            row(6, 1, 1),
            row(7, 1, 1));
    assertThat(EpsCase.of(rows, POINT, 0.01, FREE).proven()).isEqualTo(1.0 / 7);
    assertThat(EpsCase.of(rows, POINT, 0.01, 0).proven()).isEqualTo(2.0 / 7);
  }

  /** The classes are exactly 2(ρ + ε) apart along one axis: a single classifier is optimal. */
  @ParameterizedTest
  @EnumSource(Norm.class)
  void anOptimumThatOnlyOneClassifierAttainsIsFound(Norm norm) {
    Rows rows =
        EpsCase.table(
            row(0, 0, 5, 0, -1),
            row(3, 0, 0, 1, -1),
            row(0, 0, 0, 1, -1),
            row(3, 0, 5, 0, -1),
            row(0, 1, 0, 0, 1),
            row(3, 1, 5, 1, 1),
            row(3, 1, 0, 1, 1),
            row(0, 1, 5, 0, 1));
    assertThat(EpsCase.of(rows, POINT.withRadius(0.25).withNorm(norm), 0.25, 0).proven()).isZero();
  }

  /** Only w = (¼, ¾) and b = −⅛ keep every row ε = ⅛ from the line x + 3y = ½. */
  @Test
  void aTieAlongNoAxisIsFound() {
    assertThat(EpsCase.of(SLANTED, POINT, 0.125, 0).proven()).isZero();
  }

  /** With ε larger by 1e-14 that tie fails, by less than the proof can resolve. */
  @Test
  void aTieThatRoundingHidesLeavesAnHonestBound() {
    EpsCase problem = EpsCase.of(SLANTED, POINT, 0.125 + 1e-14, FREE);
    Candidate answer = problem.solve();
    assertThat(problem.objective(answer))
        .isPositive()
        .isLessThanOrEqualTo(BruteForce.best(problem, 6));
    assertThat(answer.bound()).isZero();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0x1p-300, 0x1p-30, 0x1p40, 0x1p300})
  void theUnitOfLengthChangesNothing(double unit) {
    Rows rows = Reference.rows("zafar-40x2.csv");
    Rows scaled = withFeatures(rows, 2, at -> rows.x()[at] * unit);
    Ambiguity ball = Ambiguity.DEFAULT.withNorm(Norm.L2).withRadius(0.25 * unit);
    assertThat(EpsCase.of(scaled, ball, 0.01 * unit, 0.2).proven()).isEqualTo(0.175);
  }

  @Test
  void aFarOriginAndAConstantColumnChangeNothing() {
    Rows rows = Reference.rows("zafar-40x2.csv");
    Rows moved = withFeatures(rows, 3, at -> at % 3 == 2 ? 7 : 1e8 + rows.x()[at / 3 * 2 + at % 3]);
    assertThat(EpsCase.of(moved, POINT.withRadius(0.25), 0.01, 0.2).proven()).isEqualTo(0.2);
  }

  @Test
  void oneWildRowDoesNotStopTheProof() {
    Rows rows = Reference.rows("zafar-40x2.csv");
    EpsCase problem =
        EpsCase.withDefaults(withFeatures(rows, 2, at -> at == 11 ? 1e13 : rows.x()[at]));
    assertThat(problem.proven()).isLessThanOrEqualTo(BruteForce.best(problem, 6));
  }

  @Test
  void moreColumnsThanRowsAreSeparated() {
    Random random = new Random(3);
    Rows rows = withFeatures(Generators.zafar(24, 2, 5).rows(), 60, at -> random.nextGaussian());
    assertThat(EpsCase.of(rows, POINT, 0.001, 0).proven()).isZero();
  }
}
