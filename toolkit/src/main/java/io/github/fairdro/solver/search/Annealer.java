package io.github.fairdro.solver.search;

import io.github.fairdro.solver.algebra.Vectors;
import java.util.SplittableRandom;

/**
 * Simulated annealing on the energy error + price · (excess of the gap over η), both exact. A step
 * either changes one weight, turning the plane about a point that is near it, or adds a multiple of
 * the difference of two earlier states, as differential evolution does. Either costs one pass over
 * the scores.
 */
final class Annealer {
  /** Step sizes adapt until this share of the steps is accepted. */
  private static final double ACCEPTED_SHARE = 0.25;

  /** Temperatures are in units of an average row's share of the objective. */
  private static final double FINAL_TEMPERATURE = 0.13;

  /** The share of the steps that follow the difference of two earlier states. */
  private static final double DIFFERENCE_SHARE = 0.4;

  private static final int HISTORY_SIZE = 16;

  /** A column whose weight is 0 is drawn again up to this many times. */
  private static final int REDRAWS = 4;

  /** The steps between two fresh computations of the scores, for each column. */
  private static final int BLOCK_PER_COLUMN = 8;

  private final Instance instance;
  private final SearchTask task;
  private final DistinctRows points;
  private final SplittableRandom random;
  private final int dimension;
  private final double stepWork;

  /** The size of a step along each column, then of the threshold, then along a difference. */
  private final double[] stepSize;

  private final double[] rates;
  private final ChainState[] history = new ChainState[HISTORY_SIZE];
  private int remembered;
  private ChainState state;
  private ChainState trial;
  private double error;
  private double excess;

  /** The factor on the gap's excess in the energy. */
  private double price;

  private double bestValue;
  private double[] bestDirection;

  /** A plane with its points' scores. */
  private static final class ChainState {
    final double[] direction;
    final double[] scores;
    double threshold;

    ChainState(double[] direction, double[] scores, double threshold) {
      this.direction = direction;
      this.scores = scores;
      this.threshold = threshold;
    }

    ChainState copy() {
      return new ChainState(direction.clone(), scores.clone(), threshold);
    }
  }

  Annealer(SearchTask task, Plane start, SplittableRandom random) {
    this.task = task;
    this.random = random;
    instance = task.instance;
    points = instance.points;
    dimension = points.dimension;
    stepWork = stepWork(instance);
    stepSize = Vectors.filled(dimension + 2, 1 / Math.sqrt(points.size));
    stepSize[dimension + 1] = 0.3;
    rates = new double[instance.indicators.count];
    state = stateOf(start);
    trial = state.copy();
    price = task.risk.meanCost;
    bestValue = task.cutoff();
    bestDirection = start.direction();
  }

  static double stepWork(Instance instance) {
    return 80
        + 3.0 * instance.points.dimension
        + 0.25 * instance.points.size
        + 0.5 * instance.pairs();
  }

  /** Cools linearly until the quota of work is spent, and offers the best direction seen. */
  void run(double firstTemperature) {
    WorkCounter counter = task.counter;
    double whole = counter.left();
    instance.rates(state.direction, state.scores, state.threshold, rates);
    error = task.risk.error(rates);
    excess = task.risk.excess(rates, Double.POSITIVE_INFINITY);
    int block = Math.max(40, BLOCK_PER_COLUMN * dimension);
    while (!counter.spent()) {
      double temperature =
          (FINAL_TEMPERATURE + (firstTemperature - FINAL_TEMPERATURE) * counter.left() / whole)
              * task.risk.meanCost
              / points.size;
      for (int step = 0; step < block && !counter.spent(); step++) {
        step(temperature);
      }
      // The price settles where the chain is feasible about half of the time.
      price = Math.max(0.01 * task.risk.meanCost, Math.min(100, price * (excess > 0 ? 1.1 : 0.93)));
      state = stateOf(new Plane(state.direction, state.threshold));
      history[remembered++ % HISTORY_SIZE] = state.copy();
    }
    task.offer(bestValue < task.cutoff() ? bestDirection : state.direction);
  }

