package io.github.fairdro;

import io.github.fairdro.data.FairData;

/** Makes a classifier from training data. FairDRO's trainers are immutable and thread-safe. */
@FunctionalInterface
public interface Trainer {
  /**
   * Trains on all the rows.
   *
   * @throws IllegalArgumentException if the data cannot be trained on, with the cause
   */
  FairClassifier fit(FairData data);
}
