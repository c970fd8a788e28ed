package io.github.fairdro.solver.convex;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.internal.Problem;
import io.github.fairdro.solver.Candidate;
import io.github.fairdro.solver.Controls;
import io.github.fairdro.solver.GracePeriod;
import io.github.fairdro.solver.Stopped;
import io.github.fairdro.solver.Workers;
import io.github.fairdro.solver.algebra.ColumnProfile;
import io.github.fairdro.solver.algebra.Dependencies;
import io.github.fairdro.solver.convex.AggregatingSolver.Goal;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves the hinge models HC, HFC and HDRFC: the conic programs of Theorem 4.3 and, with flips, of
 * Theorem 5.1. {@link Formulation} writes them down, and {@link AggregatingSolver} solves them.
 */
public final class ConvexEngine {
  /** The duality gap aimed at: far inside the 1e-7 that counts as optimal. */
  static final double TOLERANCE = 2e-9;

  private final Rows rows;
  private final Controls asked;
  private final AuditTime auditTime;
  private final Controls controls;
  private final Workers workers;
  private final ProgressReporter reporter;
  private final RadiusPath path = new RadiusPath();

  /** What every radius needs to know of the rows, once there has been time to work it out. */
  private @Nullable Prepared prepared;

  /** The clusters of the last radius, if the next should start with them. */
  private @Nullable Aggregation clusters;

  private record Prepared(ColumnProfile profile, LeverageSample allRows) {}

  private ConvexEngine(
      List<Problem> problems, Rows rows, Controls asked, Function<Controls, Runnable> checkpoint) {
    for (Problem problem : problems) {
      HingeSizeLimits.check(problem, rows);
    }
    this.rows = rows;
    this.asked = asked;
    auditTime = AuditTime.of(problems, rows);
    controls = auditTime.keptFrom(asked);
    workers = new Workers(controls.threads(), checkpoint.apply(controls));
    reporter = new ProgressReporter(controls, problems.size());
  }

  /**
   * Returns a classifier that meets the constraint, and a proven lower bound on the optimum. They
   * agree to about 1e-9 unless the fit is stopped early.
   *
   * @throws IllegalArgumentException if the problem is past the engine's size limits
   */
  public static Candidate solve(Problem problem, Rows rows, Controls controls) {
    return new ConvexEngine(List.of(problem), rows, controls, GracePeriod::new).fit(problem);
  }

  /**
   * Solves problems that differ in their radius, each from the answers at the radii below it. The
   * results are in the order of the problems, and the time limit is for all of them together.
   */
  public static List<Candidate> path(List<Problem> problems, Rows rows, Controls controls) {
    return path(problems, rows, controls, GracePeriod::new);
  }

  /** Takes the check that may abandon any step, by throwing {@link Stopped}. */
  static List<Candidate> path(
      List<Problem> problems,
      Rows rows,
      Controls controls,
      Function<Controls, Runnable> checkpoint) {

    ConvexEngine engine = new ConvexEngine(problems, rows, controls, checkpoint);
    Candidate[] candidates = new Candidate[problems.size()];
    IntStream.range(0, candidates.length)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> problems.get(k).ambiguity().radius()))
        .forEachOrdered(k -> candidates[k] = engine.fit(problems.get(k)));
    return List.of(candidates);
  }

  private Candidate fit(Problem problem) {
    BestFeasible best = new BestFeasible(problem, rows, new Workers(controls.threads()));
    best.offer(path.boundFor(problem));
    try {
      if (!best.isWithin(2 * TOLERANCE) && !auditTime.isTooLongFor(asked)) {
        improve(problem, best);
      }
    } catch (Stopped stopped) {
      // The best so far stands.
    }
    reporter.finish(best);
    return best.toCandidate();
  }

  private void improve(Problem problem, BestFeasible best) {
    if (prepared == null) {
      ColumnProfile profile = new ColumnProfile(rows, workers);
      prepared = new Prepared(profile, LeverageSample.of(rows, profile, workers));
    }
    best.allowRoundingOf(prepared.profile);
    Goal goal =
        new Goal(TOLERANCE, best.loss(), (phase, done) -> reporter.report(phase, best, done));
    WorkingCoordinates coordinates = Formulation.coordinates(problem, rows, prepared.profile);
    HingeSolve first =
        new HingeSolve(problem, prepared.allRows, coordinates, goal, controls, workers);
    Optional<Iterate> predicted = path.predict(problem, coordinates, first.program);
    Optional<Iterate> solved =
        predicted.isPresent()
            ? first.solver.solveNear(predicted.get(), clusters)
            : first.solver.solve();
    clusters = first.solver.worthKeeping();
    Iterate solution = solved.orElseThrow(Stopped::new);
    if (auditTime.isTooLongFor(asked)) {
      return;
    }
    first.offer(solution, best);
    path.add(problem, coordinates, first.program, solution, best.proven());

    Dependencies dependencies = isOpen(best) ? first.dependencies() : null;
    // A change of columns can make the Newton matrix dense.
    if (dependencies != null && rows.featureCount() <= HingeSizeLimits.FEATURES) {
      Rows rewritten = dependencies.rewrittenRows();
      ColumnProfile profile = dependencies.profileOf(rewritten);
      LeverageSample allRows = LeverageSample.of(rewritten, profile, workers);
      WorkingCoordinates changed = coordinates.after(dependencies.change(), profile);
      HingeSolve second = new HingeSolve(problem, allRows, changed, goal, controls, workers);
      second.solver.solve().ifPresent(other -> second.offer(other, best));
      best.addPasses(second.solver.passes());
    }
    // At ζ = 1 the multipliers are unbounded, and an aggregated program can let them run off.
    boolean hidden = dependencies != null && dependencies.hideClassifiers();
    if (isOpen(best) && !hidden && first.solver.maySolveWithoutAggregation()) {
      first.solver.solveWithoutAggregation().ifPresent(other -> first.offer(other, best));
    }
    best.addPasses(first.solver.passes());
  }

  private boolean isOpen(BestFeasible best) {
    return !best.isWithin(InteriorPoint.CLOSE_ENOUGH) && !controls.mustStop();
  }
}
