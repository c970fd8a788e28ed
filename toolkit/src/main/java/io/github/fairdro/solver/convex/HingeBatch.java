package io.github.fairdro.solver.convex;

import io.github.fairdro.solver.algebra.RowMatrix;
import io.github.fairdro.solver.algebra.SemidefiniteMatrix;
import io.github.fairdro.solver.algebra.SparseVector;
import io.github.fairdro.solver.algebra.Vectors;
import io.github.fairdro.solver.convex.HingeProgram.HingeSum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A few hundred hinges of one sum, eliminated from the Newton system in closed form.
 *
 * <p>A hinge h₊ of weight ω is a variable t with two slacks, p = t − h and t itself. Their
 * multipliers z and v add up to ωy, where y is the sum's coefficient in the Lagrangian, its price.
 * With the targets c₁ for pz and c₀ for tv, and with n = zt + vp, a change dh and a new price y
 * give
 *
 * <pre>
 * dt     = (zt · dh + c₁t + c₀p − ωy · pt) / n
 * z + dz = (zv · dh + vc₁ − zc₀ + ωy · zt) / n
 * </pre>
 */
final class HingeBatch {
  /** A hinge is off centre when one of its products is below this share of the central path's. */
  private static final double OFF_CENTRE = 0.003;

  /** A recentred multiplier is at least this share of the smaller one on the central path. */
  private static final double LEAST_RECENTRED = 0.3;

  final HingeSum sum;

  /** The pairs (p, z). */
  final Orthant sloped;

  /** The pairs (t, v). */
  final Orthant flat;

  /** Σ (zv / n) x, which couples the threshold to the weights. */
  final double[] coupling;

  /** Σ ω (zt / n) x: how the sum follows the weights. */
  final double[] gradient;

  /** Σ x (vc₁ − zc₀) / n, or Σ z x after {@link #sumMultipliers}. */
  final double[] dualSum;

  /** Σ z |x|, after {@link #sumMultipliers}. */
  final double[] magnitudes;

  /** Σ ωt. */
  double value;

  /** Σ ω² pt / n: how the sum falls as its price rises. */
  double priceResponse;

  /** Σ ω (c₁t + c₀p) / n: how the sum rises with the targets. */
  double targetResponse;

  private final RowMatrix points;
  private final double[] weights;
  private final double[] inverse;

  /** Each hinge's zv / n. */
  private final double[] curvature;

  private final double[] scratch;

  /** Filled only by {@link #addOuterProducts}. */
  private final List<SparseVector> arguments = new ArrayList<>();

  HingeBatch(HingeSum sum, RowMatrix points, double[] weights, double barrierWeight) {
    double[] barrier = Vectors.filled(weights.length, barrierWeight);
    int width = points.columnCount();
    this.sum = sum;
    this.points = points;
    this.weights = weights;
    sloped = new Orthant(barrier);
    flat = new Orthant(barrier);
    inverse = new double[weights.length];
    curvature = new double[weights.length];
    scratch = new double[weights.length];
    coupling = new double[width];
    gradient = new double[width];
    dualSum = new double[width];
    magnitudes = new double[width];
  }

  /** Returns a measure of an iteration's work on this batch, in multiplications. */
  long work() {
    return points.gramWork() + 200L * weights.length;
  }

  /** Puts every hinge on the central path at μ, for the given weights and intercept. */
  void start(double[] plane, double threshold, double price, double mu) {
    points.times(plane, sum.sign() * threshold, scratch);
    for (int i = 0; i < weights.length; i++) {
      centre(i, sum.sign() * scratch[i], weights[i] * price, mu);
    }
  }

  /** Puts back on the central path each hinge that a step took out of its cone, or nearly. */
  void recentre(double mu) {
    double[] p = sloped.slack;
    double[] z = sloped.dual;
    double[] t = flat.slack;
    double[] v = flat.dual;
    for (int i = 0; i < weights.length; i++) {
      double least = OFF_CENTRE * mu * flat.barrier[i];
      if (p[i] * z[i] < least || t[i] * v[i] < least || p[i] < 0 || t[i] < 0) {
        double oldZ = z[i];
        double oldV = v[i];
        centre(i, t[i] - p[i], oldZ + oldV, mu);
        // The multipliers move as little as they can, since each move adds to the dual residual.
        double floor = LEAST_RECENTRED * Math.min(z[i], v[i]);
        z[i] = Math.max(floor, oldZ + Math.min(0, oldV - floor));
        v[i] = Math.max(floor, oldV + Math.min(0, oldZ - floor));
      }
    }
  }

  /** Solves t − p = h, z + v = total and pz = tv = μ times the barrier weight. */
  private void centre(int i, double h, double total, double mu) {
    double product = mu * flat.barrier[i];
    double width = product / total;
    double smaller =
        width + width * width / (Math.sqrt(width * width + h * h / 4) + Math.abs(h) / 2);
    flat.slack[i] = smaller + Math.max(h, 0);
    sloped.slack[i] = smaller + Math.max(-h, 0);
    flat.dual[i] = product / flat.slack[i];
    sloped.dual[i] = product / sloped.slack[i];
  }

