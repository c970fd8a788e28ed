package io.github.fairdro.solver.convex;

import io.github.fairdro.solver.algebra.Vectors;
import java.util.Arrays;

/** Pairs of a slack and a multiplier, each positive. Its owner fills in the direction. */
final class Orthant implements Cone {
  final double[] barrier;
  final double[] target;
  double[] slack;
  double[] dual;
  final double[] slackStep;
  final double[] dualStep;
  private double[] spareSlack;
  private double[] spareDual;

  Orthant(double[] barrier) {
    int size = barrier.length;
    this.barrier = barrier;
    target = new double[size];
    slack = new double[size];
    dual = new double[size];
    slackStep = new double[size];
    dualStep = new double[size];
    spareSlack = new double[size];
    spareDual = new double[size];
  }

  @Override
  public double barrierWeight() {
    return Vectors.sum(barrier);
  }

  @Override
  public void targetOptimum() {
    Arrays.fill(target, 0);
  }

  @Override
  public void targetCentralPath(double mu, double secondOrder) {
    for (int i = 0; i < target.length; i++) {
      target[i] = mu * barrier[i] - secondOrder * slackStep[i] * dualStep[i];
    }
  }

  @Override
  public void measure(StepLimits limits) {
    double primalLength = limits.primal;
    double dualLength = limits.dual;
    double gap = 0;
    double primalSlope = 0;
    double dualSlope = 0;
    double curvature = 0;
    for (int i = 0; i < target.length; i++) {
      double s = slack[i];
      double z = dual[i];
      double ds = slackStep[i];
      double dz = dualStep[i];
      if (s + primalLength * ds < 0) {
        primalLength = -s / ds;
      }
      if (z + dualLength * dz < 0) {
        dualLength = -z / dz;
      }
      gap += s * z;
      primalSlope += ds * z;
      dualSlope += s * dz;
      curvature += ds * dz;
    }
    limits.primal = primalLength;
    limits.dual = dualLength;
    limits.add(gap, primalSlope, dualSlope, curvature);
  }

  @Override
  public void advance(double primalLength, double dualLength) {
    for (int i = 0; i < slack.length; i++) {
      slack[i] += primalLength * slackStep[i];
    }
    for (int i = 0; i < dual.length; i++) {
      dual[i] += dualLength * dualStep[i];
    }
  }

  @Override
  public void beginRepair() {
    Arrays.fill(spareSlack, 1);
    System.arraycopy(dual, 0, spareDual, 0, dual.length);
    endRepair();
  }

  @Override
  public void targetPresentProducts() {
    for (int i = 0; i < target.length; i++) {
      target[i] = slack[i] * dual[i];
    }
  }

  @Override
  public void advanceRepair() {
    for (int i = 0; i < dual.length; i++) {
      dual[i] = Math.max(dual[i] + dualStep[i], LEAST_KEPT * dual[i]);
    }
  }

  @Override
  public void endRepair() {
    double[] slacks = slack;
    double[] duals = dual;
    slack = spareSlack;
    dual = spareDual;
    spareSlack = slacks;
    spareDual = duals;
  }
}
