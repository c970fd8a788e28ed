package io.github.fairdro.problem;

/** The ground norm: how the distance that a row's features move is measured. */
public enum Norm {
  /** The moves of all features add up to at most the radius. */
  L1,
  /** The Euclidean length of the move is at most the radius. */
  L2,
  /** Each feature moves by at most the radius. */
  LINF;

  /** Returns the length of a vector in this norm. */
  public double of(double[] vector) {
    double length = 0;
    for (double entry : vector) {
      length =
          switch (this) {
            case L1 -> length + Math.abs(entry);
            case L2 -> Math.hypot(length, entry);
            case LINF -> Math.max(length, Math.abs(entry));
          };
    }
    return length;
  }

  /** Returns the dual norm, in which weights are measured. */
  public Norm dual() {
    return switch (this) {
      case L1 -> LINF;
      case L2 -> L2;
      case LINF -> L1;
    };
  }

  /** Returns the name as it is printed: L1, L2 or L∞. */
  public String symbol() {
    return this == LINF ? "L∞" : name();
  }
}
