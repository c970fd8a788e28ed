package io.github.fairdro.solver.search;

import static io.github.fairdro.solver.algebra.Vectors.dot;

import io.github.fairdro.solver.algebra.Vectors;
import java.util.ArrayList;
import java.util.List;

/**
 * Limited-memory BFGS with a diagonal first guess and a backtracking line search. It can respect
 * the kinks of an L1 norm: a step that would carry a variable across 0 leaves it there. ojAlgo has
 * no quasi-Newton method.
 */
final class Lbfgs {
  /** A smooth function. */
  interface SmoothFunction {
    /** Returns the value at a point and fills in the gradient. */
    double at(double[] point, double[] gradient);
  }

  private static final int MEMORY = 12;
  private static final double ARMIJO = 1e-4;

  /** The first step's length, where no curvature is known yet. */
  private final double firstStep;

  /** The function has a kink at 0 in so many of the first variables. */
  private final int kinked;

  private final double[] inverseCurvature;
  private final List<double[]> steps = new ArrayList<>();
  private final List<double[]> changes = new ArrayList<>();

  Lbfgs(double[] inverseCurvature, double firstStep, int kinked) {
    this.kinked = kinked;
    this.inverseCurvature = inverseCurvature;
    this.firstStep = firstStep;
  }

  /**
   * Returns the best point found within a number of evaluations. It stops early when three steps in
   * a row each gain less than {@code negligible}.
   */
  double[] minimise(
      SmoothFunction function,
      double[] start,
      int evaluations,
      double negligible,
      WorkCounter counter) {

    double[] point = start;
    double[] gradient = new double[start.length];
    double value = function.at(point, gradient);
    double[] direction = direction(point, gradient);
    double length = 1;
    for (int used = 1, idle = 0; used < evaluations && idle < 3 && !counter.stopped(); used++) {
      double slope = length * dot(direction, gradient);
      if (!(slope < 0)) {
        break;
      }
      double[] next = Vectors.plus(point, length, direction);
      double expected = 0;
      for (int j = 0; j < next.length; j++) {
        next[j] = j < kinked && next[j] * point[j] < 0 ? 0 : next[j];
        expected += gradient[j] * (next[j] - point[j]);
      }
      double[] nextGradient = new double[start.length];
      double nextValue = function.at(next, nextGradient);
      if (nextValue <= value + ARMIJO * Math.min(0, expected)) {
        idle = value - nextValue < negligible ? idle + 1 : 0;
        learn(point, next, gradient, nextGradient);
        point = next;
        gradient = nextGradient;
        value = nextValue;
        direction = direction(point, gradient);
        length = 1;
        counter.add(4.0 * MEMORY * start.length);
      } else {
        double parabola = -slope / (2 * (nextValue - value - slope));
        length *= parabola > 0.1 ? Math.min(0.5, parabola) : 0.1;
      }
    }
    return point;
  }

  private void learn(double[] from, double[] to, double[] gradient, double[] nextGradient) {
    double[] step = Vectors.plus(to, -1, from);
    double[] change = Vectors.plus(nextGradient, -1, gradient);
    for (int j = 0; j < kinked; j++) {
      change[j] = from[j] == 0 || to[j] == 0 ? 0 : change[j]; // a jump is not curvature
    }
    if (dot(step, change) > 1e-10 * Math.sqrt(dot(step, step) * dot(change, change))) {
      steps.add(step);
      changes.add(change);
      if (steps.size() > MEMORY) {
        steps.remove(0);
        changes.remove(0);
      }
    }
  }

  /** The two-loop recursion. */
  private double[] direction(double[] point, double[] gradient) {
    double[] direction = Vectors.times(-1, gradient);
    int last = steps.size() - 1;
    double[] alpha = new double[steps.size()];
    double[] product = new double[steps.size()];
    for (int m = last; m >= 0; m--) {
      product[m] = dot(steps.get(m), changes.get(m));
      alpha[m] = dot(steps.get(m), direction) / product[m];
      Vectors.add(direction, -alpha[m], changes.get(m));
    }
    double scale =
        last < 0
            ? firstStep / Math.sqrt(weighted(gradient))
            : product[last] / weighted(changes.get(last));
    for (int j = 0; j < direction.length; j++) {
      direction[j] *= scale * inverseCurvature[j];
    }
    for (int m = 0; m <= last; m++) {
      Vectors.add(direction, alpha[m] - dot(changes.get(m), direction) / product[m], steps.get(m));
    }
    for (int j = 0; j < kinked; j++) {
      direction[j] = point[j] == 0 && direction[j] * gradient[j] >= 0 ? 0 : direction[j];
    }
    return direction;
  }

  private double weighted(double[] vector) {
    double sum = 0;
    for (int j = 0; j < vector.length; j++) {
      sum += inverseCurvature[j] * vector[j] * vector[j];
    }
    return sum;
  }
}
