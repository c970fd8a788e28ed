package io.github.fairdro.solver.convex;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Ambiguity;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The coordinates in which the engine works: each feature is shifted by its median and divided by
 * its spread, or by the distance it may move if that is larger. Constant features are left out.
 */
final class Columns {
  private final ColumnProfile profile;
  private final int[] kept;
  private final double[] shifts;
  private final double[] factors;
  private final double[] penalties;
  private final double largestRadius;

  Columns(ColumnProfile profile, Rows rows, Ambiguity ambiguity) {
    this.profile = profile;
    this.kept = IntStream.range(0, rows.featureCount()).filter(profile::varies).toArray();
    this.shifts = new double[kept.length];
    this.factors = new double[kept.length];
    this.penalties = new double[kept.length];
    this.largestRadius =
        IntStream.range(0, rows.cellCount())
            .filter(cell -> rows.cellWeight(cell) > 0)
            .mapToDouble(cell -> ambiguity.radius(Rows.groupOfCell(cell), Rows.labelOfCell(cell)))
            .max()
            .orElse(0);
    double[] scales = ambiguity.featureScales().orElse(new double[0]);
    for (int j = 0; j < kept.length; j++) {
      double reach = largestRadius * (scales.length == 0 ? 1 : scales[kept[j]]);
      shifts[j] = profile.median(kept[j]);
      factors[j] = 1 / Math.max(profile.spread(kept[j]), reach);
      penalties[j] = reach * factors[j];
    }
  }

  /** Returns the number of kept features, plus one for the intercept. */
  int width() {
    return kept.length + 1;
  }

  /** Returns κ, between 0 and 1, such that ‖κ ∘ w‖* is the largest radius times r. */
  double[] penalties() {
    return penalties;
  }

  double largestRadius() {
    return largestRadius;
  }

  /** Writes the working coordinates of the raw features at an offset; the last one is 1. */
  void read(double[] x, int offset, double[] point) {
    for (int j = 0; j < kept.length; j++) {
      point[j] = (x[offset + kept[j]] - shifts[j]) * factors[j];
    }
    point[kept.length] = 1;
  }

  /** Returns the classifier on the raw features that the end of u stands for. */
  Hyperplane toRaw(double[] u) {
    int first = u.length - width();
    double[] weights = new double[profile.featureCount()];
    double intercept = u[u.length - 1];
    for (int j = 0; j < kept.length; j++) {
      weights[kept[j]] = u[first + j] * factors[j];
      intercept -= weights[kept[j]] * shifts[j];
    }
    return new Hyperplane(weights, intercept);
  }

  /** Returns whether so many coordinates are 0 that skipping them pays. */
  boolean sparse() {
    return 3 * (Arrays.stream(kept).mapToDouble(profile::density).sum() + 1) < width();
  }
}
