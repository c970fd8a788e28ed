package io.github.fairdro.solver.convex;

import io.github.fairdro.data.internal.CentredRows;
import io.github.fairdro.solver.algebra.SparseVector;

/** The weighted means of one sum's clusters, and its single rows, over a range of rows. */
final class ClusterMeans {
  /**
   * Rows are added in runs of this length, so that rounding error does not grow with their number.
   */
  private static final int RUN = 256;

  final WeightedPoints singles = new WeightedPoints();
  private final double[] origin;

  /** For each cluster, Σ weight · (x − origin) and then Σ weight, over the present run. */
  private final double[][] runs;

  private final double[][] totals;
  private final int[] lengths;

  ClusterMeans(int clusters, double[] origin) {
    this.origin = origin;
    runs = new double[clusters][origin.length + 1];
    totals = new double[clusters][origin.length + 1];
    lengths = new int[clusters];
  }

  /** Adds one of the rows, which are centred at the origin. */
  void add(int cluster, CentredRows rows, int row, double weight) {
    double[] run = runs[cluster];
    rows.addTo(row, weight, run);
    run[origin.length] += weight;
    if (++lengths[cluster] % RUN == 0) {
      drain(run, totals[cluster]);
    }
  }

  /** Takes over what was gathered from the rows that follow. */
  void absorb(ClusterMeans later) {
    singles.addAll(later.singles);
    for (int cluster = 1; cluster < runs.length; cluster++) {
      drain(later.runs[cluster], totals[cluster]);
      drain(later.totals[cluster], totals[cluster]);
    }
  }

  /** Returns the single rows and then the means. */
  WeightedPoints toPoints(WorkingCoordinates coordinates, double cellWeight) {
    for (int cluster = 1; cluster < runs.length; cluster++) {
      double[] total = totals[cluster];
      drain(runs[cluster], total);
      double weight = total[origin.length];
      if (weight > 0) {
        for (int j = 0; j < origin.length; j++) {
          total[j] /= weight;
        }
        singles.add(SparseVector.of(coordinates.toPoint(total)), weight / cellWeight);
      }
    }
    return singles;
  }

  private static void drain(double[] from, double[] to) {
    for (int j = 0; j < from.length; j++) {
      to[j] += from[j];
      from[j] = 0;
    }
  }
}
