package io.github.fairdro.solver.literal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.github.fairdro.audit.internal.Verdict;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Criterion;
import io.github.fairdro.problem.Norm;
import io.github.fairdro.problem.internal.Loss;
import io.github.fairdro.problem.internal.Problem;
import io.github.fairdro.solver.Candidate;
import io.github.fairdro.solver.Controls;
import io.github.fairdro.solver.literal.ConicProgram.Variable;
import io.github.fairdro.testing.Reference;
import java.time.Duration;
import java.util.AbstractList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LiteralEngineTest {
  private static final Problem EPS =
      new Problem(new Loss.Eps(0.01, 0.1), Criterion.EQUAL_OPPORTUNITY, Ambiguity.DEFAULT);

  /** The references that ojAlgo solves within a second or so. */
  static Stream<Reference> quickReferences() {
    return Reference.all().stream()
        .filter(reference -> reference.problem().ambiguity().flips().share() < 0.1)
        .filter(
            reference ->
                !reference.file().contains("40x2")
                    || reference.problem().ambiguity().radius() < 0.1);
  }

  @ParameterizedTest
  @MethodSource("quickReferences")
  void reachesTheOptimumThatHighsFound(Reference reference) {
    Controls unhurried = Controls.start(1, 1, Duration.ofMinutes(10), 1, progress -> {});
    Verdict verdict = solve(reference.problem(), reference.rows(), unhurried);
    assertThat(verdict.meetsConstraint()).isTrue();
    assertThat(verdict.objective()).isCloseTo(reference.optimum(), within(1e-7));
  }

  @Test
  void putsTheBoundaryMidwayBetweenTheClasses() {
    Rows rows = new Rows(1, 2, new double[] {0, 7, 1, 5}, new byte[] {0, 1, 2, 3}, new double[0]);
    Problem free =
        new Problem(new Loss.Eps(0.01, Double.POSITIVE_INFINITY), EPS.criterion(), EPS.ambiguity());
    Candidate found = LiteralEngine.solve(free, rows, Controls.start(1));
    assertThat(found.weights()).containsExactly(1);
    assertThat(found.intercept()).isCloseTo(-3, within(1e-9));
    assertThat(found.bound()).isZero();
  }

  @Test
  void findsAnOptimumThatMustSitOnItsThresholds() {
    // The classes are exactly 2(ρ + ε) apart.
    Rows rows = new Rows(1, 2, new double[] {0, 1, 0, 1}, new byte[] {0, 1, 2, 3}, new double[0]);
    Problem tight =
        new Problem(new Loss.Eps(0.25, 0), EPS.criterion(), Ambiguity.DEFAULT.withRadius(0.25));
    assertThat(solve(tight, rows, Controls.start(1)).objective()).isZero();
  }

  @Test
  void isIndifferentToWhereTheDataLie() {
    Rows rows = Reference.rows("zafar-30x3.csv");
    double[] moved = rows.x().clone();
    byte[] cells = new byte[rows.size()];
    for (int at = 0; at < moved.length; at++) {
      moved[at] += 1_000;
      cells[at / 3] = (byte) rows.cell(at / 3);
    }
    Rows far = new Rows(3, 2, moved, cells, new double[0]);
    for (Norm norm : Norm.values()) {
      Problem problem = new Problem(EPS.loss(), EPS.criterion(), EPS.ambiguity().withNorm(norm));
      assertThat(solve(problem, far, Controls.start(1)).objective())
          .isCloseTo(2 / 30.0, within(1e-12));
    }
  }

  @Test
  void withNoTimeReturnsAClassifierThatMeetsTheConstraint() {
    Controls noTime = Controls.start(1, 1, Duration.ofNanos(1), 1, progress -> {});
    assertThat(solve(EPS, Reference.rows("zafar-120x4.csv"), noTime).meetsConstraint()).isTrue();
  }

  @Test
  void anInterruptEndsTheSolveAndStaysSet() {
    Controls interrupting =
        Controls.start(1, 1, null, 1, progress -> Thread.currentThread().interrupt());
    Verdict verdict = solve(EPS, Reference.rows("zafar-120x4.csv"), interrupting);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(verdict.meetsConstraint()).isTrue();
  }

  /** The rows are never handed over, which stands for a set-up that heeds nothing. */
  @Test
  void aSolveThatDoesNotEndIsLeftBehindAtTheTimeLimit() {
    Semaphore handOver = new Semaphore(0);
    List<Affine> stuck =
        new AbstractList<>() {
          @Override
          public int size() {
            handOver.acquireUninterruptibly();
            return 0;
          }

          @Override
          public Affine get(int index) {
            throw new IndexOutOfBoundsException(index);
          }
        };
    OjAlgoSolver solver = new OjAlgoSolver(Controls.start(1, 1, Duration.ZERO, 1, progress -> {}));
    assertThat(solver.minimise(List.of(Variable.nonNegative("x")), Affine.of(0), stuck)).isEmpty();
    handOver.release();
  }

  @Test
  void refusesAProgramPastItsLimitAndNamesTheDefaultEngine() {
    byte[] cells = new byte[4_000];
    for (int row = 0; row < cells.length; row++) {
      cells[row] = (byte) (row % 4);
    }
    Rows rows = new Rows(1, 2, new double[cells.length], cells, new double[0]);
    Problem hinge = new Problem(new Loss.Hinge(1.1), EPS.criterion(), EPS.ambiguity());
    assertThatIllegalArgumentException()
        .isThrownBy(() -> solve(hinge, rows, Controls.start(1)))
        .withMessageContainingAll("5,000 constraints", "Engine.FAST");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> solve(EPS, rows, Controls.start(1)))
        .withMessageContainingAll("1,000 binary variables", "Engine.FAST");
  }

  private static Verdict solve(Problem problem, Rows rows, Controls controls) {
    Candidate found = LiteralEngine.solve(problem, rows, controls);
    return Verdict.of(problem, rows, found.weights(), found.intercept());
  }
}
