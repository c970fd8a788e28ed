package io.github.fairdro.solver;

/**
 * Abandons a step that is of no use unless it is finished, when the time is up or the fit was
 * interrupted. The engine catches it, and returns the best classifier so far.
 */
public final class Stopped extends RuntimeException {
  private static final long serialVersionUID = 1;
}
