package io.github.fairdro.experiment;

import static io.github.fairdro.experiment.Fixed.halves;
import static io.github.fairdro.experiment.Fixed.threshold;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.fairdro.baseline.Baselines;
import io.github.fairdro.data.Generators;
import io.github.fairdro.experiment.internal.Estimate;
import io.github.fairdro.problem.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class TrialsTest {
  @Test
  void reportsTheFiguresWorkedByHand() {
    Table table = halves().sweep("t", Fixed::threshold, 0.5, 2.5, 9).run().table();
    assertThat(table.doubleColumn("accuracy").asList()).containsExactly(0.75, 0.875, 0.5);
    assertThat(table.doubleColumn("unfairness").asList()).containsExactly(0.0, 1.0, 0.0);
    assertThat(table.intColumn("constant").asList()).containsExactly(0, 0, 4);
  }

  @Test
  void theMajorityClassScoresItsShare() {
    Results results =
        Trials.drawing(seed -> Fixed.steps(20, 4, 10, 6).split(0.5, seed)).addMajority().run();
    assertThat(results.table().doubleColumn("accuracy").getDouble(0)).isEqualTo(0.75);
    assertThat(results.warnings()).isEmpty();
  }

  @Test
  void intervalsAreStudents() {
    Estimate plain = Estimate.of(new double[] {1, 2, Double.NaN, 3, 6}, 1);
    assertThat(plain.deviation()).isCloseTo(Math.sqrt(14.0 / 3), within(1e-12));
    assertThat(plain.high()).isCloseTo(3 + 3.182446 * Math.sqrt(14.0 / 3) / 2, within(1e-5));
    Estimate inBlocks = Estimate.of(new double[] {1, 2, 3, 6}, 2);
    assertThat(inBlocks.low()).isCloseTo(3 - 12.706205 * 1.5, within(1e-5));
    assertThat(Estimate.of(new double[] {1}, 1).low()).isNaN();
  }

  @Test
  void theSeedDecidesTheResultsAndTheThreadsDoNot() {
    Trials trials =
        Trials.on(Generators.zafar(120, 3, 5)).add("DOB+", Baselines.dobPlus()).repeats(6);
    String alone = trials.threads(1).run().fits().printAll();
    assertThat(trials.threads(3).run().fits().printAll()).isEqualTo(alone);
    assertThat(trials.seed(2).run().fits().printAll()).isNotEqualTo(alone);
  }

  @Test
  void failedAndUndefinedFitsAreCountedAndExplained() {
    Results results =
        Trials.on(Fixed.steps(12, 1, 12, 18))
            .add("broken", Fixed.failing("no luck"))
            .add("fine", threshold(0.5))
            .repeats(3)
            .run();
    assertThat(results.table().intColumn("failed").asList()).containsExactly(3, 0);
    assertThat(results.table().intColumn("undefined").asList()).containsExactly(0, 3);
    assertThat(results.fits().rowCount()).isEqualTo(6);
    assertThat(results.toString())
        .contains("broken: 3 of 3 fits failed. The first failure: no luck")
        .contains("fine: 3 of 3 fits had no gap");
  }

  @Test
  void differencesArePairedBySplit() {
    Trials trials = Trials.on(Generators.zafar(200, 2, 1)).add("a", threshold(0));
    Results results = trials.add("same", threshold(0)).add("b", threshold(3)).run();
    Table differences = results.against("a");
    var means = results.table().doubleColumn("accuracy");
    assertThat(results.table().doubleColumn("accuracy sd").getDouble(0)).isPositive();
    assertThat(differences.doubleColumn("accuracy sd").getDouble(0)).isZero();
    assertThat(differences.doubleColumn("accuracy").getDouble(1))
        .isCloseTo(means.getDouble(2) - means.getDouble(0), within(1e-12));
  }

  @Test
  void progressRisesToOneOnTheCallingThread() {
    List<Progress> heard = new ArrayList<>();
    Thread caller = Thread.currentThread();
    halves()
        .addMajority()
        .threads(2)
        .onProgress(
            progress -> {
              assertThat(Thread.currentThread()).isSameAs(caller);
              heard.add(progress);
            })
        .run();
    assertThat(heard).extracting(Progress::fractionDone).containsExactly(0.25, 0.5, 0.75, 1.0);
  }

  @Test
  void anInterruptReachesTheRunningFits() throws InterruptedException {
    Thread caller = Thread.currentThread();
    CountDownLatch stopped = new CountDownLatch(1);
    Trials trials =
        halves()
            .repeats(1)
            .threads(2)
            .add(
                "endless",
                data -> {
                  caller.interrupt();
                  try {
                    new CountDownLatch(1).await();
                  } catch (InterruptedException e) {
                    stopped.countDown();
                  }
                  return threshold(0).fit(data);
                });
    assertThatThrownBy(trials::run).isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(stopped.await(1, TimeUnit.MINUTES)).isTrue();
  }

  @Test
  void refusesBadInputWithTheRemedy() {
    Trials one = halves().addMajority();
    assertThatIllegalArgumentException().isThrownBy(halves()::run).withMessageContaining("add");
    assertThatIllegalArgumentException()
        .isThrownBy(one::addMajority)
        .withMessageContaining("another name");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> one.sweep("t", Fixed::threshold, 1, 1))
        .withMessageContaining("repeated");
    assertThatIllegalArgumentException()
        .isThrownBy(one.repeats(1_000_000).add("t", threshold(0))::run)
        .withMessageContaining("limit");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> one.run().against("SVM"))
        .withMessageContaining("\"Majority\"");
    assertThatIllegalArgumentException()
        .isThrownBy(Trials.drawing(seed -> Fixed.STEPS.splitRows(99, seed)).addMajority()::run)
        .withMessageContaining("99 of 48");
  }
}
