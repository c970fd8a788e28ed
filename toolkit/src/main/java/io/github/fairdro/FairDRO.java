package io.github.fairdro;

/**
 * The two models of Wang, Nguyen and Hanasusanto, <i>Wasserstein Robust Classification with
 * Fairness Constraints</i>, and a scorecard with the same certificate.
 *
 * <pre>{@code
 * FairClassifier model = FairDRO.eps().radius(0.05).eta(0.1).fit(data);
 * }</pre>
 */
public final class FairDRO {
  private FairDRO() {}

  /**
   * Returns the ε-DRFC trainer, which bounds the true gap over the whole ball by η. The defaults
   * are ρ = 0.05 in L∞, η = 0.1, ε = 0.01 and equal opportunity.
   */
  public static EpsTrainer eps() {
    return new EpsTrainer(Settings.eps());
  }

  /**
   * Returns the HDRFC trainer, which is convex but bounds only a stand-in for the gap. The defaults
   * are ρ = 0.05 in L∞, ζ = 1.1 and equal opportunity.
   */
  public static HingeTrainer hinge() {
    return new HingeTrainer(Settings.hinge());
  }

  /**
   * Returns the scorecard trainer, which gives points for bands and categories, and bounds the true
   * gap over the whole ball by η. The defaults are ρ = 0.05 in L∞, η = 0.1 and equal opportunity.
   */
  public static ScorecardTrainer scorecard() {
    return new ScorecardTrainer(new EpsTrainer(Settings.scorecard()));
  }
}
