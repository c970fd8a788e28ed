package io.github.fairdro.solver.convex;

import static io.github.fairdro.solver.algebra.Vectors.dot;
import static io.github.fairdro.solver.algebra.Vectors.plus;

import io.github.fairdro.solver.algebra.SemidefiniteMatrix;
import io.github.fairdro.solver.algebra.SparseVector;
import io.github.fairdro.solver.algebra.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The constraint r ≥ ‖κ ∘ w‖₂, with the scaling W of Nesterov and Todd, for which W z = W⁻¹ s = λ.
 * Products are those of the cone's Jordan algebra: a ∘ b = (a · b, a₀ b₁ + b₀ a₁), where a₀ is a
 * vector's first entry, its head, and a₁ the rest, its tail.
 */
final class SecondOrderCone implements Cone {
  /** A head stays this far, relatively, above its tail's length: a few roundings. */
  private static final double INSIDE = 1e-15;

  /** The slack's entries, r and then κ ∘ w, as functions of all the variables. */
  private final List<SparseVector> entries = new ArrayList<>();

  private final int variableCount;
  private final double barrier;
  private double[] slack;
  private double[] dual;
  private double[] slackStep;
  private double[] dualStep;
  private double[] spareSlack;
  private double[] spareDual;
  private double[] target;
  private final double[] axis;
  private double[] lambda;
  private double stretch;

  /** Starts on the central path at μ, with the slack that u gives, which must lie inside. */
  SecondOrderCone(HingeProgram program, double barrier, double[] u, double mu) {
    variableCount = u.length;
    entries.add(SparseVector.of(program.sensitivity(), 1));
    program.penalised().forEach(entry -> entries.add(entry.shifted(program.firstWeight())));
    this.barrier = barrier;
    slack = slackOf(u);
    axis = new double[entries.size()];
    target = new double[entries.size()];
    target[0] = mu * barrier;
    dual = divide(target, slack);
    slackStep = dualStep = spareSlack = spareDual = lambda = new double[entries.size()];
  }

  /** Computes the scaling, and adds W⁻² to the Newton matrix. */
  void addCurvature(SemidefiniteMatrix matrix) {
    double slackSize = Math.sqrt(determinant(slack));
    double dualSize = Math.sqrt(determinant(dual));
    double norm = Math.sqrt(2 * (1 + Math.max(1, dot(slack, dual) / (slackSize * dualSize))));
    double[] reflected = new double[variableCount];
    for (int k = 0; k < axis.length; k++) {
      axis[k] = (slack[k] / slackSize + mirror(k) * dual[k] / dualSize) / norm;
      entries.get(k).addTo(reflected, mirror(k) * axis[k]);
    }
    stretch = Math.sqrt(slackSize / dualSize);
    lambda = scale(dual, 1);
    double factor = dualSize / slackSize;
    matrix.addOuter(2 * factor, SparseVector.of(reflected));
    for (int k = 0; k < axis.length; k++) {
      matrix.addOuter(-mirror(k) * factor, entries.get(k));
    }
  }

  /** Adds the target's part of the Newton system's right-hand side. */
  void addRightSide(double[] rightSide) {
    double[] part = scale(divide(target, lambda), -1);
    for (int k = 0; k < part.length; k++) {
      entries.get(k).addTo(rightSide, part[k]);
    }
  }

  /** Sets the direction that goes with a change of the variables. */
  void backSubstitute(double[] change) {
    slackStep = slackOf(change);
    dualStep = scale(plus(divide(target, lambda), -1, scale(slackStep, -1)), -1);
    dualStep = plus(dualStep, -1, dual);
  }

  /** Adds the gradient of −z · s, with z moved into the cone if rounding left it outside. */
  void addGradient(double[] gradient) {
    entries.get(0).addTo(gradient, -Math.max(dual[0], tail(dual)));
    for (int k = 1; k < dual.length; k++) {
      entries.get(k).addTo(gradient, -dual[k]);
    }
  }

