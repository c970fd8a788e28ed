package io.github.fairdro.solver.convex;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.internal.Problem;
import io.github.fairdro.solver.Controls;
import java.time.Duration;
import java.util.List;

/**
 * The time that a fit must keep for auditing its classifiers, which cannot be cut short. Under
 * flips an audit solves a transport problem for the objective and for each constraint, and can take
 * as long as many iterations. A constant classifier is audited in no time.
 */
record AuditTime(double seconds) {
  /** Measured at 85 to 320 ns, for 2 to 10 groups with 1% to 20% of the rows flipping. */
  private static final double SECONDS_PER_ROW_AND_CELL = 150e-9;

  /** A stopped solve's classifier is audited, moved until it is feasible, and audited again. */
  private static final int AUDITS_OF_A_STOPPED_SOLVE = 2;

  /** A time limit may be overrun by this much, rather than be shortened. */
  private static final double SLACK_SECONDS = 0.25;

  /** After an interrupt, a classifier is not worth a longer wait than this. */
  private static final double PATIENCE_SECONDS = 2;

  static AuditTime of(List<Problem> problems, Rows rows) {
    double transports = 0;
    for (Problem problem : problems) {
      if (problem.ambiguity().allowsFlips()) {
        transports = Math.max(transports, 1.0 + Formulation.constraintCount(problem, rows));
      }
    }
    double audit = SECONDS_PER_ROW_AND_CELL * transports * rows.size() * rows.cellCount();
    int audits = AUDITS_OF_A_STOPPED_SOLVE + problems.size();
    return new AuditTime(Math.max(0, audits * audit - SLACK_SECONDS));
  }

  /** Returns the controls of the solver, whose time limit leaves room for the audits. */
  Controls keptFrom(Controls controls) {
    return controls.shortenedBy(Duration.ofNanos((long) (seconds * 1e9)));
  }

  /** Returns whether only the constant classifier can be returned in time. */
  boolean isTooLongFor(Controls controls) {
    return seconds
        > (controls.caller().isInterrupted() ? PATIENCE_SECONDS : controls.limitSeconds());
  }
}
