package io.github.fairdro.solver.search;

import java.util.function.BooleanSupplier;

/** Counts the work of one task against its quota, and looks at the clock now and then. */
final class WorkCounter {
  /** The work between two looks at the clock: a small fraction of a millisecond. */
  private static final double CLOCK_INTERVAL = 1e5;

  private final double quota;
  private final BooleanSupplier mustStop;
  private double work;
  private double nextLook;
  private boolean stopped;

  WorkCounter(double quota, BooleanSupplier mustStop) {
    this.quota = quota;
    this.mustStop = mustStop;
  }

  /** Returns a counter for a step that has to be finished. */
  static WorkCounter unlimited() {
    return new WorkCounter(Double.POSITIVE_INFINITY, () -> false);
  }

  void add(double units) {
    work += units;
  }

  double work() {
    return work;
  }

  /** Returns the part of the quota that is not used yet. */
  double left() {
    return quota - work;
  }

  /** Returns whether the quota is used up or the fit must stop. */
  boolean spent() {
    return work >= quota || stopped();
  }

  /** Returns whether the time is up or the fit was interrupted. */
  boolean stopped() {
    if (!stopped && work >= nextLook) {
      nextLook = work + CLOCK_INTERVAL;
      stopped = mustStop.getAsBoolean();
    }
    return stopped;
  }
}
