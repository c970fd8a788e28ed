package io.github.fairdro.solver.literal;

import io.github.fairdro.audit.internal.Verdict;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.internal.Loss;
import io.github.fairdro.problem.internal.Problem;
import io.github.fairdro.solver.Candidate;
import io.github.fairdro.solver.Hyperplane;
import io.github.fairdro.solver.algebra.Vectors;
import java.util.Arrays;

/** The best classifier so far that the audit accepts. It starts as the better constant one. */
final class AuditedIncumbent {
  /** A vertex that must sit on a threshold often does so exactly once its noise is rounded off. */
  private static final double GRID = 1e9;

  private final Problem problem;
  private final Rows rows;
  private final double[] origin;
  private Hyperplane best;
  private double objective = Double.POSITIVE_INFINITY;

  /**
   * @param origin the point that the program's rows are measured from
   */
  AuditedIncumbent(Problem problem, Rows rows, double[] origin) {
    this.origin = origin;
    this.problem = problem;
    this.rows = rows;
    double clear = problem.loss() instanceof Loss.Eps eps ? 1 + 2 * eps.epsilon() : 1;
    best = Hyperplane.constant(rows, clear);
    consider(best);
    consider(Hyperplane.constant(rows, -clear));
  }

  /** Offers the classifier in a point of the program, repaired where ojAlgo's rounding broke it. */
  void offer(double[] point) {
    double[] classifier = Arrays.copyOf(point, origin.length + 1);
    if (problem.loss() instanceof Loss.Eps) {
      // At ‖w‖* = 1 the margins are widest.
      double length = dualNorm(classifier);
      double[] unit = Vectors.times(length > 1 / GRID ? 1 / length : 1, classifier);
      consider(unit);
      double[] rounded = Arrays.stream(unit).map(entry -> Math.rint(entry * GRID) / GRID).toArray();
      if (dualNorm(rounded) <= 1) {
        consider(rounded);
      }
    } else {
      Verdict verdict = consider(classifier);
      if (!verdict.meetsConstraint()) {
        // H is convex, and 1 at the origin.
        consider(
            Vectors.times((problem.loss().limit() - 1) / (verdict.unfairness() - 1), classifier));
      }
    }
  }

  double objective() {
    return objective;
  }

  /** Returns the classifier with the bound 0, since ojAlgo's "optimal" proves nothing. */
  Candidate candidate(double passes) {
    return new Candidate(best.weights(), best.intercept(), 0, passes);
  }

  private Verdict consider(double[] classifier) {
    return consider(Hyperplane.ofCentred(classifier, origin));
  }

  private Verdict consider(Hyperplane plane) {
    Verdict verdict = Verdict.of(problem, rows, plane.weights(), plane.intercept());
    if (verdict.meetsConstraint() && verdict.objective() < objective) {
      best = plane;
      objective = verdict.objective();
    }
    return verdict;
  }

  private double dualNorm(double[] classifier) {
    return problem.ambiguity().norm().dual().of(Arrays.copyOf(classifier, origin.length));
  }
}
