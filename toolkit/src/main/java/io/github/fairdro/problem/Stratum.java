package io.github.fairdro.problem;

/** The rows of a group over which its rate of positive predictions is taken. */
public enum Stratum {
  /** The rows with label +1. */
  POSITIVES("true-positive rate"),
  /** The rows with label −1. */
  NEGATIVES("false-positive rate"),
  /** All rows. */
  ALL("selection rate");

  private final String rateName;

  Stratum(String rateName) {
    this.rateName = rateName;
  }

  /** Returns whether rows with this label (±1) belong to the stratum. */
  public boolean includes(int label) {
    return this == ALL || (this == POSITIVES) == (label > 0);
  }

  /** Returns the usual name of the rate, such as "true-positive rate". */
  public String rateName() {
    return rateName;
  }
}
