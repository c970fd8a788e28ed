package io.github.fairdro.solver.convex;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Criterion;
import io.github.fairdro.problem.Flips;
import io.github.fairdro.problem.Norm;
import io.github.fairdro.problem.internal.Loss;
import io.github.fairdro.problem.internal.Problem;
import java.util.Arrays;
import java.util.SplittableRandom;

/** A seeded problem that mixes the settings and the kinds of data that trouble a solver. */
record Nasty(Problem problem, Rows rows) {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  static Nasty of(long seed, int mostRows) {
    SplittableRandom random = new SplittableRandom(seed);
    int groups = (int) pick(random, 1, 2, 2, 2, 2, 3, 5);
    int n = Math.max(2 * groups, (int) (mostRows * pick(random, 0.02, 0.1, 0.5, 1)));
    int d = (int) pick(random, 1, 2, 3, 5, 8, 12, 30);
    return new Nasty(problem(random, d, groups), rows(random, n, d, groups));
  }

  private static Problem problem(SplittableRandom random, int d, int groups) {
    double radius = pick(random, 0, 1e-4, 0.005, 0.05, 0.05, 0.25, 1, 5);
    Ambiguity set = Ambiguity.DEFAULT.withRadius(radius).withNorm(oneOf(random, Norm.values()));
    if (random.nextInt(4) == 0) {
      double[] scales = new double[d];
      Arrays.setAll(scales, j -> pick(random, 0, 0, 0.01, 1, 1, 30));
      set = set.withFeatureScales(scales);
    }
    if (random.nextInt(4) == 0) {
      double share = pick(random, 1e-4, 0.01, 0.05, 0.2, 1);
      double groupCost = pick(random, 0, 0.4 * radius, radius, NEVER);
      set =
          set.withFlips(
              new Flips(share, groupCost, pick(random, 0, 0.2 * radius, 0.4 * radius, NEVER)));
    } else if (random.nextInt(4) == 0) {
      set = set.withRadius(random.nextInt(groups), random.nextInt(2), pick(random, 0, 0.01, 0.5));
    }
    Loss loss = new Loss.Hinge(pick(random, 1, 1.000001, 1.01, 1.1, 1.1, 1.4, 3, NEVER));
    return new Problem(loss, oneOf(random, Criterion.values()), set);
  }

  private static Rows rows(SplittableRandom random, int n, int d, int groups) {
    byte[] cells = new byte[n];
    double positives = pick(random, 0.1, 0.5, 0.5, 0.7);
    for (int i = 0; i < n; i++) {
      int label = random.nextDouble() < positives ? 1 : -1;
      int group = (int) (groups * Math.pow(random.nextDouble(), 2));
      cells[i] = (byte) (i < 2 * groups ? i : Rows.cellOf(group, label));
    }
    double[] x = new double[n * d];
    double signal = pick(random, 0, 0.3, 1, 1, 10);
    boolean rescaled = random.nextInt(3) == 0;
    for (int j = 0; j < d; j++) {
      fillColumn(random, x, cells, j, signal * random.nextGaussian());
    }
    for (int j = 0; j < d && rescaled; j++) {
      double scale = pick(random, 1e-3, 1, 1e3);
      double offset = pick(random, 0, 0, 100, 1e4);
      for (int i = 0; i < n; i++) {
        x[i * d + j] = scale * (x[i * d + j] + offset);
      }
    }
    double[] weights = new double[random.nextInt(4) == 0 ? n : 0];
    Arrays.setAll(
        weights,
        i -> i < 2 * groups ? pick(random, 1e-3, 1) : pick(random, 0, 1e-12, 0.5, 1, 1, 40));
    return new Rows(d, groups, x, cells, weights);
  }

  private static void fillColumn(
      SplittableRandom random, double[] x, byte[] cells, int j, double signal) {
    int d = x.length / cells.length;
    int kind = random.nextInt(j < 2 ? 7 : 10);
    double bias = random.nextGaussian();
    for (int i = 0; i < cells.length; i++) {
      double value =
          random.nextGaussian()
              + signal * Rows.labelOfCell(cells[i])
              + bias * (Rows.groupOfCell(cells[i]) % 2);
      x[i * d + j] =
          switch (kind) {
            case 2 -> Math.rint(value);
            case 3 -> value > 0 ? 1 : 0;
            case 4 -> value > 2 ? 1 : 0;
            case 5 -> Math.exp(Math.min(8, 2 * value));
            case 6 -> 3;
            case 7 -> x[i * d + j - 1];
            case 8 -> 1 - x[i * d + j - 1];
            case 9 -> x[i * d + j - 1] - 2 * x[i * d + j - 2];
            default -> value;
          };
    }
  }

  private static <T> T oneOf(SplittableRandom random, T[] choices) {
    return choices[random.nextInt(choices.length)];
  }

  private static double pick(SplittableRandom random, double... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
