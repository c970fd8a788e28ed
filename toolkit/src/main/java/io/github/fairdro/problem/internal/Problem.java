package io.github.fairdro.problem.internal;

import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Criterion;

/** A training problem without its rows. It knows nothing of the engine that will solve it. */
public record Problem(Loss loss, Criterion criterion, Ambiguity ambiguity, ErrorCosts costs) {
  /** Makes a problem in which both kinds of error cost the same. */
  public Problem(Loss loss, Criterion criterion, Ambiguity ambiguity) {
    this(loss, criterion, ambiguity, ErrorCosts.EQUAL);
  }

  /** Returns the margin ε, or 0 if the loss has none. */
  public double epsilon() {
    return loss instanceof Loss.Eps eps ? eps.epsilon() : 0;
  }

  /** Returns whether there is a fairness constraint. */
  public boolean constrained() {
    return Double.isFinite(loss.limit());
  }
}
