package io.github.fairdro;

/** How a model is solved. Either way the answer is audited before it is returned. */
public enum Engine {
  /** The default: an interior-point method for hinge models, a direction search for ε-models. */
  FAST,
  /** The paper's program as printed, handed to ojAlgo. For teaching and small cross-checks. */
  LITERAL
}
