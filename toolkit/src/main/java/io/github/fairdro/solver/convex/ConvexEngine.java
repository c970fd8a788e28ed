package io.github.fairdro.solver.convex;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.internal.Problem;
import io.github.fairdro.solver.Candidate;
import io.github.fairdro.solver.Controls;
import io.github.fairdro.solver.Workers;
import io.github.fairdro.solver.algebra.ColumnProfile;
import io.github.fairdro.solver.convex.AggregatingSolver.Goal;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Solves the hinge models HC, HFC and HDRFC: the conic programs of Theorem 4.3 and, with flips, of
 * Theorem 5.1. {@link Formulation} writes them down, and {@link AggregatingSolver} solves them.
 */
public final class ConvexEngine {
  /** The duality gap aimed at: far inside the 1e-7 that counts as optimal. */
  static final double TOLERANCE = 2e-9;

  private final Rows rows;
  private final Controls controls;
  private final Workers workers;
  private final ColumnProfile profile;
  private final LeverageSample allRows;
  private final ProgressReporter reporter;
  private final RadiusPath path = new RadiusPath();

  private ConvexEngine(Rows rows, Controls controls, int fits) {
    this.rows = rows;
    this.controls = controls;
    workers = new Workers(controls.threads());
    profile = new ColumnProfile(rows, workers);
    allRows = LeverageSample.of(rows, profile, workers);
    reporter = new ProgressReporter(controls, fits);
  }

  /**
   * Returns a classifier that meets the constraint, and a proven lower bound on the optimum. They
   * agree to about 1e-9 unless the fit is stopped early.
   *
   * @throws IllegalArgumentException if the problem is past the engine's size limits
   */
  public static Candidate solve(Problem problem, Rows rows, Controls controls) {
    return path(List.of(problem), rows, controls).get(0);
  }

  /**
   * Solves problems that differ in their radius, each from the answers at the radii below it. The
   * results are in the order of the problems, and the time limit is for all of them together.
   */
  public static List<Candidate> path(List<Problem> problems, Rows rows, Controls controls) {
    problems.forEach(problem -> HingeSizeLimits.check(problem, rows));
    ConvexEngine engine = new ConvexEngine(rows, controls, problems.size());
    Candidate[] candidates = new Candidate[problems.size()];
    IntStream.range(0, candidates.length)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> problems.get(k).ambiguity().radius()))
        .forEachOrdered(k -> candidates[k] = engine.fit(problems.get(k)));
    return List.of(candidates);
  }

  private Candidate fit(Problem problem) {
    BestFeasible best = new BestFeasible(problem, rows, profile, workers);
    best.offer(path.boundFor(problem));
    if (!best.isWithin(2 * TOLERANCE)) {
      improve(problem, best);
    }
    reporter.finish(best);
    return best.toCandidate();
  }

  private void improve(Problem problem, BestFeasible best) {
    Goal goal =
        new Goal(TOLERANCE, best.loss(), (phase, done) -> reporter.report(phase, best, done));
    WorkingCoordinates coordinates = Formulation.coordinates(problem, rows, profile);
    HingeProgram program = Formulation.of(problem, rows, coordinates);
    AggregatingSolver solver = new AggregatingSolver(program, coordinates, allRows, goal, controls);
    Iterate solution =
        path.predict(problem, coordinates, program).map(solver::solveNear).orElseGet(solver::solve);
    best.offer(solver.bound());
    best.offer(coordinates.toRaw(solution.u()));
    path.add(problem, coordinates, program, solution, best.proven());

    WorkingCoordinates untangled = isOpen(best) ? coordinates.untangled(rows).orElse(null) : null;
    if (untangled != null) {
      HingeProgram rewritten = Formulation.of(problem, rows, untangled);
      AggregatingSolver second =
          new AggregatingSolver(rewritten, untangled, allRows, goal, controls);
      Iterate other = second.solve();
      best.offer(second.bound());
      best.offer(untangled.toRaw(other.u()));
      best.addPasses(second.passes());
    }

    // At ζ = 1 the multipliers are unbounded, and an aggregated program can let them run off.
    if (isOpen(best) && solver.maySolveWithoutAggregation()) {
      solution = solver.solveWithoutAggregation();
      best.offer(solver.bound());
      best.offer(coordinates.toRaw(solution.u()));
    }
    best.addPasses(solver.passes());
  }

  private boolean isOpen(BestFeasible best) {
    return !best.isWithin(InteriorPoint.CLOSE_ENOUGH) && !controls.mustStop();
  }
}
