package io.github.fairdro.solver.search;

import io.github.fairdro.solver.Controls;
import io.github.fairdro.solver.Stopped;
import io.github.fairdro.solver.Workers;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;

/**
 * The work, time and threads that a fit may use, and the reports of how far it has come. Work is
 * counted in units of about one simple operation on one row, so it is the same on every machine and
 * in every run.
 */
final class Budget {
  /** The most work of a fit at effort 1: a few seconds on one core. */
  static final double MOST_WORK = 3e9;

  /** A cautious rate, used only to plan steps that must fit into a time limit. */
  private static final double WORK_PER_SECOND = 4e8;

  private static final long REPORT_NANOS = 100_000_000;

  final Workers workers;
  private final Controls controls;
  private final Thread owner = Thread.currentThread();
  private double timeShare = 1;
  private double spent;
  private String phase = "starting";
  private double best = Double.NaN;
  private double bound;
  private double done;
  private long lastReport = System.nanoTime();

  Budget(Controls controls) {
    this.controls = controls;
    workers = new Workers(controls.threads());
  }

  /** Returns whether a time limit has replaced the count of work. */
  boolean timed() {
    return controls.timeLimit() != null;
  }

  /** Returns what becomes of some work, meant for effort 1, under this fit's effort or limit. */
  double scaled(double work) {
    return timed()
        ? Math.min(work, controls.limitSeconds() * WORK_PER_SECOND)
        : work * controls.effort();
  }

  /** Makes the time run out after a share of what is left, to keep the rest for later phases. */
  void useTimeShare(double share) {
    double used = Math.min(1, used());
    timeShare = used + share * (1 - used);
  }

  /**
   * Runs numbered jobs that each start from the incumbent with a quota of work, and returns the
   * best classifier of all. They are merged in order, so the number of threads changes nothing.
   */
  Incumbent run(
      Instance instance,
      Incumbent incumbent,
      int count,
      double quota,
      ObjIntConsumer<SearchTask> job) {
    SearchTask[] tasks = new SearchTask[count];
    workers.run(
        count,
        index -> {
          // Made by the thread that uses it, so that no two threads write to one cache line.
          tasks[index] =
              new SearchTask(instance, incumbent, new WorkCounter(quota, this::mustStop));
          job.accept(tasks[index], index);
        });
    Incumbent best = incumbent;
    for (SearchTask task : tasks) {
      best = best.or(task.best(), instance);
      charge(task.counter);
    }
    return best;
  }

  /**
   * Runs the numbered parts of a step of preparation, on all threads if it is {@code shared}.
   *
   * @throws Stopped if the fit must stop before the last part has begun
   */
  void prepare(boolean shared, int count, IntConsumer part) {
    new Workers(shared ? controls.threads() : 1, this::checkpoint).run(count, part);
  }

  /** Throws {@link Stopped} if the time is up or the fit was interrupted. */
  void checkpoint() {
    controls.checkpoint();
  }

  void charge(WorkCounter counter) {
    spent += counter.work();
  }

  double spent() {
    return spent;
  }

  /** Returns the share of the time limit, or else of the most work, that is used. */
  double used() {
    return timed()
        ? controls.elapsedSeconds() / controls.limitSeconds()
        : spent / scaled(MOST_WORK);
  }

  boolean exhausted() {
    return mustStop() || used() >= 1;
  }

  /** Returns whether to stop at once. Any thread may ask; the fit's own thread also reports. */
  boolean mustStop() {
    if (Thread.currentThread().equals(owner) && System.nanoTime() - lastReport >= REPORT_NANOS) {
      report();
    }
    return controls.mustStop() || (timed() && used() >= timeShare);
  }

  /** Sets what the next report will say. */
  void note(String phase, double best, double bound) {
    this.phase = phase;
    this.best = best;
    this.bound = bound;
  }

  /** Makes the reports say that at least a share of the fit is done. */
  void noteDone(double share) {
    done = Math.max(done, Math.min(1, share));
  }

  void report() {
    lastReport = System.nanoTime();
    noteDone(used());
    controls.report(phase, best, bound, done);
  }
}
