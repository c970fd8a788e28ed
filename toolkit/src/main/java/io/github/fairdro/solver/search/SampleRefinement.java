package io.github.fairdro.solver.search;

import io.github.fairdro.solver.Slices;
import java.util.Arrays;

/**
 * Carries a classifier from a sample over to all the rows. The sample supplies the gradients, and
 * one pass over all the rows the true rates, so a few passes bring the true gap onto η.
 */
record SampleRefinement(Instance instance, Budget budget) {
  private static final int MOST_PASSES = 6;

  /** The threshold is swept across about this many rows on each side. */
  private static final int WINDOW_ROWS = 100_000;

  /** The descent aims this far below η, and further after each pass that ends above η. */
  private static final double FIRST_SAFETY_MARGIN = 5e-5;

  /** Returns the best classifier for all the rows that is found near the sample's best. */
  Incumbent refine(LocalSearch search, Incumbent onSample, Incumbent constant) {
    // The first pass is made even when the time is up, or the search would have been for nothing.
    // Without a quota of its own, each sweep has only the work that any sweep may overrun by.
    SearchTask task = new SearchTask(instance, constant, new WorkCounter(0, () -> false));
    SearchTask sample =
        new SearchTask(
            instance, onSample, new WorkCounter(Double.POSITIVE_INFINITY, budget::mustStop));
    Descent descent = search.resume(sample, onSample);
    double safetyMargin = 0;
    for (int pass = 1; ; pass++) {
      double[] rates = sweep(task, instance.normalised(descent.plane()));
      budget.note("fitting all rows", task.best().value(), 0);
      double excess = sample.risk.excess(rates, Double.POSITIVE_INFINITY);
      if (pass == MOST_PASSES || (pass > 1 && excess == 0) || budget.mustStop()) {
        break;
      }
      safetyMargin = pass == 1 ? FIRST_SAFETY_MARGIN : safetyMargin + excess / 2;
      descent.round(rates, safetyMargin);
    }
    budget.charge(task.counter);
    budget.charge(sample.counter);
    Plane plane = task.best().plane();
    return plane == null
        ? constant
        : constant.or(Incumbent.audited(instance, plane, task.best().intercept()), instance);
  }

  /** Offers a plane's direction with the thresholds near its own, and returns its true rates. */
  private double[] sweep(SearchTask task, Plane plane) {
    double[] unit = plane.direction();
    double halfWidth = windowAround(plane);
    double from = plane.threshold() - halfWidth;
    double to = plane.threshold() + halfWidth;
    double offset = 2 * instance.indicators.largestOffset(instance.sensitivity(unit), 1);
    double intercept = instance.intercept(new Plane(unit, 0));
    double[] scores =
        Slices.scores(instance.rows, instance.weights(unit), intercept, budget.workers);
    SortedScores sorted = SortedScores.window(instance.rows, scores, from - offset, to + offset);
    task.offer(unit, sorted, from, to, false);
    return new ThresholdSweep(instance, task.risk, task.counter, sorted, unit, 0)
        .ratesAt(plane.threshold());
  }

  private double windowAround(Plane plane) {
    double[] distances = instance.points.scores(plane.direction());
    Arrays.setAll(distances, i -> Math.abs(distances[i] - plane.threshold()));
    Arrays.sort(distances);
    double share = Math.min(1, 2.0 * WINDOW_ROWS / instance.rows.size());
    return distances[(int) (share * (distances.length - 1))];
  }
}
