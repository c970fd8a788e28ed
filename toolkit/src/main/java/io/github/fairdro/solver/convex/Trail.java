package io.github.fairdro.solver.convex;

import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.internal.Problem;
import io.github.fairdro.solver.Candidate;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Carries what the last fits of a path found over to the next, at a radius that is no smaller. */
final class Trail {
  /**
   * The line through the last two solutions is followed for at most this many of their distances.
   */
  private static final double FURTHEST = 2;

  private record Step(Problem problem, Columns columns, Program program, Guess solution) {
    double radius() {
      return problem.ambiguity().radius();
    }
  }

  private @Nullable Step last;
  private @Nullable Step beforeLast;
  private DualBound bound = DualBound.TRIVIAL;

  Candidate solve(Fit fit) {
    Step previous = last != null && onlyRadiusGrew(last.problem(), fit.problem) ? last : null;
    if (previous != null) {
      // A larger radius never lowers the optimum. Once that is a constant classifier, it stays one.
      fit.incumbent.offer(bound);
    }
    if (!fit.incumbent.settled()) {
      if (previous != null && !previous.program().hasShapeOf(fit.program)) {
        previous = null;
      }
      Guess solution = previous == null ? fit.solve() : fit.solveNear(predict(previous, fit));
      beforeLast = previous;
      last = new Step(fit.problem, fit.columns, fit.program, solution);
      bound = fit.incumbent.proven();
    }
    return fit.finish();
  }

  private Guess predict(Step previous, Fit fit) {
    Guess solution = previous.solution();
    double[] u = fit.columns.convert(solution.u(), previous.columns());
    if (beforeLast != null && beforeLast.radius() < previous.radius()) {
      double[] older = fit.columns.convert(beforeLast.solution().u(), beforeLast.columns());
      double ahead = fit.problem.ambiguity().radius() - previous.radius();
      double ratio = Math.min(FURTHEST, ahead / (previous.radius() - beforeLast.radius()));
      Arrays.setAll(u, k -> u[k] + ratio * (u[k] - older[k]));
    }
    return new Guess(u, solution.multipliers(), solution.excess(), solution.conePrice());
  }

  private static boolean onlyRadiusGrew(Problem from, Problem to) {
    Ambiguity grown = from.ambiguity().withRadius(to.ambiguity().radius());
    return from.ambiguity().radius() <= grown.radius()
        && to.equals(new Problem(from.loss(), from.criterion(), grown));
  }
}