  /** Returns the multiplier of r. */
  double price() {
    return dual[0];
  }

  @Override
  public double barrierWeight() {
    return barrier;
  }

  @Override
  public void targetOptimum() {
    target = new double[axis.length];
  }

  @Override
  public void targetCentralPath(double mu, double secondOrder) {
    double[] term = product(scale(slackStep, -1), scale(dualStep, 1));
    target = Vectors.times(-secondOrder, term);
    target[0] += mu * barrier;
  }

  @Override
  public void measure(StepLimits limits) {
    limits.primal = Math.min(limits.primal, reach(slack, slackStep));
    limits.dual = Math.min(limits.dual, reach(dual, dualStep));
    limits.add(
        dot(slack, dual), dot(slackStep, dual), dot(slack, dualStep), dot(slackStep, dualStep));
  }

  @Override
  public void advance(double primalLength, double dualLength) {
    slack = inside(plus(slack, primalLength, slackStep));
    dual = inside(plus(dual, dualLength, dualStep));
  }

  @Override
  public void beginRepair() {
    spareSlack = slack;
    spareDual = dual;
    slack = new double[axis.length];
    slack[0] = 1;
  }

  @Override
  public void targetPresentProducts() {
    target = product(lambda, lambda);
  }

  @Override
  public void advanceRepair() {
    double least = LEAST_KEPT * dual[0];
    dual = inside(plus(dual, 1, dualStep));
    dual[0] = Math.max(dual[0], least);
  }

  @Override
  public void endRepair() {
    slack = spareSlack;
    dual = spareDual;
  }

  private double[] slackOf(double[] u) {
    double[] result = new double[entries.size()];
    Arrays.setAll(result, k -> entries.get(k).dot(u));
    return result;
  }

  /** Returns W v for the power 1, and W⁻¹ v for the power −1. */
  private double[] scale(double[] v, int power) {
    double along = power * tailDot(axis, v);
    double factor = power > 0 ? stretch : 1 / stretch;
    double turn = power * (v[0] + along / (1 + axis[0]));
    double[] result = new double[v.length];
    result[0] = factor * (axis[0] * v[0] + along);
    for (int k = 1; k < v.length; k++) {
      result[k] = factor * (v[k] + turn * axis[k]);
    }
    return result;
  }

  /** Returns the largest step from a point along a direction that stays in the cone. */
  private static double reach(double[] point, double[] direction) {
    double size = Math.sqrt(determinant(point));
    double head = (point[0] * direction[0] - tailDot(point, direction)) / size;
    double turn = (head + direction[0]) / (point[0] + size);
    double excess = tail(plus(direction, -turn, point)) - head;
    return excess > 0 ? size / excess : Double.POSITIVE_INFINITY;
  }

  private static double[] product(double[] a, double[] b) {
    double[] result = new double[a.length];
    Arrays.setAll(result, k -> k == 0 ? dot(a, b) : a[0] * b[k] + b[0] * a[k]);
    return result;
  }

  /** Returns the x for which divisor ∘ x = v. */
  private static double[] divide(double[] v, double[] divisor) {
    double head = (divisor[0] * v[0] - tailDot(divisor, v)) / determinant(divisor);
    double[] result = new double[v.length];
    Arrays.setAll(result, k -> k == 0 ? head : (v[k] - head * divisor[k]) / divisor[0]);
    return result;
  }

  private static double[] inside(double[] v) {
    v[0] = Math.max(v[0], (1 + INSIDE) * tail(v));
    return v;
  }

  private static double determinant(double[] v) {
    double tail = tail(v);
    return Math.max(v[0] - tail, INSIDE * v[0]) * (v[0] + tail);
  }

  private static int mirror(int k) {
    return k == 0 ? 1 : -1;
  }

  private static double tail(double[] v) {
    return Math.sqrt(tailDot(v, v));
  }

  private static double tailDot(double[] a, double[] b) {
    return dot(a, 1, b, 1, a.length - 1);
  }
}