  /** Takes the curvature and the sums at the present point. */
  void linearise() {
    double[] p = sloped.slack;
    double[] z = sloped.dual;
    double[] t = flat.slack;
    double[] v = flat.dual;
    for (int i = 0; i < inverse.length; i++) {
      inverse[i] = 1 / (z[i] * t[i] + v[i] * p[i]);
    }
    multiply(z, v, inverse, curvature);
    double total = 0;
    double response = 0;
    for (int i = 0; i < inverse.length; i++) {
      double weighted = weights[i] * t[i];
      double scaled = weighted * inverse[i];
      total += weighted;
      response += scaled * weights[i] * p[i];
      scratch[i] = scaled * z[i];
    }
    value = total;
    priceResponse = response;
    points.transposeTimes(scratch, gradient);
  }

  /** Adds the hinges' curvature in the weights to a Gram matrix, and sets {@link #coupling}. */
  void addGram(double[][] gram, Runnable checkpoint) {
    // The last coordinate of a row is 1, so this batch's part of the last row is the coupling.
    int last = gram.length - 1;
    double[] lastRow = gram[last];
    Arrays.fill(coupling, 0);
    gram[last] = coupling;
    points.addGram(curvature, gram, checkpoint);
    gram[last] = lastRow;
    Vectors.add(lastRow, 1, coupling);
  }

  /** Adds the hinges' curvature in all the variables, as one outer product for each hinge. */
  void addOuterProducts(SemidefiniteMatrix matrix, int firstWeight) {
    for (int i = 0; i < curvature.length; i++) {
      if (i == arguments.size()) {
        arguments.add(argument(points.row(i), firstWeight));
      }
      matrix.addOuter(curvature[i], arguments.get(i));
    }
  }

  /** Returns the gradient of a hinge's argument, times the sum's sign. */
  private SparseVector argument(SparseVector point, int firstWeight) {
    int[] indices = new int[1 + point.indices().length];
    double[] values = new double[indices.length];
    indices[0] = sum.threshold().variable();
    values[0] = sum.sign() * sum.threshold().slope();
    for (int k = 1; k < indices.length; k++) {
      indices[k] = firstWeight + point.indices()[k - 1];
      values[k] = point.values()[k - 1];
    }
    return new SparseVector(indices, values);
  }

  void targetOptimum() {
    sloped.targetOptimum();
    flat.targetOptimum();
    Arrays.fill(dualSum, 0);
    targetResponse = 0;
  }

  /** Takes the sums that depend on the targets. */
  void sumTargets() {
    double[] p = sloped.slack;
    double[] z = sloped.dual;
    double[] t = flat.slack;
    double[] v = flat.dual;
    double[] c1 = sloped.target;
    double[] c0 = flat.target;
    double rise = 0;
    for (int i = 0; i < inverse.length; i++) {
      scratch[i] = (v[i] * c1[i] - z[i] * c0[i]) * inverse[i];
      rise += (c1[i] * t[i] + c0[i] * p[i]) * inverse[i] * weights[i];
    }
    targetResponse = rise;
    points.transposeTimes(scratch, dualSum);
  }

  /** Sets the direction that goes with a change of the plane and threshold, and a new price. */
  void backSubstitute(double[] planeChange, double thresholdChange, double price) {
    double sign = sum.sign();
    points.times(planeChange, sign * thresholdChange, scratch);
    double[] p = sloped.slack;
    double[] z = sloped.dual;
    double[] t = flat.slack;
    double[] v = flat.dual;
    double[] c1 = sloped.target;
    double[] c0 = flat.target;
    double[] dp = sloped.slackStep;
    double[] dz = sloped.dualStep;
    double[] dt = flat.slackStep;
    double[] dv = flat.dualStep;
    for (int i = 0; i < inverse.length; i++) {
      double dh = sign * scratch[i];
      double total = weights[i] * price;
      double rising = z[i] * t[i] * inverse[i];
      double resting = v[i] * p[i] * inverse[i];
      double lift = (c1[i] * t[i] + c0[i] * p[i] - total * p[i] * t[i]) * inverse[i];
      double shift = (z[i] * v[i] * dh + v[i] * c1[i] - z[i] * c0[i]) * inverse[i];
      dt[i] = lift + rising * dh;
      dp[i] = lift - resting * dh;
      dz[i] = total * rising + shift - z[i];
      dv[i] = total * resting - shift - v[i];
    }
  }

  /**
   * Sets {@link #dualSum} to Σ z x, with each z cut to [0, ωy], where z · h ≤ ωy · h₊ always holds.
   */
  void sumMultipliers(double price) {
    for (int i = 0; i < scratch.length; i++) {
      scratch[i] = Math.max(0, Math.min(sloped.dual[i], weights[i] * price));
    }
    points.transposeTimes(scratch, dualSum);
    Arrays.fill(magnitudes, 0);
    points.addMagnitudes(scratch, magnitudes);
  }

  /** Adds factor times a sum over the points to a vector over all the variables. */
  void addToGradient(double factor, double[] pointSum, double[] vector) {
    int first = vector.length - pointSum.length;
    double signed = factor * sum.sign();
    for (int j = 0; j < pointSum.length; j++) {
      vector[first + j] += signed * pointSum[j];
    }
    // The last coordinate of a row is 1, so the last entry is the plain sum of the factors.
    vector[sum.threshold().variable()] +=
        factor * sum.threshold().slope() * pointSum[pointSum.length - 1];
  }

  private static void multiply(double[] a, double[] b, double[] c, double[] product) {
    for (int i = 0; i < product.length; i++) {
      product[i] = a[i] * b[i] * c[i];
    }
  }
}
