package io.github.fairdro.solver.search;

import io.github.fairdro.problem.Norm;
import io.github.fairdro.solver.Workers;
import io.github.fairdro.solver.algebra.Vectors;
import io.github.fairdro.solver.search.SmoothChunk.Surrogate;
import java.util.Arrays;
import java.util.List;

/**
 * The rates of the rows' own cells with each 0-1 step made smooth over a width, and their gradient.
 * The variables are z = (w ∘ spread, θ).
 */
final class SmoothRates {
  private final Instance instance;
  private final List<SmoothChunk> parts;
  private final Workers workers;
  private final WorkCounter counter;
  private final double work;
  private final int dimension;
  private final double[] offsets;
  private final double[] lengthGradient;
  private final double[] sensitivityGradient;
  private Surrogate surrogate = Surrogate.HINGE;
  private double width = 1;

  SmoothRates(Instance instance, List<Chunk> chunks, Workers workers, WorkCounter counter) {
    this.instance = instance;
    this.workers = workers;
    this.counter = counter;
    parts = chunks.stream().map(chunk -> new SmoothChunk(instance, chunk)).toList();
    work = work(instance, chunks);
    dimension = instance.points.dimension;
    offsets = new double[instance.indicators.count];
    lengthGradient = new double[dimension];
    sensitivityGradient = new double[dimension];
  }

  /** Returns the work of the rates and their gradient at one point. */
  static double work(Instance instance, List<Chunk> chunks) {
    double products = chunks.stream().mapToDouble(chunk -> 100 + 2 * chunk.work).sum();
    return 300 + 30.0 * instance.points.dimension + products + 2.5 * instance.points.size;
  }

  void use(Surrogate surrogate, double width) {
    this.surrogate = surrogate;
    this.width = width;
  }

  /** Returns about how many points were on a ramp in the last evaluation. */
  int pointsInBand() {
    return parts.stream().mapToInt(part -> part.pointsWithin(width)).sum();
  }

  /** Fills in the smooth rates at z, with the offsets multiplied by a factor. */
  void evaluate(double[] z, double offsetFactor, double[] rates) {
    double length = offsetFactor * smoothNorm(z, instance.unitScales, offsetFactor, lengthGradient);
    double sensitivity =
        offsetFactor * smoothNorm(z, instance.scales, offsetFactor, sensitivityGradient);
    Arrays.setAll(offsets, k -> instance.indicators.offset(k, sensitivity, length));
    workers.run(parts.size(), at -> parts.get(at).evaluate(z, offsets, surrogate, width));
    Arrays.fill(rates, 0);
    for (SmoothChunk part : parts) {
      for (int slot = 0; slot < part.own.length; slot++) {
        rates[part.own[slot]] += part.rates[slot];
      }
    }
    counter.add(work);
  }

  /**
   * Fills in the gradient of Σ slope · rate at z, the point of the last evaluation. Where the L1
   * norm has a kink it is the subgradient nearest to 0.
   */
  void gradient(double[] z, double[] slopes, double[] gradient) {
    workers.run(parts.size(), at -> parts.get(at).differentiate(slopes, width));
    Arrays.fill(gradient, 0);
    double bySensitivity = 0;
    double byLength = 0;
    for (SmoothChunk part : parts) {
      for (int slot = 0; slot < part.own.length; slot++) {
        bySensitivity += instance.indicators.offset(part.own[slot], part.byOffset[slot], 0);
        byLength += instance.indicators.offset(part.own[slot], 0, part.byOffset[slot]);
      }
      Vectors.add(gradient, 1, part.gradient);
    }
    for (int j = 0; j < dimension; j++) {
      double pull = bySensitivity * sensitivityGradient[j] + byLength * lengthGradient[j];
      gradient[j] += z[j] == 0 ? Math.max(-pull, Math.min(pull, -gradient[j])) : pull;
    }
  }

  /** Returns ‖scale ∘ w‖* and fills in its gradient times a factor; at a kink, from the right. */
  private double smoothNorm(double[] z, double[] scales, double factor, double[] gradient) {
    double[] spread = instance.points.spread;
    double sum = 0;
    if (instance.norm == Norm.L1) {
      for (int j = 0; j < dimension; j++) {
        sum += scales[j] / spread[j] * Math.abs(z[j]);
        gradient[j] = factor * scales[j] / spread[j] * (z[j] < 0 ? -1 : 1);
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
