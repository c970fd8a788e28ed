package io.github.fairdro.solver.convex;

import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.internal.Problem;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the fits at smaller radii tell about the next one: a lower bound, and where to start. */
final class RadiusPath {
  /**
   * The line through the last two solutions is followed for at most this many of their distances.
   */
  private static final double FURTHEST = 2;

  private record SolvedRadius(
      Problem problem, WorkingCoordinates coordinates, HingeProgram program, Iterate solution) {
    double radius() {
      return problem.ambiguity().radius();
    }

    /** Returns whether a problem is this one, at a radius that is no smaller. */
    boolean precedes(Problem next) {
      Ambiguity grown = problem.ambiguity().withRadius(next.ambiguity().radius());
      return radius() <= grown.radius()
          && next.equals(new Problem(problem.loss(), problem.criterion(), grown, problem.costs()));
    }

    boolean canStart(Problem next, HingeProgram nextProgram) {
      return precedes(next) && program.hasShapeOf(nextProgram);
    }
  }

  private @Nullable SolvedRadius last;
  private @Nullable SolvedRadius beforeLast;
  private DualBound bound = DualBound.TRIVIAL;

  void add(
      Problem problem,
      WorkingCoordinates coordinates,
      HingeProgram program,
      Iterate solution,
      DualBound proven) {
    beforeLast = last != null && last.canStart(problem, program) ? last : null;
    last = new SolvedRadius(problem, coordinates, program, solution);
    bound = proven;
  }

  /** A larger radius never lowers the optimum. Once that is a constant classifier, it stays one. */
  DualBound boundFor(Problem problem) {
    return last != null && last.precedes(problem) ? bound : DualBound.TRIVIAL;
  }

  /** Extrapolates from the last two solutions, or repeats the last if there is no other. */
  Optional<Iterate> predict(Problem problem, WorkingCoordinates coordinates, HingeProgram program) {
    if (last == null || !last.canStart(problem, program)) {
      return Optional.empty();
    }
    double[] u = coordinates.convert(last.solution.u(), last.coordinates);
    if (beforeLast != null && beforeLast.radius() < last.radius()) {
      double[] older = coordinates.convert(beforeLast.solution.u(), beforeLast.coordinates);
      double ahead = problem.ambiguity().radius() - last.radius();
      double ratio = Math.min(FURTHEST, ahead / (last.radius() - beforeLast.radius()));
      Arrays.setAll(u, k -> u[k] + ratio * (u[k] - older[k]));
    }
    return Optional.of(last.solution.movedTo(u));
  }
}
