package io.github.fairdro.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;

/**
 * Runs numbered tasks on a few threads. A result is the same on any number of threads as long as
 * the tasks are cut without regard to that number, and their results are combined in task order.
 */
public final class Workers {
  private static final ExecutorService POOL =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "fairdro-worker");
            thread.setDaemon(true);
            return thread;
          });

  private final int threads;

  public Workers(int threads) {
    this.threads = threads;
  }

  /** Runs tasks 0 to count − 1, with the calling thread's help, and waits for all of them. */
  public void run(int count, IntConsumer task) {
    AtomicInteger next = new AtomicInteger();
    Runnable drain =
        () -> {
          for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
            task.accept(index);
          }
        };
    List<CompletableFuture<?>> others = new ArrayList<>();
    for (int thread = 1; thread < Math.min(threads, count); thread++) {
      others.add(CompletableFuture.runAsync(drain, POOL));
    }
    try {
      drain.run();
    } finally {
      others.forEach(CompletableFuture::join);
    }
  }
}
