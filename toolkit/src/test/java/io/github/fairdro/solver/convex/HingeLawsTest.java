package io.github.fairdro.solver.convex;

import static io.github.fairdro.solver.convex.Solved.DEFAULT;
import static io.github.fairdro.solver.convex.Solved.GAP;
import static io.github.fairdro.solver.convex.Solved.hinge;
import static io.github.fairdro.solver.convex.Solved.optimum;
import static io.github.fairdro.solver.convex.Solved.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Flips;
import io.github.fairdro.problem.internal.Problem;
import io.github.fairdro.testing.Reference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Changes to a problem whose effect on the optimum is known, over seeded nasty problems. */
class HingeLawsTest {
  private static final List<Nasty> CASES =
      IntStream.range(1000, 1030).mapToObj(seed -> Nasty.of(seed, 60)).toList();

  @Test
  void shufflingTheRowsChangesNothing() {
    for (Nasty nasty : CASES) {
      List<Integer> order =
          new ArrayList<>(IntStream.range(0, nasty.rows().size()).boxed().toList());
      Collections.shuffle(order, new Random(1));
      assertSame(nasty, select(nasty.rows(), order.size(), order::get, cell -> cell));
    }
  }

  @Test
  void doublingTheRowsChangesNothing() {
    for (Nasty nasty : CASES) {
      assertSame(nasty, select(nasty.rows(), 2 * nasty.rows().size(), i -> i / 2, cell -> cell));
    }
  }

  @Test
  void aWeightOfTwoIsARepeatedRow() {
    for (Nasty nasty : CASES) {
      Rows rows = nasty.rows();
      int n = rows.size();
      double[] weights = new double[n];
      Arrays.setAll(weights, i -> rows.weight(i) * (i < n / 3 ? 2 : 1));
      byte[] cells = new byte[n];
      IntStream.range(0, n).forEach(i -> cells[i] = (byte) rows.cell(i));
      Rows weighted = new Rows(rows.featureCount(), rows.groupCount(), rows.x(), cells, weights);
      assertSame(
          new Nasty(nasty.problem(), weighted), select(rows, n + n / 3, i -> i % n, cell -> cell));
    }
  }

  @Test
  void renamingTheGroupsChangesNothing() {
    for (Nasty nasty : CASES) {
      if (nasty.problem().ambiguity().cellRadii().isEmpty()) {
        Rows rows = nasty.rows();
        assertSame(nasty, select(rows, rows.size(), i -> i, cell -> (cell + 2) % rows.cellCount()));
      }
    }
  }

  @Test
  void scalesOfOneChangeNothing() {
    Rows rows = Reference.rows("zafar-120x4.csv");
    Problem scaled = hinge(1.1, Ambiguity.DEFAULT.withFeatureScales(new double[] {1, 1, 1, 1}));
    assertThat(solve(scaled, rows).weights()).containsExactly(solve(DEFAULT, rows).weights());
  }

  @Test
  void trustingEveryFeatureIsARadiusOfZero() {
    Rows rows = Reference.rows("zafar-120x4.csv");
    assertThat(optimum(hinge(1.1, Ambiguity.DEFAULT.withFeatureScales(new double[4])), rows))
        .isCloseTo(optimum(hinge(1.1, Ambiguity.DEFAULT.withRadius(0)), rows), within(GAP));
  }

  @Test
  void aLargerRadiusNeverLowersTheOptimum() {
    for (Nasty nasty : CASES) {
      Ambiguity set = nasty.problem().ambiguity();
      assertThat(optimumWith(nasty, set.withRadius(1.5 * set.radius() + 0.01)))
          .isGreaterThanOrEqualTo(optimumWith(nasty, set) - GAP);
    }
  }

  @Test
  void moreFlipsNeverLowerTheOptimum() {
    Nasty plain = new Nasty(hinge(1.4, Ambiguity.DEFAULT), Reference.rows("zafar-120x4.csv"));
    double[] optima =
        DoubleStream.of(0, 1e-9, 0.01, 0.05, 0.1)
            .map(
                share ->
                    optimumWith(plain, Ambiguity.DEFAULT.withFlips(new Flips(share, 0.02, 0.01))))
            .toArray();
    assertThat(optima[1]).isCloseTo(optima[0], within(1e-6));
    assertThat(Arrays.copyOfRange(optima, 1, optima.length)).isSorted().doesNotHaveDuplicates();
  }

  private static double optimumWith(Nasty nasty, Ambiguity set) {
    return optimum(
        new Problem(nasty.problem().loss(), nasty.problem().criterion(), set), nasty.rows());
  }

  private static void assertSame(Nasty nasty, Rows changed) {
    assertThat(optimum(nasty.problem(), changed))
        .isCloseTo(optimum(nasty.problem(), nasty.rows()), within(GAP));
  }

  private static Rows select(
      Rows rows, int size, IntUnaryOperator source, IntUnaryOperator rename) {
    int d = rows.featureCount();
    double[] x = new double[size * d];
    byte[] cells = new byte[size];
    double[] weights = new double[size];
    for (int i = 0; i < size; i++) {
      int row = source.applyAsInt(i);
      System.arraycopy(rows.x(), row * d, x, i * d, d);
      cells[i] = (byte) rename.applyAsInt(rows.cell(row));
      weights[i] = rows.weight(row);
    }
    return new Rows(d, rows.groupCount(), x, cells, weights);
  }
}
