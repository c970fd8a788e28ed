package io.github.fairdro.baseline;

import io.github.fairdro.FairClassifier;
import io.github.fairdro.audit.internal.Requirements;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.internal.Words;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Criterion;
import io.github.fairdro.solver.Controls;
import io.github.fairdro.solver.Stopped;
import io.github.fairdro.solver.Workers;
import java.util.List;
import java.util.Map;

/** What the baselines' trainers do before and after their solvers. */
final class Fitted {
  private static final Criterion CRITERION = Criterion.EQUAL_OPPORTUNITY;

  private Fitted() {}

  /** Returns the calling thread, as workers that throw {@link Stopped} once it is interrupted. */
  static Workers interruptible() {
    return new Workers(1, Controls.start(1)::checkpoint);
  }

  /** Refuses data on which the groups' positive rows cannot be compared. */
  static void checkComparable(String method, FairData data) {
    Requirements.checkTrainable(false, CRITERION, data);
    String why = Requirements.whyUndefined(CRITERION, data, List.of()).orElse(null);
    if (why != null) {
      throw Words.refusal(
          "%s compares the groups' positive rows, but %s. Add such rows, or merge or drop the group.",
          method, why);
    }
  }

  static FairClassifier classifier(
      String method,
      Map<String, Double> parameters,
      Ambiguity ambiguity,
      BoundedFit fit,
      FairData data) {
    return FairClassifier.certified(
        method,
        parameters,
        ambiguity,
        CRITERION,
        fit.hyperplane().weights(),
        fit.hyperplane().intercept(),
        fit.solution(data.rows()),
        data);
  }
}
