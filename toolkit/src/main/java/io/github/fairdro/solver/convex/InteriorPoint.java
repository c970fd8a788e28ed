package io.github.fairdro.solver.convex;

import io.github.fairdro.solver.Stopped;
import io.github.fairdro.solver.algebra.Vectors;
import java.util.function.DoublePredicate;

/**
 * Mehrotra's predictor-corrector method, on a weighted central path.
 *
 * <p>A handful of hinges near their kinks would cut most steps short. So the first attempt steps
 * past them and puts them back on the path one by one. That has no guarantee behind it: if it does
 * not converge, or if the multipliers prove far larger than they began, the method starts again
 * with ordinary steps and larger multipliers.
 *
 * <p>ojAlgo has no conic solver, and its linear programs have a variable and a row for each hinge.
 * Measured on the default hinge model with four features, they take about 80 times as long for 100
 * rows, and 200 times for 200.
 */
final class InteriorPoint {
  /** An inequality may be exceeded by this much: well inside what the audit allows. */
  private static final double FEASIBLE = 5e-11;

  /** Below this relative duality gap, rounding error is all that further steps would see. */
  private static final double EXHAUSTED = 1e-14;

  /** Proofs begin at this gap at the latest, since the last steps cost the multipliers digits. */
  private static final double PROVING_GAP = 2e-9;

  /** A proven gap this small counts as optimal, so it is no reason to start again. */
  static final double CLOSE_ENOUGH = 5e-8;

  /** The factor on the starting multipliers grows by this each time that they are outgrown. */
  private static final double SCALE_GROWTH = 1e3;

  private static final double LARGEST_SCALE = 1e9;

  /** Multipliers that outgrow their start by this factor before feasibility end an attempt. */
  private static final double OUTGROWN = 300;

  private static final int LONG_STEP_ITERATIONS = 150;
  private static final int ATTEMPT_ITERATIONS = 300;

  /** A long step goes this many times as far as the first hinge that blocks it. */
  private static final double LONG_STEP = 3;

  /** Each iteration aims to keep no more than this share of the gap, and no less than the next. */
  private static final double MOST_CENTRING = 0.3;

  private static final double LEAST_CENTRING = 1e-4;

  /** A step stops short of the boundary by a share between these two, and by less near the end. */
  private static final double MOST_MARGIN = 0.1;

  private static final double LEAST_MARGIN = 1e-3;

  /** The second-order term of a predictor that is shorter than this is scaled down with it. */
  private static final double TRUSTED_STEP = 0.5;

  private final HingeProgram program;
  private final Hinges hinges;
  private final DoublePredicate stopsAtGap;
  private final boolean quadratic;
  private NewtonSystem system;
  private StepLimits predictor;
  private Iterate best;
  private double bestObjective = Double.POSITIVE_INFINITY;
  private DualBound bound = DualBound.TRIVIAL;
  private double startPrice;
  private boolean shortSteps;
  private double multiplierScale = 1;
  private int attemptIterations;
  private int iterations;

  /**
   * Sets the method up.
   *
   * @param stopsAtGap is told the duality gap before each iteration, and may end the solve
   */
  InteriorPoint(
      HingeProgram program, Hinges hinges, StartingPoint start, DoublePredicate stopsAtGap) {
    this.program = program;
    this.hinges = hinges;
    this.stopsAtGap = stopsAtGap;
    quadratic = Vectors.sum(program.ridge()) > 0;
    system = new NewtonSystem(program, hinges, start);
    startPrice = Math.max(price(), StartingPoint.cold(program, 1).price());
    predictor = system.factorAndPredict();
    best = system.toIterate();
  }

  /** Iterates until the duality gap, as the iterate itself estimates it, is within a tolerance. */
  void approach(double tolerance) {
    try {
      do {
        if (estimatedGap() <= tolerance) {
          best = system.toIterate();
          return;
        }
      } while (iterate());
    } catch (Stopped stopped) {
      // The system is half updated, but the best point is a copy.
    }
  }

  /** Iterates until a proven bound is within a tolerance of a feasible point, or no longer can. */
  DualBound prove(double tolerance) {
    try {
      do {
        if (isProven(tolerance)) {
          return bound;
        }
      } while (iterate());
      return bound.max(DualBound.of(system));
    } catch (Stopped stopped) {
      return bound;
    }
  }

