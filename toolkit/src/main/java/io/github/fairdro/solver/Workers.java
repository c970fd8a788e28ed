package io.github.fairdro.solver;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs numbered tasks on a few threads. A result is the same on any number of threads as long as
 * the tasks are cut without regard to that number, and their results are combined in task order.
 */
public final class Workers {
  /** Starts with the first task that is shared, which a small fit never has. */
  private static final class Pool {
    static final ExecutorService THREADS =
        Executors.newCachedThreadPool(
            task -> {
              Thread thread = new Thread(task, "fairdro-worker");
              thread.setDaemon(true);
              return thread;
            });
  }

  /**
   * How long a thread polls before it sleeps. An engine's passes follow each other sooner than a
   * sleeping thread wakes.
   */
  private static final long PATIENCE_NANOS = 200_000;

  private final int threads;
  private final Runnable checkpoint;
  private final AtomicInteger helpers = new AtomicInteger();
  private volatile @Nullable Job latest;

  public Workers(int threads) {
    this(threads, () -> {});
  }

  /** Takes a check that runs before each task, on any thread, and may throw {@link Stopped}. */
  public Workers(int threads, Runnable checkpoint) {
    this.threads = threads;
    this.checkpoint = checkpoint;
  }

  /** Runs that check. A long task calls it now and then. */
  public void checkpoint() {
    checkpoint.run();
  }

  /** Runs tasks 0 to count − 1, with the calling thread's help, and waits for all of them. */
  public void run(int count, IntConsumer task) {
    int wanted = Math.min(threads, count) - 1;
    if (wanted <= 0) {
      for (int index = 0; index < count; index++) {
        checkpoint();
        task.accept(index);
      }
      return;
    }
    Job job = new Job(count, ((IntConsumer) index -> checkpoint()).andThen(task));
    latest = job;
    while (helpers.get() < wanted) {
      helpers.incrementAndGet();
      Pool.THREADS.execute(this::help);
    }
    job.drain();
    job.await();
  }

  /** Runs two tasks, side by side if there are threads for it. */
  public void runBoth(Runnable first, Runnable second) {
    run(2, index -> (index == 0 ? first : second).run());
  }

  private void help() {
    Job done = null;
    for (long idleSince = System.nanoTime(); ; Thread.onSpinWait()) {
      Job job = latest;
      if (job != null && job != done) {
        job.drain();
        done = job;
        idleSince = System.nanoTime();
      } else if (System.nanoTime() - idleSince > PATIENCE_NANOS) {
        helpers.decrementAndGet();
        // A job posted just before the count fell has asked for no new helper.
        if (latest == done) {
          return;
        }
        helpers.incrementAndGet();
      }
    }
  }

  /** The tasks of one call. Nobody waits for a helper that has not taken one. */
  private static final class Job {
    private final int count;
    private final IntConsumer task;
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicInteger unfinished;
    private final CompletableFuture<Boolean> finished = new CompletableFuture<>();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    Job(int count, IntConsumer task) {
      this.count = count;
      this.task = task;
      unfinished = new AtomicInteger(count);
    }

    void drain() {
      for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
        try {
          if (failure.get() == null) {
            task.accept(index);
          }
        } catch (RuntimeException | Error e) {
          failure.compareAndSet(null, e);
        } finally {
          if (unfinished.decrementAndGet() == 0) {
            finished.complete(true);
          }
        }
      }
    }

    /** Waits even if interrupted, and leaves the flag set, so that no task outlives the call. */
    void await() {
      long since = System.nanoTime();
      while (!finished.isDone() && System.nanoTime() - since < PATIENCE_NANOS) {
        Thread.onSpinWait();
      }
      finished.join();
      Throwable thrown = failure.get();
      if (thrown instanceof Error error) {
        throw error;
      }
      if (thrown instanceof RuntimeException exception) {
        throw exception;
      }
    }
  }
}
