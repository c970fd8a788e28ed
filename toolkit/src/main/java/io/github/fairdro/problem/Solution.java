package io.github.fairdro.problem;

import java.util.Locale;

/**
 * How well a training problem was solved.
 *
 * @param status whether the classifier is proven to be the best
 * @param objective the classifier's objective, recomputed from its weights alone
 * @param bound a proven lower bound on the objective of every classifier that meets the constraint
 */
public record Solution(Status status, double objective, double bound) {
  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%s, objective %.6f, bound %.6f", status, objective, bound);
  }
}
