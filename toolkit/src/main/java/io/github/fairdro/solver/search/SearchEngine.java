package io.github.fairdro.solver.search;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.internal.Problem;
import io.github.fairdro.solver.Candidate;
import io.github.fairdro.solver.Controls;
import io.github.fairdro.solver.Workers;

/**
 * Solves ε-C, ε-FC and ε-DRFC (section 3 and appendices B and D of the paper). It can be stopped at
 * any time: it always holds a classifier that meets the constraint, and a valid lower bound.
 */
public final class SearchEngine {
  /** The most work at effort 1: a few seconds. */
  private static final double MOST_WORK = 4e9;

  /** The annealing steps for each column at effort 1, where no proof is in reach. */
  private static final double STEPS_PER_COLUMN = 150_000;

  /** No proof is tried with more columns than this. */
  private static final int MOST_PROVEN_COLUMNS = 12;

  private final Instance instance;
  private final Controls controls;
  private final Budget budget;
  private final Workers workers;
  private Incumbent best;
  private double bound;

  private SearchEngine(Problem problem, Rows rows, Controls controls) {
    this.controls = controls;
    instance = new Instance(problem, rows, controls.seed());
    budget = new Budget(controls);
    workers = new Workers(controls.threads());
    best = Incumbent.constant(instance);
  }

  /** Returns the best classifier found for an ε-problem, with ‖w‖* ≤ 1, and a lower bound. */
  public static Candidate solve(Problem problem, Rows rows, Controls controls) {
    return new SearchEngine(problem, rows, controls).run();
  }

  private Candidate run() {
    Points points = instance.points;
    budget.allow(MOST_WORK);
    note("starting");
    budget.report();
    if (points.complete && points.dimension <= 1) {
      sweepBothWays();
    } else if (points.complete) {
      search();
    } else if (points.dimension > 0) {
      searchSample();
    }
    note("done");
    budget.report();
    return new Candidate(
        best.weights(), best.intercept(), provenBound(), budget.spent() / instance.pairs());
  }

  /** With one column there are only two directions. */
  private void sweepBothWays() {
    Judge judge = new Judge(instance, best, new Meter(Double.POSITIVE_INFINITY, budget::mustStop));
    double least = Double.POSITIVE_INFINITY;
    for (int sign = 1; sign >= -1 && instance.points.dimension == 1; sign -= 2) {
      least = Math.min(least, judge.offer(new double[] {sign}));
    }
    best = judge.best();
    bound = judge.meter.stopped() && instance.points.dimension == 1 ? 0 : least;
    budget.charge(judge.meter);
  }

  private void search() {
    if (budget.mustStop()) {
      return;
    }
    LocalSearch local = begin();
    Proof proof = new Proof(instance, budget, workers);
    double annealed = 0;
    while (!budget.exhausted() && bound < best.cutoff(instance) && best.cutoff(instance) > 0) {
      double share = proof.finished() ? 0 : proofShare();
      if (share < 0.5) {
        budget.allow(searchWork());
      }
      if (proof.work() < share * (proof.work() + annealed + 1)) {
        note("proving");
        best = proof.advance(best);
        bound = proof.bound();
      } else if (proof.finished() && annealed > Math.min(searchWork() / 20, 4 * proof.work())) {
        return; // Only ties are left open, and annealing has not hit one.
      } else {
        note("annealing");
        double before = budget.spent();
        best = local.anneal(best, 4, annealingWork(share, annealed));
        annealed += budget.spent() - before;
      }
    }
  }

  private LocalSearch begin() {
    note("smoothing");
    LocalSearch local = new LocalSearch(instance, budget, workers, controls.seed());
    budget.allow(searchWork());
    best = local.start(best, 0.75 * budget.left());
    budget.allow(MOST_WORK);
    return local;
  }

  private void searchSample() {
    Incumbent constant = best;
    budget.useTimeShare(0.4);
    LocalSearch local = begin();
    budget.useTimeShare(1);
    best = new AllRows(instance, budget, workers).refine(local, best, constant);
  }

  /** Returns the work at effort 1 of a fit that ends without a proof. */
  private double searchWork() {
    double steps = STEPS_PER_COLUMN * instance.points.dimension;
    return Math.min(MOST_WORK / 3, steps * Annealer.stepWork(instance));
  }

  /** Returns the work of the next annealing round: short beside a proof, and else long and slow. */
  private double annealingWork(double proofShare, double annealed) {
    double least = 200 * instance.points.dimension * Annealer.stepWork(instance);
    double wanted =
        proofShare < 0.5 ? Math.max(searchWork() / 8, annealed / 8) : least + annealed / 2;
    return Math.min(wanted, budget.left());
  }

  /** Returns the share of the work that goes to the proof. */
  private double proofShare() {
    int dimension = instance.points.dimension;
    return dimension > MOST_PROVEN_COLUMNS ? 0 : dimension <= 6 ? 0.9 : 0.02;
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
