package io.github.fairdro.problem;

/**
 * How far groups and labels may be wrong (section 5 of the paper).
 *
 * @param share γ, the largest share of the rows that may change cell
 * @param groupCost κA, the part of the radius that a change to any other group uses up
 * @param labelCost κY; a change of label uses up 2κY, since the labels are ±1
 */
public record Flips(double share, double groupCost, double labelCost) {
  /** Absolute trust: no row changes its group or label. */
  public static final Flips NONE = new Flips(0, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** Checks that γ is in [0, 1] and that no cost is negative. A cost may be infinite. */
  public Flips {
    if (!(share >= 0 && share <= 1)) {
      throw new IllegalArgumentException(
          "The share of flipped rows γ (gamma) must be between 0 and 1, but is " + share + ".");
    }
    if (!(groupCost >= 0 && labelCost >= 0)) {
      throw new IllegalArgumentException(
          "The flip costs κA and κY (kappa) must be 0 or more, but are "
              + groupCost
              + " and "
              + labelCost
              + ". Use Double.POSITIVE_INFINITY to forbid a kind of flip.");
    }
  }
}
