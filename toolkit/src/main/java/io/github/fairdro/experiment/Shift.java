package io.github.fairdro.experiment;

import static io.github.fairdro.data.internal.Words.refusal;

import io.github.fairdro.experiment.internal.Perturbation;
import io.github.fairdro.problem.Norm;

/**
 * A way in which the test rows differ from the training rows, for {@link Trials#run(Shift,
 * double...)}. Features move in the encoded space, in the unit of the radius, and all of them move.
 */
public final class Shift {
  private final Perturbation perturbation;
  private final String description;

  private Shift(Perturbation perturbation, String description) {
    this.perturbation = perturbation;
    this.description = description;
  }

  /**
   * Moves each group's test rows together, by the amount, along a diagonal drawn for that group and
   * trial. Every method meets the same moved rows. Not for a scorecard.
   */
  public static Shift drift(Norm norm) {
    return new Shift(new Perturbation.Drift(norm), "drift in " + norm.symbol());
  }

  /**
   * Moves each test row by at most the amount, in the way that hurts each classifier most. The
   * accuracy and the gap each get their own worst case.
   */
  public static Shift worstCase(Norm norm) {
    return new Shift(new Perturbation.Adversarial(norm), "worst case in " + norm.symbol());
  }

  /**
   * Flips each training row's label with the amount as its probability, and independently, with the
   * same probability, puts the row in another group. The test rows stay true.
   */
  public static Shift flips() {
    return new Shift(new Perturbation.TrainingFlips(), "training flips");
  }

  void check(double amount) {
    boolean probability = perturbation.changesTraining();
    if (amount < 0 || Double.isInfinite(amount) || (probability && amount > 1)) {
      throw refusal(
          "An amount of shift is %s. Give %s.",
          amount, probability ? "a probability from 0 to 1" : "a finite distance, 0 or more");
    }
  }

  Perturbation perturbation() {
    return perturbation;
  }

  @Override
  public String toString() {
    return description;
  }
}
