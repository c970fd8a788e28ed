package io.github.fairdro.experiment.internal;

import static io.github.fairdro.data.internal.Words.refusal;

import io.github.fairdro.data.internal.Words;
import io.github.fairdro.problem.Progress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/** How an experiment runs: its seed, its threads and who hears of its progress. */
public record Schedule(long seed, int threads, Consumer<Progress> listener) {
  public Schedule {
    if (threads < 1) {
      throw refusal("The number of threads must be at least 1, but is %d.", threads);
    }
    Objects.requireNonNull(listener, "listener");
  }

  public static Schedule standard() {
    return new Schedule(1, Runtime.getRuntime().availableProcessors(), progress -> {});
  }

  public Schedule withSeed(long other) {
    return new Schedule(other, threads, listener);
  }

  public Schedule withThreads(int other) {
    return new Schedule(seed, other, listener);
  }

  public Schedule withListener(Consumer<Progress> other) {
    return new Schedule(seed, threads, other);
  }

  /** Returns the seed of a numbered part. Close seeds and close numbers give unrelated results. */
  public static long derive(long seed, int part) {
    return new SplittableRandom(new SplittableRandom(seed).nextLong() + part).nextLong();
  }

  /**
   * Runs fits 0 to count − 1 and returns their results in order. The listener is called on this
   * thread, and an interrupt of this thread reaches the running fits.
   */
  public <T> List<T> run(int count, IntFunction<T> fit) {
    if (threads == 1) {
      return collect(count, fit);
    }
    ExecutorService pool = Executors.newFixedThreadPool(threads, Schedule::daemon);
    try {
      List<Future<T>> futures = new ArrayList<>();
      for (int index = 0; index < count; index++) {
        int number = index;
        futures.add(pool.submit(() -> fit.apply(number)));
      }
      return collect(count, index -> await(futures.get(index)));
    } finally {
      pool.shutdownNow();
    }
  }

  private <T> List<T> collect(int count, IntFunction<T> result) {
    long start = System.nanoTime();
    List<T> results = new ArrayList<>();
    while (results.size() < count) {
      results.add(result.apply(results.size()));
      // An interrupted fit returns its best so far, which must not pass for a result.
      if (Thread.currentThread().isInterrupted()) {
        throw cancelled();
      }
      String phase = Words.format("%,d of %s", results.size(), Words.count(count, "fit"));
      report(phase, (double) results.size() / count, start);
    }
    return results;
  }

  public void report(String phase, double fractionDone, long startNanos) {
    Duration elapsed = Duration.ofNanos(System.nanoTime() - startNanos);
    listener.accept(new Progress(phase, Double.NaN, Double.NaN, fractionDone, elapsed));
  }

  private static <T> T await(Future<T> future) {
    try {
      return future.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw cancelled();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }

  private static CancellationException cancelled() {
    return new CancellationException("The experiment was interrupted before its last fit.");
  }

  private static Thread daemon(Runnable task) {
    Thread thread = new Thread(task, "fairdro-experiment");
    thread.setDaemon(true);
    return thread;
  }
}
