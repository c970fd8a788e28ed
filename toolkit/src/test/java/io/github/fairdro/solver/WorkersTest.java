package io.github.fairdro.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class WorkersTest {
  @Test
  void runsEveryTaskOnceInEveryCall() {
    Workers workers = new Workers(3);
    int[] runs = new int[7];
    for (int call = 1; call <= 500; call++) {
      workers.run(runs.length, task -> runs[task]++);
      assertThat(runs).containsOnly(call);
    }
  }

  @Test
  void tasksMayRunFurtherTasks() {
    Workers workers = new Workers(2);
    AtomicInteger runs = new AtomicInteger();
    workers.run(4, outer -> workers.run(5, inner -> runs.incrementAndGet()));
    assertThat(runs).hasValue(20);
  }

  @Test
  void handsAFailureToTheCallerAsItIs() {
    IllegalStateException failure = new IllegalStateException("a task failed");
    assertThatThrownBy(
            () ->
                new Workers(2)
                    .run(
                        4,
                        task -> {
                          throw failure;
                        }))
        .isSameAs(failure);
  }

  @Test
  void finishesWhenInterruptedAndKeepsTheFlag() {
    AtomicInteger runs = new AtomicInteger();
    Thread.currentThread().interrupt();
    new Workers(2).run(50, task -> runs.incrementAndGet());
    assertThat(Thread.interrupted()).isTrue();
    assertThat(runs).hasValue(50);
  }
}