  /** Tries a proof if the iterate is near enough for one. */
  private boolean isProven(double tolerance) {
    if (relativeGap(bestObjective, bound.value()) <= tolerance) {
      return true;
    }
    if (estimatedGap() <= Math.max(tolerance, PROVING_GAP) && violation() <= FEASIBLE) {
      bound = bound.max(DualBound.of(system));
      if (relativeGap(bestObjective, bound.value()) <= tolerance) {
        return true;
      }
      predictor = system.factorAndPredict();
    }
    return false;
  }

  /** Takes a step or starts again, and returns whether it could. */
  private boolean iterate() {
    if (stopsAtGap.test(gap())) {
      return false;
    }
    boolean outgrown = price() > OUTGROWN * startPrice && violation() > FEASIBLE;
    int allowed = shortSteps ? ATTEMPT_ITERATIONS : LONG_STEP_ITERATIONS;
    boolean exhausted = gap() < EXHAUSTED * objectiveSize() && violation() <= FEASIBLE;
    if (outgrown || exhausted || attemptIterations == allowed || !(gap() > 0)) {
      return restart(outgrown);
    }
    step(shortSteps ? 1 : LONG_STEP);
    attemptIterations++;
    iterations++;
    predictor = system.predict();
    remember();
    return true;
  }

  /** Ordinary steps are tried once; after that, only larger multipliers are a reason to go on. */
  private boolean restart(boolean outgrown) {
    boolean closeEnough = relativeGap(bestObjective, bound.value()) <= CLOSE_ENOUGH;
    if (closeEnough || (shortSteps && !outgrown) || multiplierScale >= LARGEST_SCALE) {
      return false;
    }
    shortSteps = true;
    multiplierScale *= outgrown ? SCALE_GROWTH : 1;
    StartingPoint start = StartingPoint.cold(program, multiplierScale);
    system = new NewtonSystem(program, hinges, start);
    startPrice = start.price();
    attemptIterations = 0;
    predictor = system.factorAndPredict();
    return true;
  }

  private void step(double overshoot) {
    double shrinkage = predictor.gapAfter(predictor.primalStep(), predictor.dualStep()) / gap();
    double centring = Math.max(LEAST_CENTRING, Math.min(MOST_CENTRING, Math.pow(shrinkage, 3)));
    double mu = centring * gap() / system.barrierWeight;
    double shorter = Math.min(predictor.primalStep(), predictor.dualStep());
    StepLimits limits = system.correct(mu, Math.min(1, shorter / TRUSTED_STEP));
    double damping = 1 - Math.max(LEAST_MARGIN, Math.min(MOST_MARGIN, shrinkage));
    double primal = Math.min(1, damping * limits.primalReach(overshoot));
    double dual = Math.min(1, damping * limits.dualReach(overshoot));
    if (quadratic) {
      // The dual residual then depends on u, and falls only if both sides take the same step.
      primal = dual = Math.min(primal, dual);
    }
    double reached = Math.max(mu, limits.gapAfter(primal, dual) / system.barrierWeight);
    system.advance(primal, dual, overshoot > 1 ? reached : 0);
  }

  /** Keeps the best feasible iterate, or the latest while there is none. */
  private void remember() {
    double objective = system.objective() + violationCost();
    if (objective < bestObjective) {
      bestObjective = violation() <= FEASIBLE ? objective : bestObjective;
      best =
          violation() <= FEASIBLE || Double.isInfinite(bestObjective) ? system.toIterate() : best;
    }
  }

  /** Returns objective − bound; for an objective above 1, as a share of it. */
  static double relativeGap(double objective, double bound) {
    return objective > 1 ? 1 - bound / objective : objective - bound;
  }

  private double objectiveSize() {
    return Math.max(1, system.objective());
  }

  private double estimatedGap() {
    return (gap() + violationCost()) / objectiveSize();
  }

  private double gap() {
    return predictor.gapAfter(0, 0);
  }

  private double price() {
    return Vectors.sum(system.inequalities.dual);
  }

  private double violation() {
    double largest = 0;
    for (double excess : system.excess) {
      largest = Math.max(largest, excess);
    }
    return largest;
  }

  /** Returns about what it would cost to remove the violations. */
  private double violationCost() {
    double total = 0;
    for (int j = 0; j < system.excess.length; j++) {
      total += system.inequalities.dual[j] * Math.max(0, system.excess[j]);
    }
    return total;
  }

  /** Returns the best point so far. */
  Iterate solution() {
    return best;
  }

  /** Returns the iterations so far, times the hinges over rows. */
  double hingesVisited() {
    return (double) iterations * hinges.count();
  }
}
