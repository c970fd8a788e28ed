package io.github.fairdro.solver.search;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.solver.Workers;
import java.util.Arrays;

/**
 * Carries a classifier from a sample over to all the rows. The sample supplies the gradients, and
 * one pass over all the rows the true rates, so a few passes bring the true gap onto η.
 */
final class AllRows {
  private static final int MOST_PASSES = 6;

  /** The threshold is swept across about this many rows on each side. */
  private static final int WINDOW_ROWS = 100_000;

  /** The aim is this far below η, and further after each pass that misses it. */
  private static final double FIRST_CAUTION = 5e-5;

  private static final int CHUNK_ROWS = 65_536;

  private final Instance instance;
  private final Budget budget;
  private final Workers workers;
  private final double[] scores;

  AllRows(Instance instance, Budget budget, Workers workers) {
    this.instance = instance;
    this.budget = budget;
    this.workers = workers;
    scores = new double[instance.rows.size()];
  }

  /** Returns the best classifier for all the rows that is found near the sample's best. */
  Incumbent refine(LocalSearch search, Incumbent onSample, Incumbent constant) {
    // The first pass is made even when the time is up, or the search would have been for nothing.
    Judge judge = new Judge(instance, constant, Meter.unlimited());
    Judge sample =
        new Judge(instance, onSample, new Meter(Double.POSITIVE_INFINITY, budget::mustStop));
    Descent descent = search.resume(sample, onSample);
    double caution = 0;
    for (int pass = 1; ; pass++) {
      double[] rates = sweep(judge, instance.normalised(descent.plane()));
      budget.note("fitting all rows", judge.best().value(), 0);
      double excess = sample.risk.excess(rates, Double.POSITIVE_INFINITY);
      if (pass == MOST_PASSES || (pass > 1 && excess == 0) || budget.mustStop()) {
        break;
      }
      caution = pass == 1 ? FIRST_CAUTION : caution + excess / 2;
      descent.round(rates, caution);
    }
    budget.charge(judge.meter);
    budget.charge(sample.meter);
    Plane plane = judge.best().plane();
    return plane == null
        ? constant
        : constant.or(Incumbent.audited(instance, plane, judge.best().intercept()), instance);
  }

  /** Offers a plane's direction with the thresholds near its own, and returns its true rates. */
  private double[] sweep(Judge judge, Plane plane) {
    double[] unit = plane.direction();
    double reach = windowAround(plane);
    double from = plane.threshold() - reach;
    double to = plane.threshold() + reach;
    double offset = 2 * instance.indicators.largestOffset(instance.sensitivity(unit), 1);
    Line line = line(unit, from - offset, to + offset);
    judge.offer(unit, line, from, to, false);
    return new Sweep(instance, judge.risk, judge.meter, line, unit, 0).ratesAt(plane.threshold());
  }

  private double windowAround(Plane plane) {
    double[] distances = instance.points.scores(plane.direction());
    Arrays.setAll(distances, i -> Math.abs(distances[i] - plane.threshold()));
    Arrays.sort(distances);
    double share = Math.min(1, 2.0 * WINDOW_ROWS / scores.length);
    return distances[(int) (share * (distances.length - 1))];
  }

  /** Returns the line of a direction on all the rows, exact for scores between two ends. */
  private Line line(double[] direction, double from, double to) {
    Rows rows = instance.rows;
    double[] weights = instance.weights(direction);
    double intercept = instance.intercept(new Plane(direction, 0));
    workers.run(
        (scores.length + CHUNK_ROWS - 1) / CHUNK_ROWS,
        chunk -> {
          int end = (int) Math.min(scores.length, (chunk + 1L) * CHUNK_ROWS);
          rows.score(weights, intercept, chunk * CHUNK_ROWS, end, scores);
        });
    return Line.window(rows, scores, from, to);
  }
}
