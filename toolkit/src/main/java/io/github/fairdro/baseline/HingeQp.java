package io.github.fairdro.baseline;

import io.github.fairdro.solver.algebra.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * Mehrotra's interior-point method for
 *
 * <pre>
 * min  ½ Σ qⱼzⱼ² + g·z + Σ cᵢ (h − aᵢ·z)₊   subject to a few equations e·z = f.
 * </pre>
 *
 * Each hinge is a variable ξ ≥ 0 (multiplier β) with the slack s = a·z + ξ − h ≥ 0 (multiplier α),
 * and α + β = c. These are eliminated in closed form, so a step costs one Gram product. The caller
 * takes the steps, and decides when to stop.
 */
final class HingeQp {
  /** The equation normal·z = value. A short normal is 0 in the last variables. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Equation(double[] normal, double value) {}

  /** The smooth part of the objective: q and g. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Quadratic(double[] diagonal, double[] linear) {}

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Direction(double[] z, double[] y, double[] alpha, double[] s, double[] xi) {}

  /** How much of the way to the boundary a step goes. */
  private static final double STEP_SHARE = 0.99;

  /** Below this share of Σ cᵢ, complementarity is rounding noise. */
  private static final double EXHAUSTED = 1e-22;

  private static final int MOST_STEPS = 500;

  private final SignedRows a;
  private final double[] c;
  private final double h;
  private final Quadratic quadratic;
  private final List<Equation> equations;
  private final double totalCost;
  private final double[] z;
  private final double[] y;
  private final double[] alpha;
  private final double[] beta;
  private final double[] s;
  private final double[] xi;
  private int steps;

  HingeQp(SignedRows a, double[] c, double h, Quadratic quadratic, List<Equation> equations) {
    this.a = a;
    this.c = c;
    this.h = h;
    this.quadratic = quadratic;
    this.equations = equations;
    totalCost = Arrays.stream(c).sum();
    z = new double[a.width()];
    y = new double[equations.size()];
    alpha = Vectors.times(0.5, c);
    beta = alpha.clone();
    s = new double[c.length];
    xi = new double[c.length];
    Arrays.fill(s, 1);
    Arrays.fill(xi, 1 + h);
  }

  double[] point() {
    return z.clone();
  }

  /** Returns the multipliers α, each between 0 and its cost. */
  double[] multipliers() {
    double[] clipped = new double[c.length];
    Arrays.setAll(clipped, i -> Math.min(alpha[i], c[i]));
    return clipped;
  }

  /** Returns α·s + β·ξ, which is the duality gap once the equations of optimality hold. */
  double complementarity() {
    return Vectors.dot(alpha, s) + Vectors.dot(beta, xi);
  }

  /** Takes one step, or returns false if no more can be gained. */
  boolean step() {
    double gap = complementarity();
    if (steps++ >= MOST_STEPS || !(gap > EXHAUSTED * totalCost)) {
      return false;
    }
    Linearisation newton = new Linearisation();
    double[] targetS = new double[c.length];
    double[] targetXi = new double[c.length];
    Direction affine = newton.towards(targetS, targetXi);
    double ratio = complementarityAfter(affine, Math.min(1, room(affine))) / gap;
    // A row's target is in proportion to its cost, so that a weight of 2 acts as two rows.
    double centre = ratio * ratio * ratio * gap / (2 * totalCost);
    for (int i = 0; i < c.length; i++) {
      targetS[i] = centre * c[i] - affine.alpha[i] * affine.s[i];
      targetXi[i] = centre * c[i] + affine.alpha[i] * affine.xi[i];
    }
    Direction direction = newton.towards(targetS, targetXi);
    double length = Math.min(1, STEP_SHARE * room(direction));
    if (!Double.isFinite(complementarityAfter(direction, length))) {
      return false;
    }
    Vectors.add(z, length, direction.z);
    Vectors.add(y, length, direction.y);
    Vectors.add(alpha, length, direction.alpha);
    Vectors.add(beta, -length, direction.alpha);
    Vectors.add(s, length, direction.s);
    Vectors.add(xi, length, direction.xi);
    return true;
  }

  /** Returns the longest step that keeps α, β, s and ξ from turning negative. */
  private double room(Direction direction) {
    double fastest = 0;
    for (int i = 0; i < c.length; i++) {
      double dual = Math.max(-direction.alpha[i] / alpha[i], direction.alpha[i] / beta[i]);
      double primal = Math.max(-direction.s[i] / s[i], -direction.xi[i] / xi[i]);
      fastest = Math.max(fastest, Math.max(dual, primal));
    }
    return 1 / fastest;
  }

  private double complementarityAfter(Direction direction, double length) {
    double sum = 0;
    for (int i = 0; i < c.length; i++) {
      sum += (alpha[i] + length * direction.alpha[i]) * (s[i] + length * direction.s[i]);
      sum += (beta[i] - length * direction.alpha[i]) * (xi[i] + length * direction.xi[i]);
    }
    return sum;
  }

  /** The Newton equations at the current point, factored once for both directions. */
  private final class Linearisation {
    private final double[] margins = a.times(z);
    private final double[] stiffness = new double[c.length];
    private final ConstrainedSystem system;

    Linearisation() {
      Arrays.setAll(stiffness, i -> 1 / (s[i] / alpha[i] + xi[i] / beta[i]));
      double[][] hessian = a.gram(stiffness);
      for (int j = 0; j < z.length; j++) {
        hessian[j][j] += quadratic.diagonal[j];
      }
      system =
          new ConstrainedSystem(
              hessian,
              equations.stream()
                  .map(equation -> Arrays.copyOf(equation.normal, z.length))
                  .toList());
    }

    /** Returns the step after which α·s and β·ξ are, to first order, at their targets. */
    Direction towards(double[] targetS, double[] targetXi) {
      double[] dAlpha = new double[c.length];
      for (int i = 0; i < c.length; i++) {
        dAlpha[i] = stiffness[i] * (targetS[i] / alpha[i] - targetXi[i] / beta[i] + h - margins[i]);
      }
      double[] right = a.combine(Vectors.plus(alpha, 1, dAlpha));
      for (int j = 0; j < z.length; j++) {
        right[j] -= quadratic.diagonal[j] * z[j] + quadratic.linear[j];
      }
      double[] shortfalls = new double[y.length];
      for (int k = 0; k < y.length; k++) {
        Vectors.add(right, y[k], equations.get(k).normal);
        shortfalls[k] = equations.get(k).value - Vectors.dot(equations.get(k).normal, z);
      }
      double[] dy = new double[y.length];
      double[] dz = system.solve(right, shortfalls, dy);
      double[] dMargins = a.times(dz);
      double[] ds = new double[c.length];
      double[] dXi = new double[c.length];
      for (int i = 0; i < c.length; i++) {
        dAlpha[i] -= stiffness[i] * dMargins[i];
        ds[i] = (targetS[i] - s[i] * dAlpha[i]) / alpha[i] - s[i];
        dXi[i] = (targetXi[i] + xi[i] * dAlpha[i]) / beta[i] - xi[i];
      }
      return new Direction(dz, dy, dAlpha, ds, dXi);
    }
  }
}
