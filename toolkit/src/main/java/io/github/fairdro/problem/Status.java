package io.github.fairdro.problem;

/** How a fit ended. In both cases the classifier meets its constraint. */
public enum Status {
  /** A valid lower bound meets the objective. */
  OPTIMAL,
  /** A better classifier may exist; the bound says how much better at most. */
  FEASIBLE
}
