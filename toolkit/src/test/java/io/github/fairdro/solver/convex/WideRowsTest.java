package io.github.fairdro.solver.convex;

import static io.github.fairdro.solver.convex.Solved.DEFAULT;
import static io.github.fairdro.solver.convex.Solved.GAP;
import static io.github.fairdro.solver.convex.Solved.optimum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.fairdro.data.Generators;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Criterion;
import io.github.fairdro.problem.Flips;
import io.github.fairdro.problem.Norm;
import io.github.fairdro.problem.internal.Loss;
import io.github.fairdro.problem.internal.Problem;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** With fewer hinges than features, the Newton matrix is factored in product form. */
class WideRowsTest {
  private static final int FEATURES = 90;

  /** Copies of the rows change no optimum, and make the engine use the dense matrix. */
  @Test
  void provesTheOptimumThatTheDenseMatrixProves() {
    int nontrivial = 0;
    for (int seed = 0; seed < 150; seed++) {
      Random random = new Random(seed);
      Rows rows = rows(random);
      Problem problem = problem(random);
      Rows copies = rows.select(IntStream.range(0, 8 * rows.size()).map(i -> i / 8).toArray());
      double optimum = optimum(problem, copies);
      assertThat(optimum(problem, rows)).as("seed %d", seed).isCloseTo(optimum, within(GAP));
      nontrivial += optimum > 0.01 && optimum < 0.6 ? 1 : 0;
    }
    assertThat(nontrivial).isGreaterThan(20);
  }

  @Test
  void provesAnOptimumOnMoreFeaturesThanADenseMatrixTakes() {
    assertThat(optimum(DEFAULT, withCopy(Generators.zafar(20, 6_000, 1).rows()))).isPositive();
  }

  /** Returns the rows and then the first of them again, with the other label. */
  private static Rows withCopy(Rows rows) {
    Rows more =
        rows.select(IntStream.rangeClosed(0, rows.size()).map(i -> i % rows.size()).toArray());
    byte[] cells = new byte[more.size()];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = (byte) (more.cell(i) ^ (i == rows.size() ? 1 : 0));
    }
    return more.withCells(cells);
  }

  /** Dense or 0/1 features, in equal or very unequal units, and at times a contradicting row. */
  private static Rows rows(Random random) {
    int groups = random.nextInt(1, 4);
    byte[] cells = new byte[random.nextInt(12, 30)];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = (byte) (i % (2 * groups));
    }
    boolean sparse = random.nextBoolean();
    double[] units = random.doubles(FEATURES, -3, 1).map(e -> Math.pow(10, e)).toArray();
    if (random.nextBoolean()) {
      Arrays.fill(units, 1);
    }
    double[] x = new double[cells.length * FEATURES];
    Arrays.setAll(
        x,
        k ->
            units[k % FEATURES]
                * (sparse ? (random.nextInt(6) == 5 ? 1 : 0) : random.nextGaussian()));
    Rows rows = new Rows(FEATURES, groups, x, cells, new double[0]);
    return random.nextBoolean() ? withCopy(rows) : rows;
  }

  private static <T> T oneOf(Random random, T[] choices) {
    return choices[random.nextInt(choices.length)];
  }

  private static Problem problem(Random random) {
    Ambiguity set =
        Ambiguity.DEFAULT
            .withNorm(oneOf(random, Norm.values()))
            .withRadius(oneOf(random, new Double[] {0.0, 0.01, 0.1, 0.3, 1.0}));
    return new Problem(
        new Loss.Hinge(oneOf(random, new Double[] {1.05, 1.5, Double.POSITIVE_INFINITY})),
        oneOf(random, Criterion.values()),
        random.nextInt(4) == 0 ? set.withFlips(new Flips(0.05, 0.05, 0.05)) : set);
  }
}
