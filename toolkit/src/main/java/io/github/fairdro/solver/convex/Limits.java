package io.github.fairdro.solver.convex;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.internal.Problem;
import java.util.Locale;

/** The sizes past which the engine refuses a problem at once, since it would run for hours. */
final class Limits {
  /** An iteration factors a dense matrix with a row for each feature. */
  static final int FEATURES = 5_000;

  /** With flips each ordered pair of groups has its own variables for each cell. */
  static final int FLIP_GROUPS = 10;

  /** With flips and more than two groups, the most rows times fairness constraints. */
  static final long FLIP_ROW_CONSTRAINTS = 10_000_000;

  private Limits() {}

  static void check(Problem problem, Rows rows) {
    if (rows.featureCount() > FEATURES) {
      throw refusal(
          "The hinge model takes at most %,d features, but the data has %,d. Drop columns, or merge"
              + " rare categories.",
          FEATURES, rows.featureCount());
    }
    int groups = rows.groupCount();
    long constraints =
        (long) Formulation.comparedStrata(problem, rows).size() * groups * (groups - 1);
    if (!problem.ambiguity().allowsFlips() || groups <= 2 || constraints == 0) {
      return;
    }
    if (groups > FLIP_GROUPS) {
      throw refusal(
          "The hinge model with flips takes at most %d groups, but the data has %d. Merge groups, or"
              + " leave flips out.",
          FLIP_GROUPS, groups);
    }
    if (constraints * rows.size() > FLIP_ROW_CONSTRAINTS) {
      throw refusal(
          "The hinge model with flips takes at most %,d rows for %s over %d groups, but the data has"
              + " %,d. Use a sample, merge groups, or leave flips out.",
          FLIP_ROW_CONSTRAINTS / constraints, problem.criterion().words(), groups, rows.size());
    }
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation's library is not a dependency.
  private static IllegalArgumentException refusal(String format, Object... values) {
    return new IllegalArgumentException(String.format(Locale.ROOT, format, values));
  }
}
