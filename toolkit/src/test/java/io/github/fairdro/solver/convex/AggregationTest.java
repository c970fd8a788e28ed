package io.github.fairdro.solver.convex;

import static io.github.fairdro.solver.convex.Solved.DEFAULT;
import static io.github.fairdro.solver.convex.Solved.GAP;
import static io.github.fairdro.solver.convex.Solved.hinge;
import static io.github.fairdro.solver.convex.Solved.optimum;
import static io.github.fairdro.solver.convex.Solved.proven;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.fairdro.data.FairData;
import io.github.fairdro.data.Generators;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Flips;
import io.github.fairdro.problem.Norm;
import io.github.fairdro.problem.internal.Loss;
import io.github.fairdro.problem.internal.Problem;
import io.github.fairdro.solver.Candidate;
import io.github.fairdro.solver.Controls;
import io.github.fairdro.testing.Reference;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Fits that are large enough to be sampled and aggregated, and paths of them. */
class AggregationTest {
  @Test
  void aggregatedRowsHaveTheOptimumOfTheRowsThatTheyRepeat() {
    for (Reference reference : Reference.all()) {
      if (reference.problem().loss() instanceof Loss.Hinge) {
        Rows rows =
            FairData.of(reference.rows())
                .select(IntStream.range(0, 120 * 25).map(i -> i % 120).toArray())
                .rows();
        assertThat(optimum(reference.problem(), rows)).isCloseTo(reference.optimum(), within(1e-8));
      }
    }
  }

  @Test
  void provesTheOptimumOfLargeNastyProblems() {
    for (int seed = 0; seed < 40; seed++) {
      Nasty nasty = Nasty.of(seed, 3_000);
      assertThat(optimum(nasty.problem(), nasty.rows()))
          .as("seed %d", seed)
          .isBetween(0.0, 1 + GAP);
    }
  }

  @Test
  void threadsChangeNoBitOfTheModel() {
    Rows rows = Generators.zafar(60_000, 6, 1).rows();
    Candidate alone = ConvexEngine.solve(DEFAULT, rows, Controls.start(1));
    proven(DEFAULT, rows, alone);
    assertThat(alone.passes()).isLessThan(10);
    for (int threads : new int[] {2, 5}) {
      assertThat(ConvexEngine.solve(DEFAULT, rows, Controls.start(threads)))
          .usingRecursiveComparison()
          .isEqualTo(alone);
    }
  }

  @Test
  void aPathGivesEachRadiusItsOwnOptimumInTheOrderAsked() {
    Rows rows = Generators.zafar(2_000, 4, 2).rows();
    Ambiguity flips = Ambiguity.DEFAULT.withFlips(new Flips(0.02, 0.1, 0.1));
    for (Ambiguity set : List.of(Ambiguity.DEFAULT, Ambiguity.DEFAULT.withNorm(Norm.L2), flips)) {
      List<Problem> problems =
          DoubleStream.of(0.12, 0, 0.01, 0.02, 0.02, 0.03, 30, 0.11, 0.25, 20, 0.13)
              .mapToObj(radius -> hinge(1.3, set.withRadius(radius)))
              .toList();
      List<Candidate> path = ConvexEngine.path(problems, rows, Controls.start(1));
      for (int k = 0; k < problems.size(); k++) {
        assertThat(proven(problems.get(k), rows, path.get(k)))
            .isCloseTo(optimum(problems.get(k), rows), within(GAP));
      }
    }
  }

  /** A rare feature has most of the signal, so very many negative rows lie at their kinks. */
  @Test
  void aPathThroughDegenerateOptimaKeepsItsClustersAndItsProofs() {
    Random random = new Random(1);
    int features = 8;
    byte[] cells = new byte[5_000];
    double[] x = random.doubles(cells.length * (long) features).toArray();
    for (int i = 0; i < cells.length; i++) {
      cells[i] = (byte) Rows.cellOf(i % 2, random.nextInt(4) == 0 ? 1 : -1);
      x[i * features] = cells[i] % 2 == 1 && random.nextInt(5) == 0 ? 5 + 10 * x[i * features] : 0;
      for (int j = 1; j < features; j++) {
        x[i * features + j] += 0.13 * (cells[i] % 2);
      }
    }
    Rows rows = new Rows(features, 2, x, cells, new double[0]);
    List<Problem> problems =
        IntStream.rangeClosed(1, 12)
            .mapToObj(k -> hinge(1.1, Ambiguity.DEFAULT.withRadius(0.004 * k)))
            .toList();
    List<Candidate> path = ConvexEngine.path(problems, rows, Controls.start(1));

    for (int k = 0; k < problems.size(); k++) {
      assertThat(proven(problems.get(k), rows, path.get(k)))
          .isCloseTo(optimum(problems.get(k), rows), within(GAP));
    }
    assertThat(path.get(11).passes())
        .as("the last radius, against the one that made the clusters")
        .isLessThan(path.get(1).passes() / 2);
  }

  @Test
  void aPathCarriesNoBoundBetweenUnrelatedProblems() {
    Rows rows = Generators.zafar(300, 2, 3).rows();
    Problem loose = hinge(3, Ambiguity.DEFAULT.withRadius(0.06));
    List<Candidate> path = ConvexEngine.path(List.of(DEFAULT, loose), rows, Controls.start(1));
    assertThat(proven(loose, rows, path.get(1))).isLessThan(path.get(0).bound());
  }
}
