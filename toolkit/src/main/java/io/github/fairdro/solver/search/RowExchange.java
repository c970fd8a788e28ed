package io.github.fairdro.solver.search;

import io.github.fairdro.problem.Norm;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A walk from one set of errors to the next, by linear programs. The best classifiers often have d
 * + 1 points almost exactly on their margins, in a region too small for annealing to hit.
 *
 * <p>A step asks for the plane of widest margin that gets one more point right, and turns on no
 * indicator near the present plane. If that plane is no good, a point that supports it is given up.
 * The programs only propose: each plane is judged by its exact rates.
 */
final class RowExchange {
  /** A step sorts the points and solves dense programs, which pays only up to these sizes. */
  private static final int MOST_POINTS = 2_000;

  private static final int MOST_COLUMNS = 30;

  /** A program holds so many of the nearest indicators for each column. */
  private static final int HELD_PER_COLUMN = 6;

  private static final int MOST_GIVEN_UP = 3;

  /** The error to be corrected is on average this far down the list, nearest first. */
  private static final double MEAN_RANK = 3;

  /** In units of an average point's share of the objective. */
  private static final double TEMPERATURE = 0.2;

  /** An indicator without a margin gets this share of the largest, so that it is strictly off. */
  private static final double LEAST_MARGIN = 1e-3;

  /** A gain below this share of the largest margin is rounding. */
  private static final double NO_GAIN = 1e-9;

  /** One point's indicator, which is off while −sign · (score − threshold) ≥ margin. */
  private record Condition(int point, double sign, double margin, double distance) {}

  private final SearchTask task;
  private final Instance instance;
  private final DistinctRows points;
  private final SplittableRandom random;
  private final Tableau tableau;
  private final List<Condition> held = new ArrayList<>();
  private final List<Condition> errors = new ArrayList<>();
  private double value;

  RowExchange(SearchTask task, SplittableRandom random) {
    this.task = task;
    this.random = random;
    instance = task.instance;
    points = instance.points;
    tableau = new Tableau(task.counter);
  }

  /** The widest margin is a linear program in ‖w‖₁, the dual of the default ground norm. */
  static boolean suits(Instance instance) {
    return instance.norm == Norm.L1
        && instance.points.size <= MOST_POINTS
        && instance.points.dimension <= MOST_COLUMNS;
  }

  /** Walks from a plane with ‖w‖* = 1 until the quota of work is spent. */
  void run(Plane start) {
    moveTo(start, task.risk.error(instance.rates(start)));
    while (!task.counter.spent() && !errors.isEmpty()) {
      step();
    }
  }

  private void step() {
    List<Condition> wanted = new ArrayList<>(held);
    wanted.add(errors.get((int) (MEAN_RANK * exponential()) % errors.size()));
    double level = value + TEMPERATURE * exponential() * task.risk.meanCost / points.size;
    for (int givenUp = 0; givenUp <= MOST_GIVEN_UP && !wanted.isEmpty(); givenUp++) {
      Plane widest = widestMargin(wanted);
      if (accepts(widest, level)) {
        return;
      }
      Condition dropped = drawSupport(wanted);
      wanted.removeIf(each -> each.point == dropped.point && each.sign == dropped.sign);
    }
  }

  private double exponential() {
    return -StrictMath.log(1 - random.nextDouble());
  }

  /** Minimises ‖w‖₁ under the conditions, as the dual of: max Σ λ·margin, |Σ λ·sign·x| ≤ 1. */
  private Plane widestMargin(List<Condition> conditions) {
    int d = points.dimension;
    int rows = 2 * d + 2;
    tableau.reset(rows, conditions.size());
    for (int j = 0; j <= d; j++) {
      for (int at = 0; at < conditions.size(); at++) {
        Condition each = conditions.get(at);
        double entry = j < d ? points.columns[j][each.point] / points.spread[j] : -1;
        tableau.entries[2 * j][at] = -each.sign * entry;
        tableau.entries[2 * j + 1][at] = each.sign * entry;
        tableau.gain[at] = each.margin;
      }
      double capacity = j < d ? 1 / points.spread[j] : Tableau.PERTURBATION;
      tableau.capacity[2 * j] = capacity;
      tableau.capacity[2 * j + 1] = capacity;
    }
    task.counter.add(2.0 * rows * conditions.size());
    tableau.solve(
        NO_GAIN * instance.indicators.largestOffset(1, 1), Tableau.MOST_PIVOTS_PER_ROW * rows);
    double[] prices = tableau.prices();
    double[] direction = new double[d];
    for (int j = 0; j < d; j++) {
      direction[j] = (prices[2 * j] - prices[2 * j + 1]) / points.spread[j];
    }
    return new Plane(direction, prices[2 * d] - prices[2 * d + 1]);
  }

  /** Draws by the last program's λ, from all the conditions but the last. */
  private Condition drawSupport(List<Condition> conditions) {
    double[] factors = tableau.solution();
    int drawn = 0;
    double total = 0;
    for (int at = 0; at < factors.length - 1; at++) {
      total += factors[at];
      drawn = random.nextDouble() * total < factors[at] ? at : drawn;
    }
    return conditions.get(drawn);
  }

  /** Moves to a plane if it meets the constraint, with an objective of at most a level. */
  private boolean accepts(Plane plane, double level) {
    double length = instance.length(plane.direction());
    if (!(length > 0 && Double.isFinite(length))) {
      return false;
    }
    Plane unit = plane.over(length);
    double[] rates = instance.rates(unit);
    task.counter.add(points.size * (2 + 0.15 * points.dimension));
    double error = task.risk.error(rates);
    if (error > level || task.risk.excess(rates, 0) > 0) {
      return false;
    }
    if (error < task.cutoff()) {
      task.offer(unit.direction());
    }
    moveTo(unit, error);
    return true;
  }

  /** Lists the errors of a plane and the indicators that it just keeps off, nearest first. */
  private void moveTo(Plane unit, double error) {
    value = error;
    held.clear();
    errors.clear();
    Indicators indicators = instance.indicators;
    double[] scores = points.scores(unit.direction());
    double sensitivity = instance.sensitivity(unit.direction());
    double least = LEAST_MARGIN * indicators.largestOffset(sensitivity, 1);
    for (int k = 0; k < indicators.count; k++) {
      int cell = indicators.cell[k];
      double offset = indicators.offset(k, sensitivity, 1);
      for (int i = points.cellStart[cell]; i < points.cellStart[cell + 1]; i++) {
        double slack = indicators.sign[k] * (unit.threshold() - scores[i]) - offset;
        if (slack >= 0 || k == indicators.errorOf(cell)) {
          (slack >= 0 ? held : errors)
              .add(new Condition(i, indicators.sign[k], Math.max(least, offset), Math.abs(slack)));
        }
      }
    }
    held.sort(Comparator.comparingDouble(Condition::distance));
    errors.sort(Comparator.comparingDouble(Condition::distance));
    int kept = Math.min(held.size(), HELD_PER_COLUMN * (points.dimension + 2));
    held.subList(kept, held.size()).clear();
    task.counter.add(100.0 * instance.pairs());
  }
}
