package io.github.fairdro.solver.search;

import io.github.fairdro.problem.Norm;
import io.github.fairdro.solver.Workers;
import io.github.fairdro.solver.algebra.Vectors;
import io.github.fairdro.solver.search.SmoothChunk.Surrogate;
import java.util.Arrays;
import java.util.List;

/**
 * Minimises the smoothed ε-error while the smoothing is made ever sharper. The constraints enter
 * through an augmented Lagrangian. Before each round the smooth rates are shifted onto the true
 * ones, so that the true constraint, not the smooth one, is met in the end.
 */
final class Descent {
  /** The weight of a constraint's squared excess, for each unit of its groups' mean share. */
  private static final double PENALTY_WEIGHT = 160;

  /** Each stage multiplies the width by this. */
  private static final double SHARPENING = 0.6;

  /** The ridge on the summed hinge loss, as in a linear SVM with C = 1. */
  private static final double RIDGE = 0.5;

  /** Sharpening ends with this many points for each variable inside the ramp. */
  private static final int BAND_POINTS = 4;

  /** Added to each column's curvature, so that a rare category's weight takes no huge steps. */
  private static final double LEAST_CURVATURE = 0.02;

  /** A round ends when its steps gain less than this fraction of one row's error. */
  private static final double NEGLIGIBLE_ROWS = 0.003;

  /** Each stage multiplies the margin factor by this and adds a constant, until it is 1. */
  private static final double MARGIN_GROWTH = 1.3;

  private static final double MARGIN_STEP = 0.05;

  /** A value this many times another is no longer near it. */
  private static final double FAR_WORSE = 1.25;

  /** After a dead end the first ramp is this much narrower, so that it favours no wide margins… */
  private static final double SECOND_WIDTH = 0.3;

  /** …and the aim is below η by this share of it. */
  private static final double SECOND_MARGIN = 0.7;

  private static final int MOST_STAGES = 9;

  /** Rounds at the last width, in which the multipliers settle. */
  private static final int SETTLING_ROUNDS = 3;

  /** A start and all the stages make about this many rounds. */
  static final int ROUNDS = MOST_STAGES + SETTLING_ROUNDS;

  private final Instance instance;
  private final SearchTask task;
  private final Risk risk;
  private final SmoothRates smooth;
  private final int dimension;
  private final int groups;
  private final int evaluations;
  private final double[] inverseCurvature;
  private final double[] rates;
  private final double[] slopes;
  private final double[] bias;
  private final double[] multipliers;
  private final double[] penaltyWeights;

  /** The weight of each cell's error rate, scaled so that costs keep the error's size. */
  private double[] errorWeights;

  private double target;
  private double width = 1;

  /** The factor on the radius and on ε. It grows to 1 while the ramp is sharpened. */
  private double marginFactor = 1;

  /** The variables: each weight times its column's spread, and then the threshold θ. */
  private double[] z;

  /**
   * @param evaluations how often one round may evaluate the smooth function
   */
  Descent(SearchTask task, List<Chunk> chunks, Workers workers, int evaluations) {
    this.task = task;
    this.evaluations = evaluations;
    instance = task.instance;
    risk = task.risk;
    smooth = new SmoothRates(instance, chunks, workers, task.counter);
    dimension = instance.points.dimension;
    groups = instance.rows.groupCount();
    double[] curvature = new double[dimension];
    chunks.forEach(chunk -> Vectors.add(curvature, 1, chunk.curvature));
    inverseCurvature = new double[dimension + 1];
    Arrays.setAll(inverseCurvature, j -> j == dimension ? 1 : 1 / (curvature[j] + LEAST_CURVATURE));
    rates = new double[instance.indicators.count];
    slopes = new double[rates.length];
    bias = new double[rates.length];
    multipliers = new double[risk.strata.size() * groups * groups];
    penaltyWeights = new double[risk.strata.size() * groups];
    errorWeights = Vectors.times(1 / risk.meanCost, risk.nominalWeights);
    // A small group's rate is cheap to change, so its constraints need less weight.
    Arrays.setAll(
        penaltyWeights,
        side ->
            PENALTY_WEIGHT
                * Risk.shareOf(errorWeights, risk.strata.get(side / groups), side % groups));
    z = new double[dimension + 1];
  }

