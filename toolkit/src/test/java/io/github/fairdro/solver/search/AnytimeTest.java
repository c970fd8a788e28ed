package io.github.fairdro.solver.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.fairdro.data.Generators;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Flips;
import io.github.fairdro.problem.Progress;
import io.github.fairdro.solver.Candidate;
import io.github.fairdro.solver.Controls;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnytimeTest {
  private static EpsCase zafar(int rows, int features) {
    return EpsCase.withDefaults(Generators.zafar(rows, features, 1).rows());
  }

  private static Controls effort(double effort, int threads) {
    return Controls.start(1, threads, null, effort, progress -> {});
  }

  /** A proof, an unfinished one, annealing, and a descent whose points the threads share. */
  @ParameterizedTest
  @CsvSource({"250, 4, 1", "250, 6, 0.01", "300, 12, 0.02", "20000, 12, 0.05"})
  void theModelIsTheSameOnAnyNumberOfThreads(int rows, int features, double effort) {
    EpsCase problem = zafar(rows, features);
    assertThat(problem.solve(effort(effort, 3)))
        .usingRecursiveComparison()
        .isEqualTo(problem.solve(effort(effort, 1)));
  }

  @Test
  void anUnfinishedProofLeavesABoundBetweenZeroAndTheOptimum() {
    EpsCase problem = zafar(250, 5);
    double optimum = problem.proven();
    assertThat(problem.solve(effort(0.003, 1)).bound()).isPositive().isLessThan(optimum);
  }

  /** The ten further features are noise, and a weight of 0 on them is always allowed. */
  @Test
  void aShortSearchInTwelveColumnsBeatsTheOptimumOfTheFirstTwo() {
    EpsCase wide = zafar(300, 12);
    double[] x = new double[2 * 300];
    byte[] cells = new byte[300];
    for (int i = 0; i < cells.length; i++) {
      System.arraycopy(wide.rows().x(), 12 * i, x, 2 * i, 2);
      cells[i] = (byte) wide.rows().cell(i);
    }
    double narrow = wide.with(new Rows(2, 2, x, cells, new double[0])).proven();
    assertThat(wide.objective(wide.solve(effort(0.02, 1)))).isLessThan(narrow);
  }

  @Test
  void effortScalesTheWork() {
    EpsCase problem = zafar(300, 12);
    double ratio =
        problem.solve(effort(0.04, 1)).passes() / problem.solve(effort(0.01, 1)).passes();
    assertThat(ratio).isBetween(3.0, 5.0);
  }

  /** Four features make it a sample. The constraint binds, and must hold on all the rows. */
  @Test
  void rowsBeyondTheSampleGetNearlyTheOptimum() {
    Rows narrow = Generators.zafar(130_000, 2, 1).rows();
    double[] x = new double[4 * narrow.size()];
    byte[] cells = new byte[narrow.size()];
    for (int i = 0; i < cells.length; i++) {
      System.arraycopy(narrow.x(), 2 * i, x, 4 * i, 2);
      cells[i] = (byte) narrow.cell(i);
    }
    EpsCase whole = EpsCase.of(narrow, Ambiguity.DEFAULT, 0.01, 0.05);
    EpsCase sampled = whole.with(new Rows(4, 2, x, cells, new double[0]));
    double optimum = whole.proven();
    Candidate answer = sampled.solve(effort(0.3, 2));
    assertThat(sampled.objective(answer)).isBetween(optimum, optimum + 0.001);
    assertThat(answer.bound()).isZero();
  }

  @Test
  void noTimeAtAllGivesAConstantAndNoProof() {
    Candidate answer = zafar(250, 3).solve(Controls.start(1, 2, Duration.ZERO, 1, progress -> {}));
    assertThat(answer.weights()).containsOnly(0);
    assertThat(answer.bound()).isZero();
  }

  /** Returns Zafar's rows, dealt into groups. */
  private static EpsCase dealt(int size, int features, int groups, Ambiguity ambiguity) {
    Rows rows = Generators.zafar(size, features, 1).rows();
    byte[] cells = new byte[size];
    for (int row = 0; row < size; row++) {
      cells[row] = (byte) Rows.cellOf(row % groups, rows.label(row));
    }
    return EpsCase.of(
        new Rows(features, groups, rows.x(), cells, new double[0]), ambiguity, 0.01, 0.5);
  }

  @Test
  void wideRowsAreNotPreparedWhenTheTimeIsUp() {
    EpsCase wide = dealt(200, 2_000, 2, Ambiguity.DEFAULT);
    Controls noTime = Controls.start(1, 2, Duration.ZERO, 1, progress -> {});
    assertThat(DistinctRows.of(wide.rows(), 1, new Budget(noTime)).size).isZero();
    Candidate answer = wide.solve(noTime);
    assertThat(answer.weights()).containsOnly(0);
    assertThat(answer.bound()).isZero();
  }

  /** The first report comes after the rows are prepared, and before the local search is. */
  @Test
  void anInterruptDuringPreparationLeavesNoWorkDone() {
    EpsCase problem = dealt(2_000, 2, 10, Ambiguity.DEFAULT.withFlips(new Flips(0.01, 0.01, 0.01)));
    Candidate answer =
        problem.solve(
            Controls.start(1, 2, null, 1, progress -> Thread.currentThread().interrupt()));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(answer.passes()).isZero();
    assertThat(answer.bound()).isZero();
  }

  @Test
  void aTransportProblemStopsWithAValueBelowItsOptimum() {
    Instance instance =
        dealt(500, 2, 10, Ambiguity.DEFAULT.withFlips(new Flips(0.1, 0.01, 0.01))).instance();
    double[] rates = instance.rates(new Plane(new double[] {1, 1}, 0));
    Risk whole = new Risk(instance, WorkCounter.unlimited());
    Risk stopped = new Risk(instance, new WorkCounter(1, () -> true));
    assertThat(stopped.error(rates))
        .isCloseTo(whole.nominalError(rates), within(EpsCase.TIE))
        .isLessThan(whole.error(rates) - 0.01);
  }

  @Test
  void anAuditCountsForMoreWithFlipsAndWithEachGroup() {
    Ambiguity flips = Ambiguity.DEFAULT.withFlips(new Flips(0.01, 0.01, 0.01));
    double plain = dealt(500, 2, 2, Ambiguity.DEFAULT).instance().auditWork();
    double two = dealt(500, 2, 2, flips).instance().auditWork();
    assertThat(two).isGreaterThan(2 * plain);
    assertThat(dealt(500, 2, 10, flips).instance().auditWork()).isGreaterThan(10 * two);
  }

  /** Without the interrupt this search would go on for a day. */
  @Test
  void anInterruptEndsTheSearchWithTheBestSoFar() {
    EpsCase problem = zafar(300, 12);
    Thread caller = Thread.currentThread();
    List<Progress> reports = new ArrayList<>();
    Controls controls =
        Controls.start(
            1,
            2,
            Duration.ofDays(1),
            1,
            progress -> {
              assertThat(Thread.currentThread()).isSameAs(caller);
              reports.add(progress);
              if (progress.best() < 0.2) {
                caller.interrupt();
              }
            });
    Candidate answer = SearchEngine.solve(problem.problem(), problem.rows(), controls);
    assertThat(Thread.interrupted()).as("the flag stays set").isTrue();
    assertThat(problem.objective(answer))
        .isLessThan(0.2)
        .isEqualTo(reports.get(reports.size() - 1).best());
    assertThat(reports.stream().map(progress -> -progress.best()).toList()).isSorted();
    assertThat(reports.stream().map(Progress::bound).toList()).isSorted();
    assertThat(reports.stream().map(Progress::fractionDone).toList()).isSorted().endsWith(1.0);
  }
}
