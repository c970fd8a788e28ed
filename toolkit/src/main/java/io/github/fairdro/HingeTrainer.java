package io.github.fairdro;

/**
 * Trains HDRFC (section 4 of the paper): the least worst-case hinge loss, with the worst-case hinge
 * unfairness H at most ζ. The problem is convex, and is solved to a duality gap of 1e-7.
 */
public final class HingeTrainer extends RobustTrainer<HingeTrainer> {
  HingeTrainer(Settings settings) {
    super(settings);
  }

  @Override
  HingeTrainer holding(Settings settings) {
    return new HingeTrainer(settings);
  }

  /**
   * Sets ζ, the bound on H; the default is 1.1. It bounds no gap in rates: read that from the
   * classifier's certificate.
   */
  public HingeTrainer zeta(double zeta) {
    if (!(zeta >= 1)) {
      throw new IllegalArgumentException(
          "The bound ζ (zeta) must be at least 1, since the hinge unfairness never falls below 1,"
              + " but is "
              + zeta
              + ".");
    }
    return with(s -> s.limit(zeta));
  }
}
