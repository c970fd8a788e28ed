package io.github.fairdro.baseline;

import io.github.fairdro.data.FairData;
import java.util.Arrays;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Seeded data for the baselines' tests, plain and awkward. */
final class BaselineSamples {
  private BaselineSamples() {}

  /**
   * Returns three Gaussian features. The label moves the first by the signal, the group the second.
   */
  static FairData gaussian(int size, int groups, double signal, long seed) {
    Random random = new Random(seed);
    double[][] x = new double[size][];
    int[] group = new int[size];
    int[] label = new int[size];
    for (int row = 0; row < size; row++) {
      int cell = row < 2 * groups ? row : random.nextInt(2 * groups);
      group[row] = cell / 2;
      label[row] = cell % 2;
      x[row] =
          new double[] {
            random.nextGaussian() + signal * label[row],
            random.nextGaussian() + group[row] + label[row],
            random.nextGaussian()
          };
    }
    return FairData.of(x, group, label);
  }

  static FairData mapped(FairData data, UnaryOperator<double[]> features) {
    return FairData.of(
        rows(data).mapToObj(row -> features.apply(data.features(row))).toArray(double[][]::new),
        rows(data).map(data::group).toArray(),
        rows(data).map(data::label).toArray());
  }

  /** Returns features in wild units, a constant, a repeated one, and a full one-hot pair. */
  static FairData awkward(FairData data) {
    return mapped(
        data,
        x -> {
          double flag = x[2] > 0 ? 1 : 0;
          return new double[] {1e5 * x[0] + 1e6, 1e-3 * x[1], 0.1, x[1], x[1], flag, 1 - flag};
        });
  }

  /** Returns the weights 0, 1, 2, 0, 1, 2, … */
  static FairData weighted(FairData data) {
    return data.withWeights(rows(data).mapToDouble(row -> row % 3).toArray());
  }

  /** Returns the rows of {@link #weighted}, each as often as its weight. */
  static FairData repeated(FairData data) {
    return data.select(
        rows(data).flatMap(row -> IntStream.range(0, row % 3).map(k -> row)).toArray());
  }

  static IntStream rows(FairData data) {
    return IntStream.range(0, data.size());
  }

  static IntStream positivesOf(FairData data, int group) {
    return rows(data).filter(row -> data.group(row) == group && data.label(row) > 0);
  }

  static boolean allZero(double[] weights) {
    return Arrays.stream(weights).allMatch(weight -> weight == 0);
  }
}
