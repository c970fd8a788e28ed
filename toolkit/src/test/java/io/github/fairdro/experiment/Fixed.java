package io.github.fairdro.experiment;

import io.github.fairdro.FairClassifier;
import io.github.fairdro.Trainer;
import io.github.fairdro.data.FairData;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Criterion;
import io.github.fairdro.problem.Solution;
import io.github.fairdro.problem.Status;
import java.util.Map;
import java.util.stream.IntStream;

/** Data and classifiers whose figures can be worked out by hand. */
final class Fixed {
  /**
   * By cell, (0,−) (0,+) (1,−) (1,+) lie at x = 0, 1, 2, 3, with 12, 6, 12 and 18 rows. So every
   * stratified part has the same figures, which for a threshold are: at 0.5, accuracy 3/4 and gap
   * 0; at 2.5, accuracy 7/8 and gap 1; at 9, constant with accuracy 1/2.
   */
  static final FairData STEPS = steps(12, 6, 12, 18);

  private Fixed() {}

  static FairData steps(int... sizes) {
    int[] cells =
        IntStream.range(0, 4).flatMap(c -> IntStream.range(0, sizes[c]).map(k -> c)).toArray();
    return FairData.of(
        IntStream.of(cells).mapToObj(c -> new double[] {c}).toArray(double[][]::new),
        IntStream.of(cells).map(c -> c / 2).toArray(),
        IntStream.of(cells).map(c -> c % 2).toArray());
  }

  /** Returns a trainer that predicts +1 where the first feature reaches the threshold. */
  static Trainer threshold(double threshold) {
    return data -> {
      double[] w = new double[data.featureCount()];
      w[0] = 1;
      return FairClassifier.certified(
          "threshold",
          Map.of(),
          Ambiguity.DEFAULT,
          Criterion.EQUAL_OPPORTUNITY,
          w,
          -threshold,
          new Solution(Status.FEASIBLE, 1, 0),
          data);
    };
  }

  static Trainer failing(String message) {
    return data -> {
      throw new IllegalStateException(message);
    };
  }

  static Trials halves() {
    return Trials.drawing(seed -> STEPS.split(0.5, seed)).repeats(4);
  }
}
