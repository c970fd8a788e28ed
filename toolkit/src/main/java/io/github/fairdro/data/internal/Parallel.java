package io.github.fairdro.data.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Shares the independent tasks of loading among the threads of the caller's fork-join pool, or else
 * of the common one. Neither the results nor the failure depend on the number of threads.
 */
public final class Parallel {
  /** Fewer values than this do not repay waking another thread. */
  private static final long FEWEST_VALUES = 100_000;

  private Parallel() {}

  /**
   * Runs tasks 0 to count − 1. If some fail, it throws what the first of those threw.
   *
   * @param values about how many values each task reads
   */
  public static void run(int count, int values, IntConsumer task) {
    if ((long) count * values < FEWEST_VALUES) {
      for (int index = 0; index < count; index++) {
        task.accept(index);
      }
      return;
    }
    // The pool would replace a failure by a copy without its message, and needs heap to do so.
    Throwable[] failures = new Throwable[count];
    IntStream.range(0, count)
        .parallel()
        .forEach(
            index -> {
              try {
                task.accept(index);
              } catch (RuntimeException | Error e) {
                failures[index] = e;
              }
            });
    for (Throwable failure : failures) {
      if (failure instanceof RuntimeException exception) {
        throw exception;
      }
      if (failure instanceof Error error) {
        throw error;
      }
    }
  }

  /** Does the same, and returns the tasks' results in order. */
  public static <T> List<T> map(int count, int values, IntFunction<T> task) {
    List<T> results = new ArrayList<>(Collections.nCopies(count, null));
    run(count, values, index -> results.set(index, task.apply(index)));
    return results;
  }
}
