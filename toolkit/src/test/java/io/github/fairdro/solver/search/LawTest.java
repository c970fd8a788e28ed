package io.github.fairdro.solver.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Flips;
import io.github.fairdro.testing.Reference;
import java.util.function.DoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LawTest {
  private static final Ambiguity BALL = Ambiguity.DEFAULT.withRadius(0.25);
  private static final EpsCase PLAIN =
      EpsCase.of(Reference.rows("zafar-40x2.csv"), BALL, 0.01, 0.4);

  /** Returns some of the rows, in a given order, with their groups renamed. */
  private static Rows pick(Rows rows, int[] picked, IntUnaryOperator rename, double[] weights) {
    int d = rows.featureCount();
    double[] x = new double[picked.length * d];
    byte[] cells = new byte[picked.length];
    for (int i = 0; i < picked.length; i++) {
      System.arraycopy(rows.x(), picked[i] * d, x, i * d, d);
      cells[i] =
          (byte) Rows.cellOf(rename.applyAsInt(rows.group(picked[i])), rows.label(picked[i]));
    }
    return new Rows(d, rows.groupCount(), x, cells, weights);
  }

  @Test
  void settingsThatAllowNothingGiveAbsoluteTrust() {
    double never = Double.POSITIVE_INFINITY;
    double optimum = PLAIN.proven();
    assertThat(PLAIN.with(BALL.withFlips(new Flips(0, 0.1, 0.05))).proven()).isEqualTo(optimum);
    assertThat(PLAIN.with(BALL.withFlips(new Flips(0.5, never, never))).proven())
        .isEqualTo(optimum);
    assertThat(PLAIN.with(BALL.withMarginals(0)).proven()).isEqualTo(optimum);
    assertThat(PLAIN.with(BALL.withFeatureScales(new double[] {1, 1})).proven()).isEqualTo(optimum);
  }

  @Test
  void trustingEveryFeatureIsARadiusOfZero() {
    assertThat(PLAIN.with(BALL.withFeatureScales(new double[2])).proven())
        .isEqualTo(PLAIN.with(BALL.withRadius(0)).proven());
  }

  @Test
  void aLargerSetNeverLowersTheOptimum() {
    assertGrows(BALL::withRadius, 0, 0.1, 0.3, 0.8, 3);
    assertGrows(BALL::withMarginals, 0, 1e-9, 0.01, 0.3, 20);
    assertGrows(share -> BALL.withFlips(new Flips(share, 0.1, 0.05)), 0, 0.01, 0.05, 0.2, 1);
  }

  private static void assertGrows(DoubleFunction<Ambiguity> sets, double... sizes) {
    double[] optima =
        DoubleStream.of(sizes).map(size -> PLAIN.with(sets.apply(size)).proven()).toArray();
    for (int at = 1; at < optima.length; at++) {
      assertThat(optima[at]).isGreaterThanOrEqualTo(optima[at - 1] - EpsCase.TIE);
    }
    assertThat(optima[optima.length - 1]).isGreaterThan(optima[0]);
  }

  @Test
  void aWeightIsARepeatedRow() {
    for (int seed = 0; seed < 25; seed++) {
      EpsCase problem = EpsCase.random(seed, 2, 3);
      Rows rows = problem.rows();
      int[] once = IntStream.range(0, rows.size()).toArray();
      int[] repeated =
          IntStream.concat(IntStream.of(once), IntStream.of(once).filter(i -> i % 3 == 0))
              .toArray();
      double[] weights = IntStream.of(once).mapToDouble(i -> i % 3 == 0 ? 2 : 1).toArray();
      assertThat(problem.with(pick(rows, once, g -> g, weights)).proven())
          .isCloseTo(
              problem.with(pick(rows, repeated, g -> g, new double[0])).proven(),
              within(EpsCase.TIE));
    }
  }

  @Test
  void theNamesOfTheGroupsAndTheOrderOfTheRowsChangeNothing() {
    for (int seed = 0; seed < 25; seed++) {
      EpsCase problem = EpsCase.random(seed, 2, 4);
      Rows rows = problem.rows();
      if (problem.problem().ambiguity().cellRadii().isEmpty()) {
        int[] reversed = IntStream.range(0, rows.size()).map(i -> rows.size() - 1 - i).toArray();
        double[] weights = IntStream.of(reversed).mapToDouble(rows::weight).toArray();
        Rows renamed = pick(rows, reversed, g -> (g + 1) % rows.groupCount(), weights);
        assertThat(problem.with(renamed).proven()).isCloseTo(problem.proven(), within(EpsCase.TIE));
      }
    }
  }

  /** Copies add only the constraints between a group and itself, which are slack at this η. */
  @Test
  void sixtyFourGroupsThatAreCopiesOfTwoGiveTheOptimumOfTwo() {
    Rows rows = PLAIN.rows();
    double[] x = new double[32 * rows.x().length];
    byte[] cells = new byte[32 * rows.size()];
    for (int copy = 0; copy < 32; copy++) {
      System.arraycopy(rows.x(), 0, x, copy * rows.x().length, rows.x().length);
      for (int i = 0; i < rows.size(); i++) {
        cells[copy * rows.size() + i] = (byte) (4 * copy + rows.cell(i));
      }
    }
    Rows copies = new Rows(2, 64, x, cells, new double[0]);
    assertThat(PLAIN.with(copies).proven()).isEqualTo(PLAIN.proven());
  }
}
