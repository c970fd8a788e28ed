package io.github.fairdro.testing;

import io.github.fairdro.data.FairData;
import io.github.fairdro.data.Generators;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Criterion;
import io.github.fairdro.problem.Flips;
import io.github.fairdro.problem.Norm;
import java.util.Random;
import tech.tablesaw.api.Table;

/** Small random problems for property tests. */
public final class Samples {
  private Samples() {}

  /** Returns rows in which every cell is filled, and labels and groups both shift the features. */
  public static FairData data(Random random, int rows, int features, int groups) {
    double[][] x = new double[rows][features];
    int[] group = new int[rows];
    int[] label = new int[rows];
    for (int i = 0; i < rows; i++) {
      int cell = i < 2 * groups ? i : random.nextInt(2 * groups);
      group[i] = cell / 2;
      label[i] = 2 * (cell % 2) - 1;
      for (int j = 0; j < features; j++) {
        x[i][j] = random.nextGaussian() + (j % 2 == 0 ? label[i] : 0.7 * group[i]);
      }
    }
    return FairData.of(x, group, label);
  }

  /** Returns fresh loans, with the label "repaid" and the groups of "sex". */
  public static FairData loans(int rows, long seed) {
    return loans(Generators.loans(rows, seed));
  }

  public static FairData loans(Table table) {
    return FairData.from(table).label("repaid", "yes").sensitive("sex").drop("id").load();
  }

  public static <T> T oneOf(Random random, T[] values) {
    return values[random.nextInt(values.length)];
  }

  /** Returns any kind of ambiguity set that goes with the criterion. */
  public static Ambiguity ambiguity(Random random, int features, Criterion criterion) {
    Ambiguity set =
        Ambiguity.DEFAULT
            .withRadius(0.4 * random.nextDouble())
            .withNorm(oneOf(random, Norm.values()));
    if (random.nextInt(3) == 0) {
      set = set.withFeatureScales(random.ints(features, 0, 3).asDoubleStream().toArray());
    }
    return switch (random.nextInt(4)) {
      case 0 -> set.withRadius(1, 1, 0.3 * random.nextDouble());
      case 1 -> set.withMarginals(criterion == Criterion.DEMOGRAPHIC_PARITY ? 0 : 0.2);
      default ->
          set.withFlips(
              new Flips(
                  0.3 * random.nextDouble(), 0.2 * random.nextDouble(), 0.1 * random.nextDouble()));
    };
  }
}
