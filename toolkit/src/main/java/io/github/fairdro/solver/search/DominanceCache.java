package io.github.fairdro.solver.search;

/**
 * Remembers which vectors of rates beat a cutoff, where finding out takes a linear program. The
 * risk grows with every rate, so rates below some that passed pass too, and those above a failure
 * fail.
 */
final class DominanceCache {
  private static final int KEPT = 48;

  private final Risk risk;
  private final WorkCounter counter;
  private final double[][] passed = new double[KEPT][];
  private final double[][] failed = new double[KEPT][];
  private int passes;
  private int failures;
  private double cutoff;

  DominanceCache(Risk risk, WorkCounter counter) {
    this.risk = risk;
    this.counter = counter;
  }

  /** Returns whether the rates meet the constraint with an objective below a cutoff. */
  boolean beat(double[] rates, double below) {
    if (risk.isNominal()) {
      return risk.value(rates, below) < below;
    }
    if (below != cutoff) {
      cutoff = below;
      passes = 0;
      failures = 0;
    }
    if (dominated(rates, passed, passes, 1)) {
      return true;
    }
    if (dominated(rates, failed, failures, -1)) {
      return false;
    }
    boolean beats = risk.value(rates, below) < below;
    if (beats) {
      passed[passes++ % KEPT] = rates.clone();
    } else {
      failed[failures++ % KEPT] = rates.clone();
    }
    return beats;
  }

  /** Returns whether an earlier case is at or above (side +1) or below (−1) these in every rate. */
  private boolean dominated(double[] rates, double[][] cases, int count, int side) {
    for (int at = count - 1; at >= Math.max(0, count - KEPT); at--) {
      double[] earlier = cases[at % KEPT];
      int k = 0;
      while (k < rates.length && side * (earlier[k] - rates[k]) >= 0) {
        k++;
      }
      counter.add(4 + k);
      if (k == rates.length) {
        return true;
      }
    }
    return false;
  }
}
