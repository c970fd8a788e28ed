package io.github.fairdro.baseline;

import io.github.fairdro.FairClassifier;
import io.github.fairdro.audit.internal.Requirements;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.internal.Words;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Criterion;
import java.util.List;
import java.util.Map;

/** What the baselines' trainers do before and after their solvers. */
final class Fitted {
  private static final Criterion CRITERION = Criterion.EQUAL_OPPORTUNITY;

  private Fitted() {}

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
        fit.solution(),
        data);
  }
}
