package io.github.fairdro.solver.search;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Simulated annealing on the true objective, with a price on breaking the constraint. A step turns
 * the plane about a point that is near it, along one column, or moves it by the difference of two
 * earlier states, which follows the shape of the valley. Either costs one pass over the scores.
 */
final class Annealer {
  /** Step sizes adapt until this share of the steps is accepted. */
  private static final double ACCEPTED_SHARE = 0.25;

  /** The last temperature, in rows. */
  private static final double COLD = 0.13;

  private static final double DIFFERENCE_SHARE = 0.4;

  private static final int REMEMBERED = 16;
  private static final int REDRAWS = 4;

  /** The steps between two fresh computations of the scores, for each column. */
  private static final int BLOCK_PER_COLUMN = 8;

  private final Instance instance;
  private final Judge judge;
  private final Points points;
  private final SplittableRandom random;
  private final int dimension;
  private final double stepWork;

  /** The size of a step along each column, then of the threshold, then along a difference. */
  private final double[] stepSize;

  private final double[] rates;
  private final State[] memory = new State[REMEMBERED];
  private int remembered;
  private State state;
  private State trial;
  private double error;
  private double excess;
  private double price = 1;
  private double bestValue;
  private double[] bestDirection;

  /** A plane with its points' scores. */
  private static final class State {
    final double[] direction;
    final double[] scores;
    double threshold;

    State(double[] direction, double[] scores, double threshold) {
      this.direction = direction;
      this.scores = scores;
      this.threshold = threshold;
    }

    State copy() {
      return new State(direction.clone(), scores.clone(), threshold);
    }
  }

  Annealer(Judge judge, Plane start, SplittableRandom random) {
    this.judge = judge;
    this.random = random;
    instance = judge.instance;
    points = instance.points;
    dimension = points.dimension;
    stepWork = stepWork(instance);
    stepSize = new double[dimension + 2];
    Arrays.fill(stepSize, 1 / Math.sqrt(points.size));
    stepSize[dimension + 1] = 0.3;
    rates = new double[instance.indicators.count];
    state = fresh(start);
    trial = state.copy();
    bestValue = judge.cutoff();
    bestDirection = start.direction();
  }

  static double stepWork(Instance instance) {
    return 80
        + 3.0 * instance.points.dimension
        + 0.25 * instance.points.size
        + 0.5 * instance.pairs();
  }

  /**
   * Cools until the meter is spent, and offers the best direction seen.
   *
   * @param heat the first temperature, in rows
   */
  void run(double heat) {
    Meter meter = judge.meter;
    double whole = meter.left();
    instance.rates(state.direction, state.scores, state.threshold, rates);
    error = judge.risk.error(rates);
    excess = judge.risk.excess(rates, Double.POSITIVE_INFINITY);
    int block = Math.max(40, BLOCK_PER_COLUMN * dimension);
    while (!meter.spent()) {
      double temperature = (COLD + (heat - COLD) * meter.left() / whole) / points.size;
      for (int step = 0; step < block && !meter.spent(); step++) {
        step(temperature);
      }
      // The price settles where the chain is feasible about half of the time.
      price = Math.max(0.01, Math.min(100, price * (excess > 0 ? 1.1 : 0.93)));
      state = fresh(new Plane(state.direction, state.threshold));
      memory[remembered++ % REMEMBERED] = state.copy();
    }
    judge.offer(bestValue < judge.cutoff() ? bestDirection : state.direction);
  }

  /** Returns the state of a plane, scaled so that a unit step is about as long as the plane. */
  private State fresh(Plane plane) {
    double sum = 0;
    for (int j = 0; j < dimension; j++) {
      double weight = plane.direction()[j] * points.spread[j];
      sum += weight * weight;
    }
    Plane unit = plane.over(sum > 0 ? Math.sqrt(sum) : 1);
    judge.meter.add(points.size * (1 + 0.15 * dimension));
    return new State(unit.direction(), points.scores(unit.direction()), unit.threshold());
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
    judge.meter.add(stepWork);
    boolean accepted =
        accept(error + price * excess - temperature * StrictMath.log(1 - random.nextDouble()));
    stepSize[kind] =
        Math.max(
            1e-7, Math.min(1, stepSize[kind] * (1 + 0.1 * ((accepted ? 1 : 0) - ACCEPTED_SHARE))));
  }

  /** Moves to the trial state if its energy is at most a level. */
  private boolean accept(double level) {
    Risk risk = judge.risk;
    if (risk.plainError(rates) > level) {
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
    State previous = state;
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
    int known = Math.min(remembered, REMEMBERED);
    int first = random.nextInt(known);
    State plus = memory[first];
    State minus = memory[(first + 1 + random.nextInt(known - 1)) % known];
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
