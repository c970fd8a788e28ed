package io.github.fairdro.solver.partitioned;

import io.github.fairdro.audit.internal.CellRadii;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.internal.Problem;
import io.github.fairdro.solver.Hyperplane;
import java.io.Serializable;

/**
 * Where a classifier's hinges bend. With t = 1 + ρr, a positive row's loss bends at the score t,
 * and a negative row's at −t. A row that the constraint compares has both hinges.
 *
 * @param lower by cell, −t; or −∞ if the cell has no such hinge
 * @param upper by cell, t; or +∞
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Kinks(Hyperplane plane, double[] lower, double[] upper) implements Serializable {
  static Kinks of(Problem problem, int cellCount, Hyperplane plane) {
    double sensitivity = problem.ambiguity().sensitivity(plane.weights());
    double[] lower = new double[cellCount];
    double[] upper = new double[cellCount];
    for (int cell = 0; cell < cellCount; cell++) {
      int label = Rows.labelOfCell(cell);
      boolean compared =
          problem.constrained()
              && problem.criterion().strata().stream().anyMatch(stratum -> stratum.includes(label));
      double bend = 1 + CellRadii.left(problem.ambiguity(), cell, cell) * sensitivity;
      lower[cell] = compared || label < 0 ? -bend : Double.NEGATIVE_INFINITY;
      upper[cell] = compared || label > 0 ? bend : Double.POSITIVE_INFINITY;
    }
    return new Kinks(plane, lower, upper);
  }

  double[] scores(Rows rows) {
    return rows.scores(plane.weights(), plane.intercept());
  }

  /**
   * Returns how many kinks a score is past. Among rows that agree on that, every hinge is linear.
   */
  int passed(int cell, double score) {
    return (score >= lower[cell] ? 1 : 0) + (score > upper[cell] ? 1 : 0);
  }

  double distance(int cell, double score) {
    return Math.min(Math.abs(score - lower[cell]), Math.abs(score - upper[cell]));
  }

  int count(int cell) {
    return Double.isFinite(lower[cell]) && Double.isFinite(upper[cell]) ? 2 : 1;
  }
}
