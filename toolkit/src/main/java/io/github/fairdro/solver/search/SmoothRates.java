package io.github.fairdro.solver.search;

import io.github.fairdro.problem.Norm;
import io.github.fairdro.solver.Workers;
import io.github.fairdro.solver.search.Indicators.Event;
import io.github.fairdro.solver.search.Indicators.Move;
import io.github.fairdro.solver.search.SparsePoints.Chunk;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The rates of the rows' own cells with each 0-1 step made smooth over a width, and their gradient.
 * The variables are z = (w ∘ spread, θ).
 */
final class SmoothRates {
  /** What stands in for the step at a = 0. Both bend only for −1 < a < 1. */
  enum Shape {
    /** A hinge with a rounded corner: convex, for the start. */
    HINGE,
    /** A cubic ramp from 0 to 1. */
    RAMP
  }

  /** The corner of |z| is rounded over this share of the width. */
  private static final double CORNER = 0.03;

  private final Instance instance;
  private final SparsePoints sparse;
  private final Workers workers;
  private final Meter meter;
  private final int dimension;
  private final int[][] indicatorsOf;
  private final double[] scores;
  private final double[] factors;
  private final double[] offsets;
  private final double[][] chunkRates;
  private final double[][] chunkGradient;
  private final double[] lengthGradient;
  private final double[] sensitivityGradient;
  private final double[] ones;
  private Shape shape = Shape.HINGE;
  private double width = 1;

  SmoothRates(Instance instance, SparsePoints sparse, Workers workers, Meter meter) {
    this.instance = instance;
    this.sparse = sparse;
    this.workers = workers;
    this.meter = meter;
    dimension = instance.points.dimension;
    indicatorsOf = new int[instance.rows.cellCount()][];
    Arrays.setAll(indicatorsOf, this::staying);
    scores = new double[instance.points.size];
    factors = new double[scores.length];
    offsets = new double[instance.indicators.count];
    chunkRates = new double[sparse.chunks.size()][Event.values().length];
    chunkGradient = new double[sparse.chunks.size()][dimension + 1];
    lengthGradient = new double[dimension];
    sensitivityGradient = new double[dimension];
    ones = new double[dimension];
    Arrays.fill(ones, 1);
  }

  /** Returns the work of the rates and their gradient at one point. */
  static double work(Instance instance, SparsePoints sparse) {
    return 300
        + 30.0 * instance.points.dimension
        + 1.2 * sparse.entries()
        + 10.0 * instance.points.size;
  }

  private int[] staying(int cell) {
    return Arrays.stream(Event.values())
        .flatMapToInt(event -> IntStream.of(instance.indicators.number(cell, Move.STAY, event)))
        .filter(k -> k >= 0)
        .toArray();
  }

  void use(Shape shape, double width) {
    this.shape = shape;
    this.width = width;
  }

  /** Returns how many points were within the width of the threshold in the last evaluation. */
  int pointsInBand() {
    int count = 0;
    for (double score : scores) {
      count += Math.abs(score) < width + offsets[0] ? 1 : 0;
    }
    return count;
  }

  /** Fills in the smooth rates at z, with the offsets multiplied by a factor. */
  void evaluate(double[] z, double offsetFactor, double[] rates) {
    double length = offsetFactor * smoothNorm(z, ones, offsetFactor, lengthGradient);
    double sensitivity =
        offsetFactor * smoothNorm(z, instance.scales, offsetFactor, sensitivityGradient);
    Arrays.setAll(offsets, k -> instance.indicators.offset(k, sensitivity, length));
    workers.run(chunkRates.length, at -> evaluateChunk(sparse.chunks.get(at), z, chunkRates[at]));
    Arrays.fill(rates, 0);
    for (int at = 0; at < chunkRates.length; at++) {
      int[] own = indicatorsOf[sparse.chunks.get(at).cell()];
      for (int slot = 0; slot < own.length; slot++) {
        rates[own[slot]] += chunkRates[at][slot];
      }
    }
    meter.add(work(instance, sparse));
  }

