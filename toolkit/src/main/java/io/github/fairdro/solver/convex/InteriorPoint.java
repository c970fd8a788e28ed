package io.github.fairdro.solver.convex;

import java.util.function.BooleanSupplier;

/**
 * Mehrotra's predictor-corrector method with Gondzio's centrality correctors, on a weighted central
 * path. It can be run to a loose tolerance and then further.
 */
final class InteriorPoint {
  static final boolean TRACE = Boolean.getBoolean("trace");

  /** An inequality may be exceeded by this much: well inside what the audit allows. */
  static final double FEASIBLE = 5e-11;

  private static final int MOST_ITERATIONS = 300;

  /** Below this duality gap, rounding error is all that further steps would see. */
  private static final double EXHAUSTED = 1e-14;

  private static final int MOST_CORRECTORS = (int) Tune.get("gond", 2);

  /** A step this long needs no centrality corrector. */
  private static final double LONG_STEP = Tune.get("long", 0.7);

  /** How much longer a step each corrector tries for. */
  private static final double AMBITION = Tune.get("amb", 0.3);

  /** A step goes at least this share of the way to the boundary, and more near the end. */
  private static final double DAMPING = Tune.get("damp", 0.95);

  private static final double LEAST_MARGIN = Tune.get("margin", 1e-3);
  private static final double PV = Tune.get("pv", 0);
  private static final double SO = Tune.get("so", 0.1);

  private final NewtonSystem system;
  private final double barrierWeight;
  private Stride predictor;
  private double[] best;
  private double[] bestExcess;
  private double bestMerit = Double.POSITIVE_INFINITY;
  private boolean bestFeasible;
  private DualBound bound = DualBound.TRIVIAL;
  private int iterations;
  static int solves;

  InteriorPoint(Program program, Hinges hinges) {
    double[] prices = program.inequalities().stream().mapToDouble(row -> row.price()).toArray();
    system = new NewtonSystem(program, hinges, program.start(), prices, Tune.get("mu0", 1));
    barrierWeight = system.barrierWeight();
    system.factorAfter(cone -> {});
    predictor = system.predict();
    best = system.u.clone();
    bestExcess = system.excess();
  }

  /** Iterates until the duality gap, as the iterate itself estimates it, is within a tolerance. */
  void approach(double tolerance, BooleanSupplier mustStop) {
    while (gap() + pricedViolation() > tolerance && canGoOn() && !mustStop.getAsBoolean()) {
      iterate();
    }
  }

  /** Iterates until a proven bound is within a tolerance of a feasible point, or no longer can. */
  void prove(double tolerance, BooleanSupplier mustStop) {
    approach(tolerance / 2, mustStop);
    while (canGoOn() && !mustStop.getAsBoolean()) {
      if (bestFeasible) {
        if (bestMerit - bound.value() > tolerance) {
          bound = bound.max(DualBound.of(system));
        }
        if (bestMerit - bound.value() <= tolerance) {
          return;
        }
        system.factorAfter(cone -> {});
        predictor = system.predict();
      }
      iterate();
    }
    bound = bound.max(DualBound.of(system));
  }

  private boolean canGoOn() {
    return iterations < MOST_ITERATIONS
        && (gap() > EXHAUSTED || !bestFeasible)
        && Double.isFinite(gap());
  }

  private double gap() {
    return predictor.gapAfter(0, 0);
  }

  private void iterate() {
    double shrinkage = predictor.gapAfter(predictor.primalStep(), predictor.dualStep()) / gap();
    double centring = Math.min(1, shrinkage * shrinkage * shrinkage);
    double mu =
        Math.max(centring, LEAST_MARGIN / 10)
            * Math.max(gap(), PV * pricedViolation())
            / barrierWeight;
    // The second-order term of a predictor that is blocked at once would only mislead.
    double secondOrder = Math.min(1, predictor.shorterStep() / SO);
    Stride stride = system.correct(cone -> cone.aimAtCentre(mu, secondOrder));
    solves += 4;
    for (int k = 0; k < MOST_CORRECTORS && stride.shorterStep() < LONG_STEP; k++) {
      double primal = Math.min(1, stride.primal + AMBITION);
      double dual = Math.min(1, stride.dual + AMBITION);
      Stride longer = system.correct(cone -> cone.recentre(mu, primal, dual));
      solves++;
      if (!(longer.primalStep() * longer.dualStep()
          > 1.02 * stride.primalStep() * stride.dualStep())) {
        system.revert();
        break;
      }
      stride = longer;
    }
    double damping = 1 - Math.max(LEAST_MARGIN, Math.min(1 - DAMPING, shrinkage));
    system.advance(Math.min(1, damping * stride.primal), Math.min(1, damping * stride.dual));
    iterations++;
    predictor = system.predict();
    if (TRACE)
      System.out.printf(
          "  %3d obj %.12f gap %.2e viol %.2e shrink %.3f steps %.3f %.3f |u| %.2e lam %.2e%n",
          iterations,
          system.objective(),
          gap(),
          violation(),
          shrinkage,
          stride.primal,
          stride.dual,
          java.util.Arrays.stream(system.u).map(Math::abs).max().orElse(0),
          java.util.Arrays.stream(system.inequalities.dual).sum());
    double merit = system.objective() + pricedViolation();
    boolean feasible = violation() <= FEASIBLE;
    if (Double.isFinite(merit) && (!bestFeasible || (feasible && merit < bestMerit))) {
      bestFeasible = feasible;
      bestMerit = merit;
      best = system.u.clone();
      bestExcess = system.excess();
    }
  }

  /** Returns about what it would cost to remove the violations. */
  private double pricedViolation() {
    double[] excess = system.excess();
    double total = 0;
    for (int j = 0; j < excess.length; j++) {
      total += system.inequalities.dual[j] * Math.max(0, excess[j]);
    }
    return total;
  }

  private double violation() {
    double largest = 0;
    for (double excess : system.excess()) {
      largest = Math.max(largest, excess);
    }
    return largest;
  }

  /** Returns the best variables so far. */
  double[] solution() {
    return best;
  }

  /** Returns by how much each inequality's left side exceeds its limit at the solution. */
  double[] excess() {
    return bestExcess;
  }

  DualBound bound() {
    return bound;
  }

  int iterations() {
    return iterations;
  }
}
