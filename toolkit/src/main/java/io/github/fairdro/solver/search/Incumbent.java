package io.github.fairdro.solver.search;

import io.github.fairdro.audit.internal.Verdict;
import io.github.fairdro.data.internal.Rows;
import org.jspecify.annotations.Nullable;

/**
 * A classifier that meets the constraint, as the audit has confirmed. The exception is a plane
 * found on a sample, whose value is that on the sample.
 *
 * @param plane the same classifier in the search's terms; null for a constant
 */
@SuppressWarnings("ArrayRecordComponent") // Never written to, and never compared.
record Incumbent(double value, double[] weights, double intercept, @Nullable Plane plane) {
  /**
   * Returns the better of the two constant classifiers. They meet every constraint, as in
   * Proposition 3.2 (feasibility): with every score on one side, U_ε = 1 − 1 or 0 − 0.
   */
  static Incumbent constant(Instance instance) {
    Rows rows = instance.rows;
    Risk risk = new Risk(instance, WorkCounter.unlimited());
    double[] values = new double[2];
    for (int side = 0; side < 2; side++) {
      double[] rates = new double[instance.indicators.count];
      for (int k = 0; k < rates.length; k++) {
        rates[k] = (instance.indicators.sign[k] > 0) == (side == 1) ? 1 : 0;
      }
      values[side] = risk.error(rates);
    }
    double margin = Math.max(1, 2 * instance.epsilon);
    return new Incumbent(
        Math.min(values[0], values[1]),
        new double[rows.featureCount()],
        values[1] <= values[0] ? margin : -margin,
        null);
  }

  /** Returns a classifier with the audit's value, which is +∞ if it breaks the constraint. */
  static Incumbent audited(Instance instance, Plane plane, double intercept) {
    double[] weights = instance.weights(plane.direction());
    Verdict verdict = Verdict.of(instance.problem, instance.rows, weights, intercept);
    double value = verdict.meetsConstraint() ? verdict.objective() : Double.POSITIVE_INFINITY;
    return new Incumbent(value, weights, intercept, plane);
  }

  /** Returns the value that another classifier has to be below to count as better. */
  double cutoff(Instance instance) {
    return value - 2 * instance.tolerance;
  }

  /** Returns the other classifier if it is better, and else this one. */
  Incumbent or(Incumbent other, Instance instance) {
    return other.value < cutoff(instance) ? other : this;
  }
}
