package io.github.fairdro.solver.search;

import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * One thread's piece of the search, with its quota of work and its best classifier. It gives each
 * direction that is offered its best threshold, and keeps the result if the audit confirms it.
 */
final class SearchTask {
  final Instance instance;
  final WorkCounter counter;
  final Risk risk;
  private Incumbent best;

  SearchTask(Instance instance, Incumbent best, WorkCounter counter) {
    this.instance = instance;
    this.best = best;
    this.counter = counter;
    risk = new Risk(instance, counter);
  }

  Incumbent best() {
    return best;
  }

  double cutoff() {
    return best.cutoff(instance);
  }

  /**
   * Keeps a direction's best classifier if it beats the best so far. Returns a lower bound on the
   * value of its thresholds that beat the best, which holds unless the search was cut short.
   */
  double offer(double[] direction) {
    double length = instance.norm.of(direction);
    if (!(length > 0 && Double.isFinite(length)) || counter.stopped()) {
      return Double.POSITIVE_INFINITY;
    }
    DistinctRows points = instance.points;
    double[] unit = instance.normalised(new Plane(direction, 0)).direction();
    counter.add(points.size * (40 + 0.3 * points.dimension));
    SortedScores sorted = new SortedScores(points.scores(unit), points.mass, points.cellStart);
    return offer(unit, sorted, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, points.complete);
  }

  /** As {@link #offer(double[])}, for ‖w‖* = 1, given scores, and thresholds between two ends. */
  double offer(double[] unit, SortedScores sorted, double from, double to, boolean audit) {
    double slack = rounding(unit);
    ThresholdSweep.BestInterval optimistic =
        new ThresholdSweep(instance, risk, counter, sorted, unit, slack).best(from, to, cutoff());
    if (optimistic.value() < cutoff()) {
      Plane plane = new Plane(unit, optimistic.middle());
      if (optimistic.to() - optimistic.from() > 4 * slack) {
        keep(plane, optimistic.value(), audit);
      } else if (audit) {
        tryTie(plane, optimistic.value());
      }
    }
    if (optimistic.value() < cutoff()) {
      ThresholdSweep.BestInterval pessimistic =
          new ThresholdSweep(instance, risk, counter, sorted, unit, -slack)
              .best(from, to, cutoff());
      if (pessimistic.value() < cutoff()) {
        keep(new Plane(unit, pessimistic.middle()), pessimistic.value(), audit);
      }
    }
    return optimistic.value();
  }

  /** Returns a bound on how far the audit's arithmetic and the sweep's can disagree on a score. */
  private double rounding(double[] unit) {
    double size = instance.indicators.largestOffset(instance.sensitivity(unit), 1);
    for (int j = 0; j < unit.length; j++) {
      size += Math.abs(unit[j]) * instance.points.largestEntry[j];
    }
    return 4 * (unit.length + 8) * Math.ulp(1.0) * size;
  }

  private void keep(Plane plane, double value, boolean audit) {
    double intercept = instance.intercept(plane);
    if (audit) {
      audit(plane, intercept);
    } else {
      best = new Incumbent(value, instance.weights(plane.direction()), intercept, plane);
    }
  }

  /** The best interval is a single number, up to rounding: tries the doubles that it may be. */
  private void tryTie(Plane plane, double value) {
    double middle = instance.intercept(plane);
    double round = BigDecimal.valueOf(middle).setScale(12, RoundingMode.HALF_EVEN).doubleValue();
    double dyadic = Math.rint(middle * 0x1p36) / 0x1p36;
    for (double intercept :
        new double[] {dyadic, round, middle, Math.nextUp(round), Math.nextDown(round)}) {
      if (value < cutoff() && !counter.stopped()) {
        audit(plane, intercept);
      }
    }
  }

  private void audit(Plane plane, double intercept) {
    counter.add(instance.auditWork());
    best = best.or(Incumbent.audited(instance, plane, intercept), instance);
  }
}
