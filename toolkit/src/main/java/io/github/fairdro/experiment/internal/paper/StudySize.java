package io.github.fairdro.experiment.internal.paper;

import io.github.fairdro.EpsTrainer;
import io.github.fairdro.FairDRO;

/**
 * How much work the paper's experiments do.
 *
 * @param draws of training rows, in tables 1 and 3
 * @param splits into pool and test rows in table 3, each with its own cross-validation
 * @param radii in the grid of the cross-validation
 * @param validations the repeats of the cross-validation
 * @param curveDraws the draws behind each point of a frontier or a shift
 * @param timings the fits behind each running time
 * @param effort of the ε-models
 */
public record StudySize(
    int draws, int splits, int radii, int validations, int curveDraws, int timings, double effort) {
  public static final StudySize QUICK = new StudySize(16, 4, 7, 2, 8, 1, 0.02);
  public static final StudySize FULL = new StudySize(100, 20, 40, 5, 50, 10, 0.02);

  public StudySize withEffort(double factor) {
    return new StudySize(draws, splits, radii, validations, curveDraws, timings, factor);
  }

  /** Returns the ε-model of the cross-validation, which fits 40 times as often as the test. */
  EpsTrainer roughEps() {
    return eps().effort(effort / 4);
  }

  EpsTrainer eps() {
    return FairDRO.eps().effort(effort);
  }
}
