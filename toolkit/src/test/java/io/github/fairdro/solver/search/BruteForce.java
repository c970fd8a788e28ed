package io.github.fairdro.solver.search;

import io.github.fairdro.audit.internal.Verdict;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.internal.Loss;
import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;

/** Finds good classifiers by trying many, with the audit as the only judge. */
final class BruteForce {
  private BruteForce() {}

  /** Returns the least objective over the whole-number directions with entries up to a size. */
  static double best(EpsCase problem, int largest) {
    int dimension = problem.rows().featureCount();
    int side = 2 * largest + 1;
    double best =
        Math.min(
            value(problem, new double[dimension], 9), value(problem, new double[dimension], -9));
    for (int code = 0; code < Math.pow(side, dimension); code++) {
      double[] direction = new double[dimension];
      for (int j = 0, rest = code; j < dimension; j++, rest /= side) {
        direction[j] = rest % side - largest;
      }
      if (Arrays.stream(direction).anyMatch(entry -> Math.abs(entry) == largest)) {
        double length = problem.problem().ambiguity().norm().dual().of(direction);
        best =
            Math.min(
                best,
                best(problem, Arrays.stream(direction).map(entry -> entry / length).toArray()));
      }
    }
    return best;
  }

  /** Returns the least objective of some weights, over every breakpoint and every gap between. */
  static double best(EpsCase problem, double[] weights) {
    double best = Double.POSITIVE_INFINITY;
    double previous = -99;
    for (double intercept : breakpoints(problem, weights)) {
      best = Math.min(best, value(problem, weights, intercept));
      best = Math.min(best, value(problem, weights, (previous + intercept) / 2));
      previous = intercept;
    }
    return best;
  }

  private static Set<Double> breakpoints(EpsCase problem, double[] weights) {
    Rows rows = problem.rows();
    Ambiguity ambiguity = problem.problem().ambiguity();
    double epsilon = ((Loss.Eps) problem.problem().loss()).epsilon();
    Set<Double> intercepts = new TreeSet<>();
    for (int row = 0; row < rows.size(); row++) {
      double score = rows.score(row, weights, 0);
      for (int cell = 0; cell < rows.cellCount(); cell++) {
        double left =
            ambiguity.radiusLeft(
                rows.group(row), rows.label(row), Rows.groupOfCell(cell), Rows.labelOfCell(cell));
        if (left >= 0) {
          double move = left * ambiguity.sensitivity(weights);
          intercepts.add(-score - move - epsilon);
          intercepts.add(-score + move);
          intercepts.add(-score + move + epsilon);
        }
      }
    }
    return intercepts;
  }

  private static double value(EpsCase problem, double[] weights, double intercept) {
    Verdict verdict = Verdict.of(problem.problem(), problem.rows(), weights, intercept);
    return verdict.meetsConstraint() ? verdict.objective() : Double.POSITIVE_INFINITY;
  }
}
