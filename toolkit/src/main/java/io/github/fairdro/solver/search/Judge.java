package io.github.fairdro.solver.search;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** One task's best classifier. It gives each direction its best threshold, and has it audited. */
final class Judge {
  final Instance instance;
  final Meter meter;
  final Risk risk;
  private Incumbent best;

  Judge(Instance instance, Incumbent best, Meter meter) {
    this.instance = instance;
    this.best = best;
    this.meter = meter;
    risk = new Risk(instance, meter);
  }

  Incumbent best() {
    return best;
  }

  double cutoff() {
    return best.cutoff(instance);
  }

  /**
   * Keeps a direction's best classifier if it beats the best so far. Returns a value that no better
   * threshold for this direction is below, provided that the meter is not spent.
   */
  double offer(double[] direction) {
    double length = instance.norm.of(direction);
    if (!(length > 0 && Double.isFinite(length)) || meter.stopped()) {
      return Double.POSITIVE_INFINITY;
    }
    Points points = instance.points;
    double[] unit = instance.normalised(new Plane(direction, 0)).direction();
    meter.add(points.size * (40 + 0.3 * points.dimension));
    Line line = new Line(points.scores(unit), points.mass, points.cellStart);
    return offer(unit, line, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, points.complete);
  }

  /** As {@link #offer(double[])}, for ‖w‖* = 1, a given line, and thresholds between two ends. */
  double offer(double[] unit, Line line, double from, double to, boolean audit) {
    double slack = rounding(unit);
    Sweep.Best hopeful =
        new Sweep(instance, risk, meter, line, unit, slack).best(from, to, cutoff());
    if (hopeful.value() < cutoff()) {
      Plane plane = new Plane(unit, hopeful.middle());
      if (hopeful.to() - hopeful.from() > 4 * slack) {
        keep(plane, hopeful.value(), audit);
      } else if (audit) {
        tryTie(plane, hopeful.value());
      }
    }
    if (hopeful.value() < cutoff()) {
      Sweep.Best safe =
          new Sweep(instance, risk, meter, line, unit, -slack).best(from, to, cutoff());
      if (safe.value() < cutoff()) {
        keep(new Plane(unit, safe.middle()), safe.value(), audit);
      }
    }
    return hopeful.value();
  }

  /** Returns a bound on how far the audit's arithmetic and the sweep's can disagree on a score. */
  private double rounding(double[] unit) {
    double size = instance.indicators.largestOffset(instance.sensitivity(unit), 1);
    for (int j = 0; j < unit.length; j++) {
      size += Math.abs(unit[j]) * instance.points.reach[j];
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
      if (value < cutoff() && !meter.stopped()) {
        audit(plane, intercept);
      }
    }
  }

  private void audit(Plane plane, double intercept) {
    meter.add(2_000 + instance.rows.size() * (10.0 + instance.rows.featureCount()));
    best = best.or(Incumbent.audited(instance, plane, intercept), instance);
  }
}
