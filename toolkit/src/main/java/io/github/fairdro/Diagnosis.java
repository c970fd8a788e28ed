package io.github.fairdro;

import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Status;
import io.github.fairdro.problem.internal.Loss;
import io.github.fairdro.problem.internal.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Says in plain words why a fit came out as it did, and what to change. */
final class Diagnosis {
  private Diagnosis() {}

  /** Returns the cause and the cure, should the problem's answer be a constant classifier. */
  static String ofConstant(Problem problem, Status status) {
    Ambiguity ambiguity = problem.ambiguity();
    boolean hinge = problem.loss() instanceof Loss.Hinge;
    boolean moves =
        ambiguity.radius() > 0 || ambiguity.cellRadii().stream().anyMatch(c -> c.radius() > 0);
    List<String> cures = new ArrayList<>();
    if (moves) {
      cures.add("lower the radius");
    }
    if (ambiguity.allowsFlips()) {
      cures.add("lower γ");
    }
    if (problem.constrained()) {
      cures.add(hinge ? "raise ζ (zeta)" : "raise η (eta)");
    }
    cures.add(hinge ? "use FairDRO.eps()" : "lower ε (epsilon)");
    if (status == Status.FEASIBLE) {
      cures.add(hinge ? "allow more time" : "allow more effort or time");
    }
    String cause;
    if (status == Status.FEASIBLE) {
      cause = "The fit ended before it found a better classifier that meets these settings.";
    } else if (hinge && moves && problem.constrained()) {
      cause =
          String.format(
              Locale.ROOT,
              "The hinge constraint lets the radius change a score by at most (ζ − 1)/2 = %.3g,"
                  + " which holds the weights near 0.",
              (problem.loss().limit() - 1) / 2);
    } else if (moves) {
      cause = "Within this radius, too many rows can cross any boundary that the settings allow.";
    } else if (problem.constrained()) {
      cause = "No boundary that meets the fairness constraint does better on these features.";
    } else {
      cause = "No boundary does better on these features.";
    }
    return cause + " To change that, " + String.join(", ", cures) + ", or add stronger features.";
  }

  /** Returns a warning for every setting that has no effect. */
  static List<String> ofSettings(Problem problem) {
    Ambiguity ambiguity = problem.ambiguity();
    return ambiguity.flips().share() > 0 && !ambiguity.allowsFlips()
        ? List.of(
            "No row can flip, because both κA and 2κY exceed the radius. Lower a cost or raise the"
                + " radius for flips to have an effect.")
        : List.of();
  }
}
