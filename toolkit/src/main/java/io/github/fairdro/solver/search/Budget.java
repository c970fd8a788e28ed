package io.github.fairdro.solver.search;

import io.github.fairdro.solver.Controls;
import java.time.Duration;

/**
 * What a fit may still spend, and the reports of how far it has come. Work is counted in units of
 * about one simple operation on one row, so it is the same on every machine and in every run.
 */
final class Budget {
  /** The most work of a fit at effort 1: a few seconds on one core. */
  static final double MOST_WORK = 3e9;

  /** A cautious rate, used only to plan steps that must fit into a time limit. */
  private static final double WORK_PER_SECOND = 4e8;

  private static final long REPORT_NANOS = 100_000_000;

  private final Controls controls;
  private final Thread owner = Thread.currentThread();

  /** The time limit, or +∞. */
  private final double seconds;

  private double timeShare = 1;
  private double spent;
  private String phase = "starting";
  private double best = Double.NaN;
  private double bound;
  private double done;
  private long lastReport = System.nanoTime();

  Budget(Controls controls) {
    this.controls = controls;
    Duration limit = controls.timeLimit();
    seconds = limit == null ? Double.POSITIVE_INFINITY : Math.max(1e-9, seconds(limit));
  }

  /** Returns whether a time limit has replaced the count of work. */
  boolean timed() {
    return Double.isFinite(seconds);
  }

  /** Returns what becomes of some work, meant for effort 1, under this fit's effort or limit. */
  double scaled(double work) {
    return timed() ? Math.min(work, seconds * WORK_PER_SECOND) : work * controls.effort();
  }

  /** Makes the time run out after a share of what is left, to keep the rest for later phases. */
  void useTimeShare(double share) {
    double used = Math.min(1, used());
    timeShare = used + share * (1 - used);
  }

  void charge(WorkCounter counter) {
    spent += counter.work();
  }

  double spent() {
    return spent;
  }

  /** Returns the share of the time limit, or else of the most work, that is used. */
  double used() {
    return timed() ? seconds(controls.elapsed()) / seconds : spent / scaled(MOST_WORK);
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

  private static double seconds(Duration duration) {
    return duration.toSeconds() + 1e-9 * duration.toNanosPart();
  }
}