  /**
   * Starts from the minimiser of a smooth hinge loss with a small ridge, without constraints.
   *
   * @param marginFactor the first factor on the radius and on ε, from 0 to 1. At full strength they
   *     act on a hinge as a heavy penalty on ‖w‖*, which can hide the best direction.
   */
  void startFromHinge(double marginFactor) {
    this.marginFactor = marginFactor;
    smooth.use(Surrogate.HINGE, 1);
    double ridge = RIDGE / instance.points.size;
    Lbfgs.SmoothFunction loss =
        (point, gradient) -> {
          smooth.evaluate(point, marginFactor, rates);
          double value = error();
          smooth.gradient(point, slopes, gradient);
          for (int j = 0; j < dimension; j++) {
            value += ridge * point[j] * point[j];
            gradient[j] += 2 * ridge * point[j];
          }
          return value;
        };
    double[] fitted = minimise(loss, new double[dimension + 1], 1, 2 * evaluations);
    double length = length(fitted);
    if (length > 0) {
      z = Vectors.times(1 / length, fitted);
      width = Math.min(2, 1 / length);
    } else {
      z[0] = 1;
    }
    task.offer(plane().direction());
  }

  /** Takes over another descent's width and multipliers, and goes on from a plane. */
  void resume(Descent earlier, Plane plane) {
    Arrays.setAll(
        z,
        j -> j == dimension ? plane.threshold() : plane.direction()[j] * instance.points.spread[j]);
    z = Vectors.times(1 / length(z), z);
    width = earlier.width;
    System.arraycopy(earlier.multipliers, 0, multipliers, 0, multipliers.length);
  }

  /** Returns the best value that this descent has reached within the constraint. */
  double bestValue() {
    return task.best().value();
  }

  Plane plane() {
    double[] direction = new double[dimension];
    Arrays.setAll(direction, j -> z[j] / instance.points.spread[j]);
    return new Plane(direction, z[dimension]);
  }

  /**
   * Sharpens until few points are left inside the ramp, and offers each round's direction. On
   * categories alone that can end at a rule with a few scores, all off the ramp, which breaks the
   * constraint and has no gradient. The descent then starts again, and aims well below η.
   */
  void sharpen() {
    double[] start = z;
    double startWidth = width;
    double startFactor = marginFactor;
    if (sharpensIntoDeadEnd(0, 0)) {
      double[] deadEnd = z;
      double deadEndError = risk.error(instance.rates(plane()));
      z = start;
      width = SECOND_WIDTH * startWidth;
      marginFactor = startFactor;
      Arrays.fill(multipliers, 0);
      sharpensIntoDeadEnd(SECOND_MARGIN * risk.limit, task.counter.work());
      // Annealing starts where this ends, and can often mend a rule that is nearly fair.
      z = bestValue() > FAR_WORSE * deadEndError ? deadEnd : z;
    }
  }

  /**
   * Returns whether it stopped off the ramp and unfair, with nothing fair that is nearly as good.
   *
   * @param earlierWork what the attempt before has spent of the quota
   */
  private boolean sharpensIntoDeadEnd(double safetyMargin, double earlierWork) {
    double[] trueRates = instance.rates(plane());
    int settling = 0;
    for (int stage = 1; settling < SETTLING_ROUNDS && !task.counter.spent(); stage++) {
      task.counter.add(0.3 * instance.points.size * dimension + instance.pairs());
      round(trueRates, safetyMargin);
      task.offer(plane().direction());
      trueRates = instance.rates(plane());
      boolean sharp = smooth.pointsInBand() <= BAND_POINTS * (dimension + 1);
      if (sharp
          && bestValue() > FAR_WORSE * risk.error(trueRates)
          && risk.excess(trueRates, 0) > 0) {
        return true;
      }
      if (stage < MOST_STAGES && !sharp) {
        width *= SHARPENING;
      } else if (marginFactor == 1) {
        settling++;
      }
      // The factor is 1 when half of the quota is spent, which leaves work to meet the constraint.
      double work = task.counter.work() - earlierWork;
      double factorByWork = 2 * work / (work + task.counter.left());
      marginFactor =
          Math.min(1, Math.max(factorByWork, marginFactor * MARGIN_GROWTH + MARGIN_STEP));
    }
    return false;
  }

