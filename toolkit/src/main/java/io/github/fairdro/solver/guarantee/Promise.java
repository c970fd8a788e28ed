package io.github.fairdro.solver.guarantee;

import io.github.fairdro.audit.internal.Comparison;
import io.github.fairdro.problem.Stratum;
import io.github.fairdro.problem.internal.Problem;
import java.util.List;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** What is to be guaranteed: the problem's constraint, on the population, with a confidence. */
public record Promise(Problem problem, int groups, double confidence) {
  double eta() {
    return problem.loss().limit();
  }

  /** Returns the probability with which the promise may be broken. */
  double level() {
    return 1 - confidence;
  }

  /** Returns the factor on an error in a row with this label. */
  double cost(int label) {
    return problem.costs().weight(label);
  }

  List<Stratum> strata() {
    return problem.criterion().strata();
  }

  List<Comparison> comparisons() {
    return Comparison.all(problem.criterion(), groups);
  }

  /** Returns whether the gap is one signed number, which a line of candidates can run through. */
  boolean hasOneGap() {
    return groups == 2 && strata().size() == 1;
  }

  /** Returns how many standard errors a test at a level takes off η, roughly. */
  static double standardErrors(double level) {
    return NormalDistribution.of(0, 1).inverseSurvivalProbability(Math.min(level, 0.4));
  }
}