  /** Returns the state of a plane, scaled so that a unit step is about as long as the plane. */
  private ChainState stateOf(Plane plane) {
    double sum = 0;
    for (int j = 0; j < dimension; j++) {
      double weight = plane.direction()[j] * points.spread[j];
      sum += weight * weight;
    }
    Plane unit = plane.over(sum > 0 ? Math.sqrt(sum) : 1);
    task.counter.add(points.size * (1 + 0.15 * dimension));
    return new ChainState(unit.direction(), points.scores(unit.direction()), unit.threshold());
  }

  private void step(double temperature) {
    boolean difference = remembered >= 4 && random.nextDouble() < DIFFERENCE_SHARE;
    int kind = difference ? dimension + 1 : pickVariable();
    double size = stepSize[kind] * (random.nextDouble(-2, 0) + random.nextDouble(0, 2));
    if (difference) {
      proposeDifference(size);
    } else if (kind < dimension) {
      proposeTurn(kind, size / points.spread[kind]);
    } else {
      proposeTurn(0, 0);
      trial.threshold += size;
    }
    instance.rates(trial.direction, trial.scores, trial.threshold, rates);
    task.counter.add(stepWork);
    boolean accepted =
        accept(error + price * excess - temperature * StrictMath.log(1 - random.nextDouble()));
    stepSize[kind] =
        Math.max(
            1e-7, Math.min(1, stepSize[kind] * (1 + 0.1 * ((accepted ? 1 : 0) - ACCEPTED_SHARE))));
  }

  /** Moves to the trial state if its energy is at most a level. */
  private boolean accept(double level) {
    Risk risk = task.risk;
    if (risk.nominalError(rates) > level) {
      return false;
    }
    double trialError = risk.error(rates);
    if (trialError > level) {
      return false;
    }
    double trialExcess = risk.excess(rates, (level - trialError) / price);
    if (trialError + price * trialExcess > level) {
      return false;
    }
    ChainState previous = state;
    state = trial;
    trial = previous;
    error = trialError;
    excess = trialExcess;
    if (excess == 0 && error < bestValue) {
      bestValue = error;
      bestDirection = state.direction.clone();
    }
    return true;
  }

  /** Returns a column or the threshold, and prefers the columns that are in use. */
  private int pickVariable() {
    int j = random.nextInt(dimension + 1);
    for (int draw = 0; draw < REDRAWS && j < dimension && state.direction[j] == 0; draw++) {
      j = random.nextInt(dimension + 1);
    }
    return j;
  }

  private void proposeTurn(int j, double wanted) {
    double weight = state.direction[j];
    // A step across 0 sometimes stops there: under a radius, sparse weights are often the best.
    boolean crosses = weight * (weight + wanted) < 0;
    double change = crosses && random.nextBoolean() ? -weight : wanted;
    System.arraycopy(state.direction, 0, trial.direction, 0, dimension);
    trial.direction[j] += change;
    double[] column = points.columns[j];
    trial.threshold = state.threshold + change * column[nearPoint()];
    double[] from = state.scores;
    double[] to = trial.scores;
    for (int i = 0; i < to.length; i++) {
      to[i] = from[i] + change * column[i];
    }
  }

  /** Returns the nearest to the plane of a few random points. */
  private int nearPoint() {
    int nearest = random.nextInt(points.size);
    int stride = 1 + points.size / 9;
    for (int draw = 0, i = nearest; draw < 8; draw++) {
      i = i + stride < points.size ? i + stride : i + stride - points.size;
      if (Math.abs(state.scores[i] - state.threshold)
          < Math.abs(state.scores[nearest] - state.threshold)) {
        nearest = i;
      }
    }
    return nearest;
  }

  private void proposeDifference(double size) {
    int known = Math.min(remembered, HISTORY_SIZE);
    int first = random.nextInt(known);
    ChainState plus = history[first];
    ChainState minus = history[(first + 1 + random.nextInt(known - 1)) % known];
    combine(state.direction, size, plus.direction, minus.direction, trial.direction);
    combine(state.scores, size, plus.scores, minus.scores, trial.scores);
    trial.threshold = state.threshold + size * (plus.threshold - minus.threshold);
  }

  private static void combine(
      double[] base, double size, double[] plus, double[] minus, double[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] = base[i] + size * (plus[i] - minus[i]);
    }
  }
}
