package io.github.fairdro.solver.convex;

import static io.github.fairdro.solver.convex.Solved.DEFAULT;
import static io.github.fairdro.solver.convex.Solved.GAP;
import static io.github.fairdro.solver.convex.Solved.feasible;
import static io.github.fairdro.solver.convex.Solved.hinge;
import static io.github.fairdro.solver.convex.Solved.optimum;
import static io.github.fairdro.solver.convex.Solved.proven;
import static io.github.fairdro.solver.convex.Solved.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.github.fairdro.data.Dataset;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.Generators;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Criterion;
import io.github.fairdro.problem.Flips;
import io.github.fairdro.problem.Norm;
import io.github.fairdro.problem.Progress;
import io.github.fairdro.problem.internal.ErrorCosts;
import io.github.fairdro.problem.internal.Loss;
import io.github.fairdro.problem.internal.Problem;
import io.github.fairdro.solver.Candidate;
import io.github.fairdro.solver.Controls;
import io.github.fairdro.solver.Stopped;
import io.github.fairdro.testing.RealData;
import io.github.fairdro.testing.Reference;
import io.github.fairdro.testing.Samples;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class ConvexEngineTest {
  private static final Rows SMALL = Reference.rows("zafar-120x4.csv");
  private static final Ambiguity FLIPS =
      Ambiguity.DEFAULT.withRadius(0.25).withFlips(new Flips(0.1, 0.1, 0.05));

  @Test
  void meetsEveryReferenceOptimum() {
    List<Reference> references =
        Reference.all().stream().filter(r -> r.problem().loss() instanceof Loss.Hinge).toList();
    assertThat(references).hasSize(18);
    for (Reference reference : references) {
      assertThat(optimum(reference.problem(), reference.rows()))
          .isCloseTo(reference.optimum(), within(1e-8));
    }
  }

  @Test
  void meetsTheReferenceOptimaOnAdult() {
    RealData.require("adult.data");
    FairData adult = Dataset.ADULT.asInPaper();
    assertThat(optimum(DEFAULT, adult.head(1_000).rows())).isCloseTo(0.473457754, within(1e-8));
    assertThat(optimum(DEFAULT, adult.head(10_000).rows())).isCloseTo(0.471061404, within(1e-8));
  }

  @Test
  void solvesAllOfAdultInFewPasses() {
    RealData.require("adult.data");
    for (FairData adult : List.of(Dataset.ADULT.asInPaper(), Dataset.ADULT.builder().load())) {
      for (Rows rows :
          List.of(adult.rows(), adult.splitAt(Dataset.ADULT_TRAINING_ROWS).train().rows())) {
        Candidate candidate = solve(DEFAULT, rows);
        proven(DEFAULT, rows, candidate);
        assertThat(candidate.passes()).isLessThanOrEqualTo(40);
      }
    }
  }

  @Test
  void solvesAllOfAdultWithFlips() {
    RealData.require("adult.data");
    Rows rows = Dataset.ADULT.asInPaper().head(Dataset.ADULT_TRAINING_ROWS).rows();
    Ambiguity mild = Ambiguity.DEFAULT.withFlips(new Flips(0.001, 0.02, 0.01));
    assertThat(optimum(hinge(1.4, mild), rows))
        .isGreaterThan(optimum(hinge(1.4, Ambiguity.DEFAULT), rows));
  }

  @Test
  void solvesACaseWorkedByHand() {
    // One row of each label, at ±1. Any w ≥ 1 / (1 − ρ) has no loss; from ρ = 1 on, w cannot help.
    Rows rows = new Rows(1, 1, new double[] {-1, 1}, new byte[] {0, 1}, new double[0]);
    Candidate narrow = solve(hinge(1.1, Ambiguity.DEFAULT.withRadius(0.5)), rows);
    assertThat(narrow.weights()[0]).isGreaterThan(2 - 1e-6);
    assertThat(optimum(hinge(1.1, Ambiguity.DEFAULT.withRadius(0.5)), rows))
        .isCloseTo(0, within(GAP));
    assertThat(optimum(hinge(1.1, Ambiguity.DEFAULT.withRadius(1.5)), rows))
        .isCloseTo(1, within(GAP));
  }

  @Test
  void returnsExactlyZeroWhenTheOptimumIsConstant() {
    for (Norm norm : Norm.values()) {
      Ambiguity set = Ambiguity.DEFAULT.withNorm(norm);
      for (Problem problem : List.of(hinge(1.1, set.withRadius(20)), hinge(1, set))) {
        Candidate candidate = solve(problem, SMALL);
        proven(problem, SMALL, candidate);
        assertThat(candidate.weights()).containsOnly(0);
      }
    }
  }

  @Test
  void provesTheOptimumOfNastyProblems() {
    for (int seed = 0; seed < 300; seed++) {
      Nasty nasty = Nasty.of(seed, 120);
      assertThat(optimum(nasty.problem(), nasty.rows()))
          .as("seed %d", seed)
          .isBetween(0.0, 1 + GAP);
    }
  }

  @Test
  void provesTheOptimumOfNastyProblemsWithUnequalCosts() {
    for (int seed = 0; seed < 100; seed++) {
      Nasty nasty = Nasty.of(seed, 120);
      Problem equal = nasty.problem();
      ErrorCosts costs = new ErrorCosts(1, Math.pow(10, seed % 13 - 6));
      Problem problem = new Problem(equal.loss(), equal.criterion(), equal.ambiguity(), costs);
      assertThat(optimum(problem, nasty.rows()))
          .as("seed %d", seed)
          .isLessThanOrEqualTo(optimum(equal, nasty.rows()) + GAP);
    }
  }

  @Test
  void unitsAndOffsetsChangeNothing() {
    double[] units = {1e-3, 1, 1e3, 1e6};
    double[] x = SMALL.x().clone();
    Arrays.setAll(x, k -> units[k % 4] * (x[k] + 1e5));
    Rows rescaled = new Rows(4, 2, x, cells(SMALL), new double[0]);
    for (Norm norm : Norm.values()) {
      Ambiguity set = Ambiguity.DEFAULT.withNorm(norm);
      assertThat(optimum(hinge(1.1, set.withFeatureScales(units)), rescaled))
          .isCloseTo(optimum(hinge(1.1, set), SMALL), within(GAP));
    }
  }

  @Test
  void claimsNoFalseBoundWhenTheSignalHidesBetweenNearlyEqualColumns() {
    // The difference of the two columns separates the labels, so the optimum is 0.
    Problem plain = hinge(Double.POSITIVE_INFINITY, Ambiguity.DEFAULT.withRadius(0));
    for (double difference : new double[] {1e-3, 1e-6, 1e-8, 1e-10}) {
      double[] x = new double[2 * SMALL.size()];
      Arrays.setAll(x, k -> SMALL.x()[k / 2 * 4 + 3] + k % 2 * difference * SMALL.label(k / 2));
      Rows rows = new Rows(2, 2, x, cells(SMALL), new double[0]);
      assertThat(solve(plain, rows).bound()).isLessThanOrEqualTo(0);
    }
  }

  @Test
  void aStoppedFitIsFeasibleAndItsBoundValid() {
    Rows rows = Generators.zafar(3_000, 3, 1).rows();
    for (Problem problem : List.of(DEFAULT, hinge(1.4, FLIPS))) {
      double optimum = optimum(problem, rows);
      for (long micros = 1; micros < 100_000; micros *= 3) {
        Duration limit = Duration.ofNanos(1000 * micros);
        Candidate early =
            ConvexEngine.solve(problem, rows, Controls.start(1, 1, limit, 1, progress -> {}));
        assertThat(feasible(problem, rows, early)).isBetween(optimum - GAP, 1.0);
        assertThat(early.bound()).isLessThanOrEqualTo(optimum);
      }
    }
  }

  @Test
  void aStepAbandonedAtAnyCheckpointLeavesAFeasibleClassifierAndAValidBound() {
    Rows rows = Generators.zafar(1_000, 3, 1).rows();
    for (Problem problem :
        List.of(hinge(1.1, Ambiguity.DEFAULT.withRadius(0)), hinge(1.4, FLIPS))) {
      double optimum = optimum(problem, rows);
      List<Double> objectives = new ArrayList<>();
      boolean stopped = true;
      for (int allowed = 0; stopped; allowed += 1 + allowed / 3) {
        AtomicInteger left = new AtomicInteger(allowed);
        Runnable checkpoint =
            () -> {
              if (left.decrementAndGet() < 0) {
                throw new Stopped();
              }
            };
        Candidate early =
            ConvexEngine.path(List.of(problem), rows, Controls.start(1), unused -> checkpoint)
                .get(0);
        objectives.add(feasible(problem, rows, early));
        assertThat(early.bound()).isLessThanOrEqualTo(optimum);
        stopped = left.get() < 0;
      }
      assertThat(objectives).allMatch(objective -> objective >= optimum - GAP).endsWith(optimum);
      assertThat(Set.copyOf(objectives))
          .as("the constant, the optimum and more")
          .hasSizeGreaterThan(2);
    }
  }

  /** One iteration on these rows is about 10⁸ multiplications, and the first is abandoned. */
  @Test
  void wideRowsAreCheckedOftenWithinTheFirstIteration() {
    Rows rows = Samples.data(new Random(1), 200, 3_000, 2).rows();
    AtomicInteger checks = new AtomicInteger();
    Runnable checkpoint =
        () -> {
          if (checks.incrementAndGet() > 300) {
            throw new Stopped();
          }
        };
    List<Progress> reports = new ArrayList<>();
    Controls controls = Controls.start(1, 1, null, 1, reports::add);
    Candidate early =
        ConvexEngine.path(List.of(DEFAULT), rows, controls, unused -> checkpoint).get(0);
    assertThat(reports).extracting(Progress::phase).containsExactly("done");
    assertThat(early.weights()).containsOnly(0);
  }

  @Test
  void aLimitTooShortToAuditTenGroupsUnderFlipsGivesTheConstantAtOnce() {
    Rows rows = Samples.data(new Random(1), 111_111, 2, 10).rows();
    Problem problem = hinge(1.1, Ambiguity.DEFAULT.withFlips(new Flips(0.01, 0.01, 0.01)));
    Controls controls = Controls.start(1, 1, Duration.ofSeconds(1), 1, progress -> {});
    Candidate constant = ConvexEngine.solve(problem, rows, controls);
    assertThat(constant.passes()).isZero();
    assertThat(constant.weights()).containsOnly(0);
    assertThat(feasible(problem, rows, constant)).isCloseTo(1, within(0.01));
    assertThat(AuditTime.of(List.of(DEFAULT), rows).seconds()).as("without flips").isZero();
  }

  @Test
  void anInterruptEndsTheFitAndStaysSet() {
    Controls controls =
        Controls.start(1, 2, null, 1, progress -> Thread.currentThread().interrupt());
    Candidate candidate = ConvexEngine.solve(DEFAULT, SMALL, controls);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(candidate.passes()).isZero();
    assertThat(candidate.bound()).isLessThan(feasible(DEFAULT, SMALL, candidate));
  }

  @Test
  void reportsProgressThatEndsAtTheAnswer() {
    List<Progress> reports = new ArrayList<>();
    Candidate candidate =
        ConvexEngine.solve(DEFAULT, SMALL, Controls.start(1, 1, null, 1, reports::add));
    assertThat(reports)
        .hasSizeGreaterThan(1)
        .extracting(Progress::fractionDone)
        .isSorted()
        .endsWith(1.0);
    assertThat(reports.get(reports.size() - 1).bound()).isEqualTo(candidate.bound());
  }

  @Test
  void refusesSizesPastItsLimitsByName() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> solve(hinge(1.4, FLIPS), blank(22, 1, 11)))
        .withMessageContainingAll("flips", "at most 10 groups", "has 11");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> solve(hinge(1.4, FLIPS), blank(120_000, 1, 10)))
        .withMessageContainingAll("flips", "at most 111,111 rows", "has 120,000");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> solve(DEFAULT, blank(1_000, 5_001, 2)))
        .withMessageContainingAll("at most 5,000 features", "has 5,001");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> solve(DEFAULT, blank(200, 25_000, 2)))
        .withMessageContainingAll("at most 24,875 features on 200 rows", "has 25,000");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> solve(hinge(1.4, FLIPS), blank(4, 5_001, 2)))
        .withMessageContainingAll("flips", "at most 5,000 features", "has 5,001");
  }

  @Test
  void takesSixtyFourGroupsAndNoVaryingFeature() {
    Problem problem = new Problem(new Loss.Hinge(1.1), Criterion.EQUALIZED_ODDS, Ambiguity.DEFAULT);
    assertThat(optimum(problem, blank(256, 2, 64))).isCloseTo(1, within(GAP));
  }

  private static Rows blank(int size, int features, int groups) {
    byte[] cells = new byte[size];
    for (int i = 0; i < size; i++) {
      cells[i] = (byte) (i % (2 * groups));
    }
    return new Rows(features, groups, new double[size * features], cells, new double[0]);
  }

  private static byte[] cells(Rows rows) {
    byte[] cells = new byte[rows.size()];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = (byte) rows.cell(i);
    }
    return cells;
  }
}
