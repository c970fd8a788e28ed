package io.github.fairdro.baseline;

import java.util.OptionalDouble;

/**
 * The methods to compare with. Each returns the same kind of classifier as FairDRO's own models,
 * with a proven bound on its objective, and can be audited, evaluated and saved like them.
 *
 * <pre>{@code
 * FairClassifier model = Baselines.dobPlus().c(10).fit(train);
 * }</pre>
 */
public final class Baselines {
  private Baselines() {}

  /** Returns a trainer of DOB+, the fair linear SVM of Donini et al. (2018), with C = 1. */
  public static DobPlusTrainer dobPlus() {
    return new DobPlusTrainer(1);
  }

  /**
   * Returns a trainer of DRFLR, the robust fair logistic regression of Taskesen et al. (2020), with
   * ρ = 0.05 and half the largest penalty that the data allows.
   */
  public static DrflrTrainer drflr() {
    return new DrflrTrainer(0.05, OptionalDouble.empty());
  }

  /** Returns a trainer of the CVaR classifier of the paper's appendix C. */
  public static CvarTrainer cvar() {
    return new CvarTrainer();
  }
}
