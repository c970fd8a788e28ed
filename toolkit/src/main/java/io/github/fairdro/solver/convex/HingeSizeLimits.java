package io.github.fairdro.solver.convex;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.data.internal.Words;
import io.github.fairdro.problem.internal.Problem;

/** The sizes past which the engine refuses a problem at once, since it would run for hours. */
final class HingeSizeLimits {
  /** The most columns of a dense matrix that is factored: by an iteration, or by a check. */
  static final int FEATURES = 5_000;

  /** With more features, the most entries in the outer products of a low-rank Newton matrix. */
  private static final long LOW_RANK_ENTRIES = 10_000_000;

  /** With flips each ordered pair of groups has its own variables for each cell. */
  private static final int FLIP_GROUPS = 10;

  /** With flips and more than two groups, the most rows times fairness constraints. */
  private static final long FLIP_ROW_CONSTRAINTS = 10_000_000;

  private HingeSizeLimits() {}

  static void check(Problem problem, Rows rows) {
    int groups = rows.groupCount();
    long constraints = Formulation.constraintCount(problem, rows);
    if (rows.featureCount() > FEATURES) {
      checkWide(problem, rows, constraints);
    }
    if (!problem.ambiguity().allowsFlips() || groups <= 2 || constraints == 0) {
      return;
    }
    if (groups > FLIP_GROUPS) {
      throw Words.refusal(
          "The hinge model with flips takes at most %d groups, but the data has %d. Merge groups, or"
              + " leave flips out.",
          FLIP_GROUPS, groups);
    }
    if (constraints * rows.size() > FLIP_ROW_CONSTRAINTS) {
      throw Words.refusal(
          "The hinge model with flips takes at most %,d rows for %s over %d groups, but the data has"
              + " %,d. Use a sample, merge groups, or leave flips out.",
          FLIP_ROW_CONSTRAINTS / constraints, problem.criterion().words(), groups, rows.size());
    }
  }

  /** Without flips a row has at most two hinges. */
  private static void checkWide(Problem problem, Rows rows, long constraints) {
    if (problem.ambiguity().allowsFlips()) {
      throw Words.refusal(
          "The hinge model with flips takes at most %,d features, but the data has %,d. Drop"
              + " columns, merge rare categories, or leave flips out.",
          FEATURES, rows.featureCount());
    }
    long most = Math.max(FEATURES, LOW_RANK_ENTRIES / (2L * rows.size() + constraints));
    if (rows.featureCount() > most) {
      throw Words.refusal(
          "The hinge model takes at most %,d features on %,d rows, but the data has %,d. Drop"
              + " columns, or merge rare categories.",
          most, rows.size(), rows.featureCount());
    }
  }
}
