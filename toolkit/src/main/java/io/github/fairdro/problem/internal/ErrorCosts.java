package io.github.fairdro.problem.internal;

/**
 * What the two kinds of error cost, as the user gave them. They weight the objective alone: a row's
 * loss is multiplied by {@link #weight} of its label, and under flips of the label that it ends
 * with. No constraint and no certificate depends on them.
 */
public record ErrorCosts(double falsePositive, double falseNegative) {
  public static final ErrorCosts EQUAL = new ErrorCosts(1, 1);

  /** Past this, the cheaper errors together would weigh less than ten times the hinge tolerance. */
  private static final double LARGEST_RATIO = 1e6;

  public ErrorCosts {
    double smaller = Math.min(falsePositive, falseNegative);
    double larger = Math.max(falsePositive, falseNegative);
    if (!(smaller > 0 && larger / smaller <= LARGEST_RATIO)) {
      throw new IllegalArgumentException(
          "The costs of a false positive and a false negative are "
              + falsePositive
              + " and "
              + falseNegative
              + ". Give two finite numbers above 0, neither more than 1,000,000 times the other.");
    }
  }

  /**
   * Returns the factor on the loss of a row with this label (±1). The costlier error has the factor
   * 1, so that objectives keep their range and tolerances their meaning.
   */
  public double weight(int label) {
    return (label > 0 ? falseNegative : falsePositive) / Math.max(falsePositive, falseNegative);
  }

  /** Returns whether the costs change the objective. */
  public boolean differ() {
    return falsePositive != falseNegative;
  }
}
