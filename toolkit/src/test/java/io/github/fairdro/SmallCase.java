package io.github.fairdro;

import io.github.fairdro.data.FairData;
import io.github.fairdro.problem.Criterion;
import io.github.fairdro.problem.Norm;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/** A problem small enough for a general solver: one of the five programs, with some extensions. */
record SmallCase(String name, RobustTrainer<?> trainer, FairData data) {
  private static final List<Norm> NORMS = List.of(Norm.L1, Norm.L2, Norm.LINF);

  enum Theorem {
    HINGE(30),
    HINGE_FLIPS(13),
    EPS(14),
    EPS_FLIPS(8),
    EPS_SHARES(13);

    final int rows;

    Theorem(int rows) {
      this.rows = rows;
    }

    RobustTrainer<?> trainer() {
      return switch (this) {
        case HINGE -> FairDRO.hinge().radius(0.1).zeta(1.2);
        case HINGE_FLIPS -> FairDRO.hinge().radius(0.2).zeta(1.6).flips(0.04, 0.1, 0.04);
        case EPS -> FairDRO.eps().radius(0.2).eta(0.25);
        case EPS_FLIPS -> FairDRO.eps().radius(0.2).eta(0.45).flips(0.04, 0.1, 0.08);
        case EPS_SHARES -> FairDRO.eps().radius(0.2).eta(0.25).marginals(0.05);
      };
    }
  }

  enum Extension {
    THREE_GROUPS,
    WEIGHTS,
    SCALES,
    CELL_RADII,
    EQUALIZED_ODDS,
    PREDICTIVE_EQUALITY,
    DEMOGRAPHIC_PARITY;

    boolean combinesWith(Theorem theorem) {
      boolean flips = theorem == Theorem.HINGE_FLIPS || theorem == Theorem.EPS_FLIPS;
      return !(this == CELL_RADII && flips)
          && !(this == DEMOGRAPHIC_PARITY && theorem == Theorem.EPS_SHARES);
    }
  }

  /**
   * Returns every program: plain in every norm, with each extension, and with all together. Where
   * general solvers are slow, the norms take turns.
   */
  static List<SmallCase> all() {
    List<SmallCase> cases = new ArrayList<>();
    for (Theorem theorem : Theorem.values()) {
      List<Set<Extension>> choices = new ArrayList<>(List.of(Set.of()));
      Set<Extension> together = EnumSet.range(Extension.THREE_GROUPS, Extension.CELL_RADII);
      together.removeIf(extension -> !extension.combinesWith(theorem));
      for (Extension extension : Extension.values()) {
        if (extension.combinesWith(theorem)) {
          choices.add(Set.of(extension));
        }
      }
      for (Extension criterion : List.of(Extension.EQUALIZED_ODDS, Extension.DEMOGRAPHIC_PARITY)) {
        if (criterion.combinesWith(theorem)) {
          choices.add(EnumSet.of(criterion, together.toArray(Extension[]::new)));
        }
      }
      for (Set<Extension> extensions : choices) {
        boolean everyNorm = extensions.isEmpty() || theorem == Theorem.HINGE;
        for (int count = 0; count < (everyNorm ? 3 : 1); count++) {
          cases.add(of(theorem, extensions, NORMS.get(cases.size() % 3), cases.size()));
        }
      }
    }
    return cases;
  }

  private static SmallCase of(Theorem theorem, Set<Extension> extensions, Norm norm, long seed) {
    FairData data = sample(theorem.rows, extensions.contains(Extension.THREE_GROUPS) ? 3 : 2, seed);
    RobustTrainer<?> trainer = theorem.trainer().norm(norm).threads(1);
    StringBuilder name = new StringBuilder(theorem + "-" + norm);
    for (Extension extension : extensions) {
      name.append('-').append(extension);
      switch (extension) {
        case THREE_GROUPS -> {}
        case WEIGHTS -> data = data.withWeights(weights(data.size()));
        case SCALES -> trainer = trainer.featureScales(new double[] {0.5, 2, 0});
        case CELL_RADII -> trainer = trainer.radius(0, 1, 0.35).radius(1, -1, 0);
        default -> trainer = trainer.criterion(Criterion.valueOf(extension.name()));
      }
    }
    return new SmallCase(name.toString().toLowerCase(Locale.ROOT), trainer, data);
  }

  /** Overlapping classes in three features. The groups differ along the telling feature. */
  private static FairData sample(int size, int groups, long seed) {
    Random random = new Random(seed * 7_919);
    int[] group = IntStream.range(0, size).map(row -> row / 2 % groups).toArray();
    int[] label = IntStream.range(0, size).map(row -> row % 2).toArray();
    double[][] x = new double[size][];
    for (int row = 0; row < size; row++) {
      x[row] =
          new double[] {
            random.nextGaussian() + 1.5 * label[row] + 0.7 * group[row],
            random.nextGaussian() + 0.5 * label[row],
            0.3 * random.nextGaussian()
          };
    }
    return FairData.of(x, group, label);
  }

  /** Fractional weights, and 0 for the last row. */
  private static double[] weights(int size) {
    return IntStream.range(0, size)
        .mapToDouble(row -> row == size - 1 ? 0 : 0.5 + row % 5 * 0.4)
        .toArray();
  }

  @Override
  public String toString() {
    return name;
  }
}