  private void evaluateChunk(Chunk chunk, double[] z, double[] rates) {
    sparse.score(chunk, z, z[dimension], scores);
    int[] own = indicatorsOf[chunk.cell()];
    double[] share = sparse.share;
    for (int slot = 0; slot < own.length; slot++) {
      double scale = instance.indicators.sign[own[slot]] / width;
      double shift = offsets[own[slot]] / width;
      double sum = 0;
      for (int i = chunk.from(); i < chunk.to(); i++) {
        double a = scale * scores[i] + shift;
        double c = clamp(a);
        sum +=
            share[i]
                * (shape == Shape.RAMP
                    ? 0.5 + c * (0.75 - 0.25 * c * c)
                    : 0.25 * (c + 1) * (c + 1) + 0.5 * (a - 1 + Math.abs(a - 1)));
      }
      rates[slot] = sum;
    }
  }

  private static double clamp(double a) {
    return Math.max(-1, Math.min(1, a));
  }

  /** Fills in the gradient of Σ slope · rate at the point of the last evaluation. */
  void gradient(double[] slopes, double[] gradient) {
    workers.run(
        chunkRates.length,
        at -> differentiateChunk(sparse.chunks.get(at), slopes, chunkRates[at], chunkGradient[at]));
    Arrays.fill(gradient, 0);
    double bySensitivity = 0;
    double byLength = 0;
    for (int at = 0; at < chunkRates.length; at++) {
      int[] own = indicatorsOf[sparse.chunks.get(at).cell()];
      for (int slot = 0; slot < own.length; slot++) {
        bySensitivity += instance.indicators.offset(own[slot], chunkRates[at][slot], 0);
        byLength += instance.indicators.offset(own[slot], 0, chunkRates[at][slot]);
      }
      for (int j = 0; j <= dimension; j++) {
        gradient[j] += chunkGradient[at][j];
      }
    }
    for (int j = 0; j < dimension; j++) {
      gradient[j] += bySensitivity * sensitivityGradient[j] + byLength * lengthGradient[j];
    }
  }

  private void differentiateChunk(
      Chunk chunk, double[] slopes, double[] byOffset, double[] gradient) {
    Arrays.fill(factors, chunk.from(), chunk.to(), 0);
    Arrays.fill(gradient, 0);
    int[] own = indicatorsOf[chunk.cell()];
    double[] share = sparse.share;
    for (int slot = 0; slot < own.length; slot++) {
      int sign = instance.indicators.sign[own[slot]];
      double scale = sign / width;
      double shift = offsets[own[slot]] / width;
      double slope = slopes[own[slot]] * scale;
      double sum = 0;
      for (int i = chunk.from(); slope != 0 && i < chunk.to(); i++) {
        double c = clamp(scale * scores[i] + shift);
        double factor =
            slope * share[i] * (shape == Shape.RAMP ? 0.75 - 0.75 * c * c : 0.5 + 0.5 * c);
        factors[i] += factor;
        sum += factor;
      }
      byOffset[slot] = sign * sum;
      gradient[dimension] -= sum;
    }
    sparse.addUp(chunk, factors, gradient);
  }

  /** Returns ‖scale ∘ w‖* with its corners rounded, and fills in its gradient times a factor. */
  private double smoothNorm(double[] z, double[] scales, double factor, double[] gradient) {
    double[] spread = instance.points.spread;
    double sum = 0;
    if (instance.norm == Norm.L1) {
      double corner = CORNER * width;
      for (int j = 0; j < dimension; j++) {
        double root = Math.sqrt(z[j] * z[j] + corner * corner);
        sum += scales[j] / spread[j] * (root - corner);
        gradient[j] = factor * scales[j] / spread[j] * z[j] / root;
      }
      return sum;
    }
    // The 16-norm stands in for the largest entry.
    int squarings = instance.norm == Norm.L2 ? 1 : 4;
    double largest = Double.MIN_NORMAL;
    for (int j = 0; j < dimension; j++) {
      largest = Math.max(largest, Math.abs(scales[j] * z[j] / spread[j]));
    }
    for (int j = 0; j < dimension; j++) {
      double power = scales[j] * z[j] / spread[j] / largest;
      for (int step = 0; step < squarings; step++) {
        power *= power;
      }
      gradient[j] = power == 0 ? 0 : power / z[j];
      sum += power;
    }
    double root = sum;
    for (int step = 0; step < squarings; step++) {
      root = Math.sqrt(root);
    }
    for (int j = 0; sum > 0 && j < dimension; j++) {
      gradient[j] *= factor * largest * root / sum;
    }
    return largest * root;
  }
}
