package io.github.fairdro.solver.convex;

import io.github.fairdro.solver.Controls;

/** Tells the listener how a fit or a path of fits is going, a few times a second. */
final class ProgressReporter {
  private static final long INTERVAL_NANOS = 100_000_000;

  private final Controls controls;
  private final int fits;
  private int finished;
  private double fraction;
  private long due = System.nanoTime();

  ProgressReporter(Controls controls, int fits) {
    this.controls = controls;
    this.fits = fits;
  }

  /** Reports if it is time to. The fraction is of the present fit, and is never shown to fall. */
  void report(String phase, BestFeasible best, double fraction) {
    this.fraction = Math.max(this.fraction, fraction);
    long now = System.nanoTime();
    if (now - due >= 0) {
      due = now + INTERVAL_NANOS;
      controls.report(phase, best.loss(), best.bound(), (finished + this.fraction) / fits);
    }
  }

  void finish(BestFeasible best) {
    finished++;
    fraction = 0;
    String phase = fits == 1 ? "done" : "radius " + finished + " of " + fits + " done";
    controls.report(phase, best.loss(), best.bound(), (double) finished / fits);
  }
}