  /**
   * Minimises once at the present width, and updates the multipliers.
   *
   * @param trueRates the rates of the present plane
   * @param safetyMargin how far below η to aim
   */
  void round(double[] trueRates, double safetyMargin) {
    smooth.use(Surrogate.RAMP, width);
    smooth.evaluate(z, marginFactor, rates);
    Arrays.setAll(bias, k -> marginFactor < 1 ? 0 : trueRates[k] - rates[k]);
    errorWeights = Vectors.times(1 / risk.meanCost, risk.errorWeights(trueRates));
    target = risk.limit - risk.gapOfFlips(trueRates) - safetyMargin;
    z = minimise(this::lagrangian, z, 0.2 * width, evaluations);
    z = Vectors.times(1 / length(z), z);
    smooth.evaluate(z, marginFactor, rates);
    constraints(true);
  }

  private double[] minimise(
      Lbfgs.SmoothFunction function, double[] start, double firstStep, int most) {
    Lbfgs method = new Lbfgs(inverseCurvature, firstStep, instance.norm == Norm.L1 ? dimension : 0);
    return method.minimise(
        function, start, most, NEGLIGIBLE_ROWS / instance.points.size, task.counter);
  }

  /** The function of one round. It depends on the direction of z alone, so no scale can drift. */
  private double lagrangian(double[] point, double[] gradient) {
    double length = length(point);
    double[] unit = Vectors.times(1 / length, point);
    smooth.evaluate(unit, marginFactor, rates);
    double value = error() + constraints(false);
    smooth.gradient(unit, slopes, gradient);
    double along = Vectors.dot(gradient, unit);
    for (int j = 0; j <= dimension; j++) {
      gradient[j] = (gradient[j] - (j < dimension ? along * unit[j] : 0)) / length;
    }
    return value;
  }

  /** Returns the smooth error, and sets the slopes to its gradient. */
  private double error() {
    Arrays.fill(slopes, 0);
    double sum = 0;
    for (int cell = 0; cell < errorWeights.length; cell++) {
      slopes[instance.indicators.errorOf(cell)] = errorWeights[cell];
      sum += errorWeights[cell] * rates[instance.indicators.errorOf(cell)];
    }
    return sum;
  }

  /** Returns the constraints' penalty and adds its slopes. It shifts the rates by their bias. */
  private double constraints(boolean updateMultipliers) {
    Arrays.setAll(rates, k -> rates[k] + bias[k]);
    double penalty = 0;
    for (int pair = 0; pair < multipliers.length; pair++) {
      int side = pair / groups;
      int other = side - side % groups + pair % groups;
      if (side != other && penaltyWeights[side] > 0 && penaltyWeights[other] > 0) {
        double weight = Math.sqrt(penaltyWeights[side] * penaltyWeights[other]) / groups;
        double excess = risk.high(side, rates) + risk.low(other, rates) - 1 - target;
        double price = Math.max(0, multipliers[pair] + weight * excess);
        penalty += price * price / (2 * weight);
        risk.addSlopes(side, other, price, slopes);
        multipliers[pair] = updateMultipliers ? price : multipliers[pair];
      }
    }
    task.counter.add(8.0 * multipliers.length);
    return penalty;
  }

  private double length(double[] point) {
    return Math.sqrt(Vectors.dot(point, 0, point, 0, dimension));
  }
}
