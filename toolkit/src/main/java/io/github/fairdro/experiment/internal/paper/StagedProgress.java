package io.github.fairdro.experiment.internal.paper;

import io.github.fairdro.experiment.internal.Schedule;

/** Joins the progress of several runs, one after the other, into that of one experiment. */
final class StagedProgress {
  private final Schedule whole;
  private final double totalWork;
  private final long start = System.nanoTime();
  private double workBefore;

  StagedProgress(Schedule whole, double totalWork) {
    this.whole = whole;
    this.totalWork = totalWork;
  }

  /** Returns the schedule of the next run, which does so much of the total work. */
  Schedule next(String name, double work) {
    double before = workBefore;
    workBefore += work;
    return whole.withListener(
        part -> {
          double done = Math.min(1, (before + work * part.fractionDone()) / totalWork);
          whole.report(name + ", " + part.phase(), done, start);
        });
  }
}
