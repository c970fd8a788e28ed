package io.github.fairdro.solver.search;

/**
 * Answers whether some rates beat a cutoff from earlier answers, where a fresh one would take a
 * linear program. Rates below those that passed pass too, and rates above those that failed fail.
 */
final class Precedents {
  private static final int KEPT = 48;

  private final Risk risk;
  private final Meter meter;
  private final double[][] passed = new double[KEPT][];
  private final double[][] failed = new double[KEPT][];
  private int passes;
  private int failures;
  private double cutoff;

  Precedents(Risk risk, Meter meter) {
    this.risk = risk;
    this.meter = meter;
  }

  /** Returns whether the rates meet the constraint with an objective below a cutoff. */
  boolean beat(double[] rates, double below) {
    if (risk.isPlain()) {
      return risk.value(rates, below) < below;
    }
    if (below != cutoff) {
      cutoff = below;
      passes = 0;
      failures = 0;
    }
    if (covered(rates, passed, passes, 1)) {
      return true;
    }
    if (covered(rates, failed, failures, -1)) {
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
  private boolean covered(double[] rates, double[][] cases, int count, int side) {
    for (int at = count - 1; at >= Math.max(0, count - KEPT); at--) {
      double[] earlier = cases[at % KEPT];
      int k = 0;
      while (k < rates.length && side * (earlier[k] - rates[k]) >= 0) {
        k++;
      }
      meter.add(4 + k);
      if (k == rates.length) {
        return true;
      }
    }
    return false;
  }
}
