package io.github.fairdro.solver.convex;

import java.util.Arrays;
import java.util.function.DoublePredicate;

/**
 * Mehrotra's predictor-corrector method, on a weighted central path.
 *
 * <p>A handful of hinges near their kinks would cut most steps short. So the first attempt strides
 * past them and puts them back on the path one by one. That has no guarantee behind it: if it does
 * not converge, or if the multipliers prove far larger than they began, the method starts again
 * with ordinary steps and larger multipliers.
 */
final class InteriorPoint {

  /** An inequality may be exceeded by this much: well inside what the audit allows. */
  private static final double FEASIBLE = 5e-11;

  /** Below this duality gap, rounding error is all that further steps would see. */
  private static final double EXHAUSTED = 1e-14;

  /** A proven gap this small counts as optimal, so it is no reason to start again. */
  static final double CLOSE_ENOUGH = 5e-8;

  /** The factor on the starting multipliers grows by this each time that they are outgrown. */
  private static final double BOLDER = 1e3;

  private static final double BOLDEST = 1e9;

  /** Multipliers that outgrow their start by this factor before feasibility end an attempt. */
  private static final double OUTGROWN = 300;

  private static final int LONG_STRIDE_ITERATIONS = 150;
  private static final int ATTEMPT_ITERATIONS = 300;

  /** A long stride goes this many times as far as the first hinge that blocks it. */
  private static final double LONG_STRIDE = 3;

  /** Each iteration aims to keep no more than this share of the gap, and no less than the next. */
  private static final double MOST_CENTRING = 0.3;

  private static final double LEAST_CENTRING = 1e-4;

  /** A step stops short of the boundary by a share between these two, and by less near the end. */
  private static final double MOST_MARGIN = 0.1;

  private static final double LEAST_MARGIN = 1e-3;

  /** The second-order term of a predictor that is shorter than this is scaled down with it. */
  private static final double TRUSTED_STEP = 0.5;

  private final Program program;
  private final Hinges hinges;
  private final DoublePredicate stopsAtGap;
  private NewtonSystem system;
  private Stride predictor;
  private Guess best;
  private double bestObjective = Double.POSITIVE_INFINITY;
  private DualBound bound = DualBound.TRIVIAL;
  private double startPrice;
  private boolean cautious;
  private double boldness = 1;
  private int attemptIterations;
  private int iterations;

  /**
   * Sets the method up.
   *
   * @param stopsAtGap is told the duality gap before each iteration, and may end the solve
   */
  InteriorPoint(Program program, Hinges hinges, Start start, DoublePredicate stopsAtGap) {
    this.program = program;
    this.hinges = hinges;
    this.stopsAtGap = stopsAtGap;
    system = new NewtonSystem(program, hinges, start);
    startPrice = Math.max(price(), Start.cold(program, 1).price());
    predictor = system.factorAndPredict();
    best = system.toGuess();
  }

  /** Iterates until the duality gap, as the iterate itself estimates it, is within a tolerance. */
  void approach(double tolerance) {
    do {
      if (gap() + violationCost() <= tolerance) {
        best = system.toGuess();
        return;
      }
    } while (iterate());
  }

  /** Iterates until a proven bound is within a tolerance of a feasible point, or no longer can. */
  void prove(double tolerance) {
    do {
      if (bestObjective - bound.value() <= tolerance) {
        return;
      }
      if (gap() + violationCost() <= tolerance && violation() <= FEASIBLE) {
        bound = bound.max(DualBound.of(system));
        if (bestObjective - bound.value() <= tolerance) {
          return;
        }
        predictor = system.factorAndPredict();
      }
    } while (iterate());
    bound = bound.max(DualBound.of(system));
  }

  /** Takes a step or starts again, and returns whether it could. */
  private boolean iterate() {
    if (stopsAtGap.test(gap())) {
      return false;
    }
    boolean outgrown = price() > OUTGROWN * startPrice && violation() > FEASIBLE;
    int allowed = cautious ? ATTEMPT_ITERATIONS : LONG_STRIDE_ITERATIONS;
    boolean exhausted = gap() < EXHAUSTED && violation() <= FEASIBLE;
    if (outgrown || exhausted || attemptIterations == allowed || !(gap() > 0)) {
      return restart(outgrown);
    }
    step(cautious ? 1 : LONG_STRIDE);
    attemptIterations++;
    iterations++;
    predictor = system.predict();
    remember();
    return true;
  }

  /** Ordinary steps are tried once; after that, only larger multipliers are a reason to go on. */
  private boolean restart(boolean outgrown) {
    boolean closeEnough = bestObjective - bound.value() <= CLOSE_ENOUGH;
    if (closeEnough || (cautious && !outgrown) || boldness >= BOLDEST) {
      return false;
    }
    cautious = true;
    boldness *= outgrown ? BOLDER : 1;
    Start start = Start.cold(program, boldness);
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
    Stride stride = system.correct(mu, Math.min(1, shorter / TRUSTED_STEP));
    double damping = 1 - Math.max(LEAST_MARGIN, Math.min(MOST_MARGIN, shrinkage));
    double primal = Math.min(1, damping * stride.primalReach(overshoot));
    double dual = Math.min(1, damping * stride.dualReach(overshoot));
    double reached = Math.max(mu, stride.gapAfter(primal, dual) / system.barrierWeight);
    system.advance(primal, dual, overshoot > 1 ? reached : 0);
  }

  /** Keeps the best feasible iterate, or the latest while there is none. */
  private void remember() {
    double objective = system.objective() + violationCost();
    if (objective < bestObjective) {
      bestObjective = violation() <= FEASIBLE ? objective : bestObjective;
      best = violation() <= FEASIBLE || Double.isInfinite(bestObjective) ? system.toGuess() : best;
    }
  }

  private double gap() {
    return predictor.gapAfter(0, 0);
  }

  private double price() {
    return Arrays.stream(system.inequalities.dual).sum();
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
  Guess solution() {
    return best;
  }

  DualBound bound() {
    return bound;
  }

  /** Returns the iterations so far, times the hinges over rows. */
  double work() {
    return (double) iterations * hinges.count();
  }
}
