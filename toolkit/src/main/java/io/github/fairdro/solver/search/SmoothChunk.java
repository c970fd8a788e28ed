package io.github.fairdro.solver.search;

import io.github.fairdro.solver.algebra.Vectors;
import io.github.fairdro.solver.search.Indicators.CellChange;
import io.github.fairdro.solver.search.Indicators.ScoreEvent;
import java.util.Arrays;

/** One chunk's part of the smooth rates and of their gradient, in loops that the JIT vectorises. */
final class SmoothChunk {
  /** What stands in for the step at a = 0. Both bend only for −1 < a < 1. */
  enum Surrogate {
    /** A hinge with a rounded corner: convex, for the start. */
    HINGE,
    /** A cubic ramp from 0 to 1. */
    RAMP
  }

  /** The indicators of the chunk's points when they stay in their cell. */
  final int[] own;

  /** For each of those: the chunk's part of its rate, and of the derivative by its offset. */
  final double[] rates;

  final double[] byOffset;

  /** The chunk's part of the gradient with the offsets held fixed. */
  final double[] gradient;

  private final Chunk chunk;
  private final int[] sign;
  private final double[] scores;
  private final double[] scratch;

  /** For each indicator and point, the slope of the smooth step. */
  private final double[][] steepness;

  SmoothChunk(Instance instance, Chunk chunk) {
    this.chunk = chunk;
    sign = instance.indicators.sign;
    own =
        Arrays.stream(ScoreEvent.values())
            .mapToInt(event -> instance.indicators.number(chunk.cell, CellChange.STAY, event))
            .filter(k -> k >= 0)
            .toArray();
    rates = new double[own.length];
    byOffset = new double[own.length];
    gradient = new double[instance.points.dimension + 1];
    scores = new double[chunk.size];
    scratch = new double[chunk.size];
    steepness = new double[own.length][chunk.size];
  }

  void evaluate(double[] z, double[] offsets, Surrogate surrogate, double width) {
    chunk.matrix.times(z, -z[z.length - 1], scores);
    for (int slot = 0; slot < own.length; slot++) {
      double scale = sign[own[slot]] / width;
      double shift = offsets[own[slot]] / width;
      clamp(scores, scale, shift, steepness[slot]);
      if (surrogate == Surrogate.RAMP) {
        ramp(steepness[slot], scratch);
      } else {
        hinge(scores, scale, shift, steepness[slot], scratch);
      }
      rates[slot] = Vectors.dot(chunk.share, scratch);
    }
  }

  private static void clamp(double[] scores, double scale, double shift, double[] clamped) {
    for (int i = 0; i < scores.length; i++) {
      clamped[i] = Math.max(-1, Math.min(1, scale * scores[i] + shift));
    }
  }

  /** Sets the ramp's values, and turns the clamped arguments into its slopes. */
  private static void ramp(double[] clamped, double[] values) {
    for (int i = 0; i < values.length; i++) {
      double c = clamped[i];
      values[i] = 0.5 + c * (0.75 - 0.25 * c * c);
      clamped[i] = 0.75 - 0.75 * c * c;
    }
  }

  /** As {@link #ramp}: with the slope u, the hinge at a is u · (a + 1 − u). */
  private static void hinge(
      double[] scores, double scale, double shift, double[] clamped, double[] values) {
    for (int i = 0; i < values.length; i++) {
      double slope = 0.5 + 0.5 * clamped[i];
      values[i] = slope * (scale * scores[i] + (shift + 1) - slope);
      clamped[i] = slope;
    }
  }

  /** Sets the derivatives of Σ slope · rate at the point of the last evaluation. */
  void differentiate(double[] slopes, double width) {
    double[] factors = scratch;
    double[] share = chunk.share;
    Arrays.fill(factors, 0);
    double byThreshold = 0;
    for (int slot = 0; slot < own.length; slot++) {
      double slope = slopes[own[slot]] / width;
      double signed = sign[own[slot]] * slope;
      double[] steep = steepness[slot];
      byOffset[slot] = 0;
      if (slope != 0) {
        for (int i = 0; i < factors.length; i++) {
          factors[i] += signed * share[i] * steep[i];
        }
        byOffset[slot] = slope * Vectors.dot(share, steep);
        byThreshold -= sign[own[slot]] * byOffset[slot];
      }
    }
    chunk.matrix.transposeTimes(factors, gradient);
    gradient[gradient.length - 1] = byThreshold;
  }

  /** Returns how many points were within a distance of the threshold in the last evaluation. */
  int pointsWithin(double distance) {
    int count = 0;
    for (double score : scores) {
      count += Math.abs(score) < distance ? 1 : 0;
    }
    return count;
  }
}
