package io.github.fairdro.solver.search;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Norm;
import io.github.fairdro.problem.internal.Loss;
import io.github.fairdro.problem.internal.Problem;
import io.github.fairdro.solver.algebra.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/** One ε-problem with its rows, prepared for the search. Threads share it and only read it. */
final class Instance {
  /** Covers the rounding in a sum over at most 128 cells, or in a small transport problem. */
  private static final double VALUE_ROUNDING = 1e-13;

  /** Up to this total, a bound times the total is exact to far less than a thousandth. */
  private static final double MOST_WHOLE_WEIGHT = 1e11;

  final Problem problem;
  final Rows rows;
  final DistinctRows points;
  final Indicators indicators;
  final double epsilon;

  /** The norm of the weights: the dual of the ground norm. */
  final Norm norm;

  /** The feature scale of each column. */
  final double[] scales;

  /** The scale 1 for each column. */
  final double[] unitScales;

  /** A computed objective or gap is within this of the true one. */
  final double tolerance;

  /** Whether the objective is always a whole number divided by the total weight. */
  private final boolean integral;

  Instance(Problem problem, Rows rows, long seed, Budget budget) {
    this.problem = problem;
    this.rows = rows;
    epsilon = ((Loss.Eps) problem.loss()).epsilon();
    norm = problem.ambiguity().norm().dual();
    points = DistinctRows.of(rows, seed, budget);
    indicators = new Indicators(problem, epsilon, rows.cellCount());
    unitScales = Vectors.filled(points.dimension, 1);
    scales = unitScales.clone();
    problem
        .ambiguity()
        .featureScales()
        .ifPresent(given -> Arrays.setAll(scales, j -> given[points.feature[j]]));
    tolerance = VALUE_ROUNDING + rows.size() / DistinctRows.CELL_MASS;
    integral =
        problem.ambiguity().marginals() == 0
            && !problem.ambiguity().allowsFlips()
            && !problem.costs().differ()
            && rows.totalWeight() <= MOST_WHOLE_WEIGHT
            && (!rows.weighted()
                || IntStream.range(0, rows.size()).allMatch(row -> rows.weight(row) % 1 == 0));
  }

  /** Raises a lower bound to the next value that the objective can take. */
  double roundedUp(double bound) {
    double total = rows.totalWeight();
    return integral ? Math.max(0, Math.ceil(bound * total - 1e-3)) / total : bound;
  }

  /** Returns ‖w‖*. */
  double length(double[] direction) {
    return scaledNorm(direction, unitScales);
  }

  /** Returns r = ‖scale ∘ w‖*. */
  double sensitivity(double[] direction) {
    return scaledNorm(direction, scales);
  }

  /** {@link Norm#of} guards against overflow, which is too slow for every step of the search. */
  private double scaledNorm(double[] direction, double[] factors) {
    double sum = 0;
    for (int j = 0; j < direction.length; j++) {
      double entry = Math.abs(factors[j] * direction[j]);
      sum =
          norm == Norm.LINF
              ? Math.max(sum, entry)
              : sum + (norm == Norm.L1 ? entry : entry * entry);
    }
    return norm == Norm.L2 ? Math.sqrt(sum) : sum;
  }

  /** Returns the multiple of a non-zero plane whose ‖w‖* is 1, rounded down. */
  Plane normalised(Plane plane) {
    Plane unit = plane.over(norm.of(plane.direction()));
    while (norm.of(unit.direction()) > 1) {
      unit = unit.over(1 + 2 * Math.ulp(1.0));
    }
    return unit;
  }

  /** Returns the weights of all the features. */
  double[] weights(double[] direction) {
    double[] weights = new double[rows.featureCount()];
    for (int j = 0; j < direction.length; j++) {
      weights[points.feature[j]] = direction[j] + 0.0; // −0.0 becomes 0.0
    }
    return weights;
  }

  /** Returns b = −θ − w·pivot. */
  double intercept(Plane plane) {
    return 0.0 - Rows.score(points.pivot, 0, plane.direction(), plane.threshold());
  }

  /** Returns every indicator's rate. */
  double[] rates(Plane plane) {
    double[] rates = new double[indicators.count];
    rates(plane.direction(), points.scores(plane.direction()), plane.threshold(), rates);
    return rates;
  }

  /** Fills in every indicator's rate, for a direction, its points' scores and a threshold. */
  void rates(double[] direction, double[] scores, double threshold, double[] rates) {
    double sensitivity = sensitivity(direction);
    double length = length(direction);
    long[] mass = points.mass;
    for (int k = 0; k < indicators.count; k++) {
      int from = points.cellStart[indicators.cell[k]];
      int to = points.cellStart[indicators.cell[k] + 1];
      double sign = indicators.sign[k];
      double edge = sign * threshold - indicators.offset(k, sensitivity, length);
      long on = 0;
      for (int i = from; i < to; i++) {
        // The sign bit, spread over a word, selects without a branch that nothing could predict.
        on += mass[i] & (Double.doubleToRawLongBits(edge - sign * scores[i]) >> 63);
      }
      rates[k] = on / DistinctRows.CELL_MASS;
    }
  }

  /** Returns by how much a unit of weight j can change a worst score, for an entry of some size. */
  double influence(int j, double entry) {
    return entry + indicators.largestOffset(scales[j], 1);
  }

  /**
   * Returns the work of one audit. With flips it sorts the rows into classes, and solves a few
   * transport problems, whose work grows with the cube of the number of cells.
   */
  double auditWork() {
    double cells = rows.cellCount();
    double flips =
        problem.ambiguity().allowsFlips() ? 60.0 * rows.size() + 200 * cells * cells * cells : 0;
    return 2_000 + rows.size() * (10.0 + rows.featureCount()) + flips;
  }

  /** Returns the number of pairs of a point and an indicator of its cell. */
  long pairs() {
    long pairs = 0;
    for (int cell : indicators.cell) {
      pairs += points.cellStart[cell + 1] - points.cellStart[cell];
    }
    return pairs;
  }
}
