package io.github.fairdro.solver.search;

import java.util.Arrays;

/**
 * The best threshold for one direction, exactly.
 *
 * <p>The rates change only at breakpoints, which cut the axis into intervals. Over a run of
 * intervals each rate is lowest at one end, and the objective and the constraints grow with the
 * rates, so one evaluation can rule out the whole run. That matters where an evaluation is a linear
 * program.
 */
final class ThresholdSweep {
  /** The widest interval of thresholds with the best value; the value is +∞ if there is none. */
  record BestInterval(double value, double from, double to) {
    double middle() {
      return from / 2 + to / 2;
    }
  }

  private static final BestInterval NONE = new BestInterval(Double.POSITIVE_INFINITY, 0, 0);

  /** So many evenly spaced intervals are tried first, to have a value to prune with. */
  private static final int PROBES = 8;

  /** A sweep may pass its task's quota by this much work; only flips with many groups need it. */
  private static final double MOST_OVERRUN = 1e8;

  private final Indicators indicators;
  private final double tolerance;
  private final Risk risk;
  private final WorkCounter counter;
  private final SortedScores sorted;
  private final double[] offsets;
  private final double[] rates;
  private double[] breaks = new double[0];
  private double workAtStart;
  private double cutoff;
  private BestInterval best = NONE;
  private BestInterval run = NONE;

  /**
   * Prepares the sweep of a direction with ‖w‖* = 1.
   *
   * @param slack taken off every offset: above 0 it decides close calls in the classifier's favour,
   *     below 0 against it
   */
  ThresholdSweep(
      Instance instance,
      Risk risk,
      WorkCounter counter,
      SortedScores sorted,
      double[] direction,
      double slack) {
    this.risk = risk;
    this.counter = counter;
    this.sorted = sorted;
    indicators = instance.indicators;
    tolerance = instance.tolerance;
    rates = new double[indicators.count];
    offsets = new double[indicators.count];
    double sensitivity = instance.sensitivity(direction);
    Arrays.setAll(offsets, k -> indicators.offset(k, sensitivity, 1) - slack);
  }

  /**
   * Returns the best thresholds between two ends, if their value is below a cutoff. Beyond the
   * outermost breakpoints lie the constant classifiers, which are left out. The answer is only the
   * best so far if the fit must stop or the quota is far overspent.
   */
  BestInterval best(double from, double to, double below) {
    breaks = breakpoints(from, to);
    cutoff = below;
    workAtStart = counter.work();
    int intervals = breaks.length - 1;
    for (int probe = 1; intervals > 4 * PROBES && probe < PROBES; probe++) {
      int at = (int) ((long) intervals * probe / PROBES);
      cutoff = Math.min(cutoff, bound(at, at + 1) + tolerance);
    }
    if (intervals > 0) {
      search(0, intervals);
    }
    return best;
  }

  /** Returns every indicator's rate at a threshold. */
  double[] ratesAt(double threshold) {
    fillRates(threshold, threshold);
    return rates.clone();
  }

  private double[] breakpoints(double from, double to) {
    int most = 2;
    for (int cell : indicators.cell) {
      most += sorted.scores(cell).length;
    }
    double[] all = new double[most];
    int count = 0;
    for (int k = 0; k < offsets.length; k++) {
      for (double score : sorted.scores(indicators.cell[k])) {
        all[count] = score + indicators.sign[k] * offsets[k];
        count +=
            all[count] > from && all[count] < to && (count == 0 || all[count] != all[count - 1])
                ? 1
                : 0;
      }
    }
    if (Double.isFinite(from) && Double.isFinite(to)) {
      all[count++] = from;
      all[count++] = to;
    }
    Arrays.sort(all, 0, count);
    int distinct = 0;
    for (int at = 0; at < count; at++) {
      if (distinct == 0 || all[at] > all[distinct - 1]) {
        all[distinct++] = all[at];
      }
    }
    counter.add(3.0 * most + 25.0 * count);
    return Arrays.copyOf(all, distinct);
  }

  /** Visits, from left to right, the intervals between two breakpoints that may be best. */
  private void search(int first, int last) {
    boolean stops =
        counter.stopped() || (counter.left() < 0 && counter.work() > workAtStart + MOST_OVERRUN);
    double value = stops ? Double.POSITIVE_INFINITY : bound(first, last);
    if (value == Double.POSITIVE_INFINITY) {
      return;
    }
    if (last - first > 1) {
      int middle = (first + last) >>> 1;
      search(first, middle);
      search(middle, last);
      return;
    }
    boolean continues = run.to() == breaks[first] && run.value() <= value + tolerance;
    run = new BestInterval(value, continues ? run.from() : breaks[first], breaks[last]);
    if (value < best.value() - tolerance || run.to() - run.from() > best.to() - best.from()) {
      best = run;
    }
    cutoff = Math.min(cutoff, value + tolerance);
  }

  private double bound(int first, int last) {
    fillRates(breaks[first] / 2 + breaks[first + 1] / 2, breaks[last - 1] / 2 + breaks[last] / 2);
    return risk.value(rates, cutoff);
  }

  /** Sets each rate to its least over the thresholds from low to high. */
  private void fillRates(double low, double high) {
    for (int k = 0; k < rates.length; k++) {
      double edge = indicators.sign[k] > 0 ? high - offsets[k] : low + offsets[k];
      rates[k] = sorted.share(indicators.cell[k], indicators.sign[k], edge);
    }
    counter.add(30.0 * rates.length);
  }
}
