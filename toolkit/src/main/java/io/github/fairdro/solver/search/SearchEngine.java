package io.github.fairdro.solver.search;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.internal.Problem;
import io.github.fairdro.solver.Candidate;
import io.github.fairdro.solver.Controls;
import io.github.fairdro.solver.Stopped;

/**
 * Solves ε-DRFC, the problem of section 3 of the paper, over w and b with ‖w‖* ≤ 1:
 *
 * <pre>
 * min  sup Q(Y(w·X + b) &lt; ε)   subject to   sup U_ε(w, b, Q) ≤ η,   with Q in the ambiguity set
 * </pre>
 *
 * <p>Theorem 3.5 writes this with a binary variable for each row and indicator. Since w and b
 * decide them all, this engine searches over w and b. It can be stopped at any time: it always
 * holds a classifier that meets the constraint, and a valid lower bound.
 *
 * <p>By Proposition 3.3 (conservative approximation) U ≤ U_ε and Q(Y(w·X + b) ≤ 0) ≤ Q(Y(w·X + b)
 * &lt; ε), so the result's true gap is at most η, and its true error at most the objective. By
 * Proposition 3.1 (convergence) both inequalities become equations as ε → 0, for each Q.
 */
public final class SearchEngine {
  /** The local search of a fit that ends without a proof gets at most this work at effort 1… */
  private static final double MOST_LOCAL_WORK = 8e8;

  /** …and at most this many annealing steps for each column. */
  private static final double STEPS_PER_COLUMN = 150_000;

  /** While a proof is within reach, annealing gets this much for each unit that the proof gets. */
  private static final double ANNEALING_BESIDE_PROOF = 0.1;

  /** The packing bound gets this much work for each unit of the local search's. */
  private static final double PACKING_WORK = 0.025;

  /** The share of the remaining time for a sample, and again for all rows; audits need the rest. */
  private static final double SAMPLE_TIME = 0.4;

  private final Instance instance;
  private final Budget budget;
  private final long seed;

  /** What the local search may spend, unless a time limit lets it go on. */
  private final double localWork;

  private Incumbent best;

  /** No classifier that is better than the best has a value below this. */
  private double bound;

  private SearchEngine(Problem problem, Rows rows, Controls controls) {
    seed = controls.seed();
    budget = new Budget(controls);
    instance = new Instance(problem, rows, seed, budget);
    double steps = STEPS_PER_COLUMN * instance.points.dimension;
    localWork = budget.scaled(Math.min(MOST_LOCAL_WORK, steps * Annealer.stepWork(instance)));
    best = Incumbent.constant(instance);
  }

  /** Returns the best classifier found for an ε-problem, with ‖w‖* ≤ 1, and a lower bound. */
  public static Candidate solve(Problem problem, Rows rows, Controls controls) {
    return new SearchEngine(problem, rows, controls).run();
  }

  private Candidate run() {
    DistinctRows points = instance.points;
    note("smoothing");
    budget.report();
    try {
      if (points.dimension == 0) {
        bound = points.complete ? best.value() : 0;
      } else if (!points.complete) {
        searchSample();
      } else if (points.dimension == 1) {
        sweepBothWays();
      } else {
        search();
      }
    } catch (Stopped stopped) {
      bound = 0; // The local search was still being prepared, so the best is a constant.
    }
    note("done");
    budget.noteDone(1);
    budget.report();
    double passes = budget.spent() / instance.rows.size() / Math.max(1, points.dimension);
    return new Candidate(best.weights(), best.intercept(), provenBound(), passes);
  }

  /** With one column there are only two directions. */
  private void sweepBothWays() {
    SearchTask task =
        new SearchTask(instance, best, new WorkCounter(Double.POSITIVE_INFINITY, budget::mustStop));
    double least = Math.min(task.offer(new double[] {1}), task.offer(new double[] {-1}));
    best = task.best();
    bound = task.counter.stopped() ? 0 : least;
    budget.charge(task.counter);
  }

  /**
   * Descends to a first classifier, then takes turns between branch and bound and annealing. The
   * proof has most of the work while it may still finish, and annealing all of it otherwise. When
   * the proof is first set aside, a packing gives the bound that branching could not. What a time
   * limit adds to the work of annealing is shared with exchanges of rows.
   */
  private void search() {
    LocalSearch local = new LocalSearch(instance, budget, seed);
    best = local.start(best, localWork);
    BranchAndBound proof = new BranchAndBound(instance, budget, BranchAndBound.MOST_QUEUED);
    double annealed = 0;
    double packingWork = 0;
    boolean packed = false;
    while (!budget.exhausted() && bound < best.cutoff(instance)) {
      boolean proving = proof.mayFinish(best.value());
      double searched = budget.spent() - proof.work() - packingWork;
      double left = budget.timed() ? Double.POSITIVE_INFINITY : localWork - searched;
      if (proving && (left <= 0 || annealed >= ANNEALING_BESIDE_PROOF * proof.work())) {
        note("proving");
        best = proof.advance(best);
        bound = Math.max(bound, proof.bound());
      } else if (!proving && !packed && !proof.finished()) {
        packingWork = pack();
        packed = true;
      } else if (left <= 0 || (proof.finished() && annealed > localWork / 10)) {
        return; // Out of work, or the proof is over and only exact ties are undecided.
      } else {
        note("annealing");
        budget.noteDone(proving || budget.timed() ? 0 : searched / localWork);
        double before = budget.spent();
        double work =
            proving ? local.shortRound() + annealed / 2 : local.longRound(localWork) + annealed / 8;
        best = local.anneal(best, Math.min(work, left));
        if (!proving && searched > localWork) {
          best = local.exchange(best, work);
        }
        annealed += budget.spent() - before;
      }
    }
  }

  /** Raises the bound to that of a packing, and returns the work that this took. */
  private double pack() {
    note("proving");
    double before = budget.spent();
    double packing = new PackingBound(instance, budget).prove(PACKING_WORK * localWork, seed);
    bound = Math.max(bound, instance.roundedUp(packing - instance.tolerance));
    return budget.spent() - before;
  }

  /** Descends on a sample of the rows, and corrects the result on all of them. */
  private void searchSample() {
    budget.useTimeShare(SAMPLE_TIME);
    LocalSearch local = new LocalSearch(instance, budget, seed);
    Incumbent onSample = local.start(best, budget.timed() ? SAMPLE_TIME * localWork : localWork);
    budget.useTimeShare(SAMPLE_TIME);
    if (onSample.plane() != null || !budget.mustStop()) {
      best = new SampleRefinement(instance, budget).refine(local, onSample, best);
    }
  }

  /** Returns the bound, allowing for the tolerance within which values count as equal. */
  private double provenBound() {
    double least = Math.min(bound, best.cutoff(instance)) - instance.tolerance;
    return Math.min(best.value(), instance.roundedUp(Math.max(0, least)));
  }

  private void note(String phase) {
    budget.note(phase, best.value(), provenBound());
  }
}
