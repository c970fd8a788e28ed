package io.github.fairdro.solver.convex;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fairdro.audit.internal.Verdict;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Criterion;
import io.github.fairdro.problem.internal.Loss;
import io.github.fairdro.problem.internal.Problem;
import io.github.fairdro.solver.Candidate;
import io.github.fairdro.solver.Controls;

/** The engine's answers as the audit judges them. */
final class Solved {
  /** Two proven optima of one problem differ by no more than this. */
  static final double GAP = 1e-7;

  static final Problem DEFAULT = hinge(1.1, Ambiguity.DEFAULT);

  private Solved() {}

  static Problem hinge(double zeta, Ambiguity ambiguity) {
    return new Problem(new Loss.Hinge(zeta), Criterion.EQUAL_OPPORTUNITY, ambiguity);
  }

  static Candidate solve(Problem problem, Rows rows) {
    return ConvexEngine.solve(problem, rows, Controls.start(1));
  }

  /** Solves, checks that the answer is feasible and proven, and returns its audited objective. */
  static double optimum(Problem problem, Rows rows) {
    return proven(problem, rows, solve(problem, rows));
  }

  static double proven(Problem problem, Rows rows, Candidate candidate) {
    double objective = feasible(problem, rows, candidate);
    assertThat(objective - candidate.bound()).as("gap of %s", problem).isBetween(0.0, GAP);
    return objective;
  }

  static double feasible(Problem problem, Rows rows, Candidate candidate) {
    Verdict verdict = Verdict.of(problem, rows, candidate.weights(), candidate.intercept());
    assertThat(verdict.meetsConstraint()).as("%s for %s", verdict, problem).isTrue();
    return verdict.objective();
  }
}
