package io.github.fairdro.solver.search;

import io.github.fairdro.solver.Controls;
import java.time.Duration;

/**
 * What a fit may still spend, and the reports of how far it has come. Work is counted in units of
 * about one simple operation on one row, so it is the same on every machine and in every run.
 */
final class Budget {
  private static final long REPORT_NANOS = 100_000_000;

  private final Controls controls;
  private final Thread owner = Thread.currentThread();
  private double allowed = Double.POSITIVE_INFINITY;
  private double timeShare = 1;
  private double spent;
  private String phase = "starting";
  private double best = Double.NaN;
  private double bound;
  private long lastReport = System.nanoTime();

  Budget(Controls controls) {
    this.controls = controls;
  }

  /** Sets the work of the whole fit at effort 1. A time limit replaces it. */
  void allow(double work) {
    allowed = controls.timeLimit() == null ? work * controls.effort() : Double.POSITIVE_INFINITY;
  }

  /** Makes the time run out at a share of the limit, to keep the rest for a later phase. */
  void useTimeShare(double share) {
    timeShare = share;
  }

  void charge(Meter meter) {
    spent += meter.work();
  }

  double spent() {
    return spent;
  }

  double left() {
    return Math.max(0, allowed - spent);
  }

  boolean exhausted() {
    return mustStop() || spent >= allowed;
  }

  /** Returns whether to stop at once. Any thread may ask; the fit's own thread also reports. */
  boolean mustStop() {
    if (Thread.currentThread().equals(owner) && System.nanoTime() - lastReport >= REPORT_NANOS) {
      report();
    }
    return controls.mustStop() || (timeShare < 1 && timeUsed() >= timeShare);
  }

  /** Sets what the next report will say. */
  void note(String phase, double best, double bound) {
    this.phase = phase;
    this.best = best;
    this.bound = bound;
  }

  void report() {
    lastReport = System.nanoTime();
    double done = controls.timeLimit() == null ? spent / Math.max(1, allowed) : timeUsed();
    controls.report(phase, best, bound, Math.min(1, done));
  }

  private double timeUsed() {
    Duration limit = controls.timeLimit();
    return limit == null ? 0 : seconds(controls.elapsed()) / Math.max(1e-9, seconds(limit));
  }

  private static double seconds(Duration duration) {
    return duration.toSeconds() + 1e-9 * duration.toNanosPart();
  }
}
