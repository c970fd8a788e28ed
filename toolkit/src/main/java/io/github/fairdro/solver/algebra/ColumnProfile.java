package io.github.fairdro.solver.algebra;

import io.github.fairdro.data.internal.CentredRows;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.solver.Slices;
import io.github.fairdro.solver.Workers;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** Each feature's rough median, spread and density, over the rows that have weight. */
public final class ColumnProfile {
  /** The rows from which medians are taken. Any value of the column would be correct. */
  private static final int PROBES = 31;

  private final double[] medians;
  private final double[] spreads;
  private final double[] sizes;
  private final double[] densities;

  public ColumnProfile(Rows rows, Workers workers) {
    this(rows, rows.size(), i -> i, workers);
  }

  /** Profiles a subset of the rows, some of which must have weight. */
  ColumnProfile(Rows rows, int[] subset, Workers workers) {
    this(rows, subset.length, i -> subset[i], workers);
  }

  private ColumnProfile(Rows rows, int count, IntUnaryOperator rowAt, Workers workers) {
    int d = rows.featureCount();
    medians = new double[d];
    spreads = new double[d];
    sizes = new double[d];
    densities = new double[d];
    int[] probes = probes(rows, count, rowAt);
    double[] values = new double[PROBES];
    for (int j = 0; j < d; j++) {
      for (int k = 0; k < PROBES; k++) {
        values[k] = rows.value(probes[k], j);
      }
      Arrays.sort(values);
      medians[j] = values[PROBES / 2];
      spreads[j] = (values[PROBES - 1 - PROBES / 6] - values[PROBES / 6]) / 2;
    }
    double[] deviations = new double[d];
    for (double[][] part : Slices.map(count, workers, (a, b) -> deviations(rows, rowAt, a, b))) {
      for (int j = 0; j < d; j++) {
        deviations[j] += part[0][j];
        densities[j] += part[1][j];
      }
    }
    for (int j = 0; j < d; j++) {
      sizes[j] = deviations[j] / Math.max(1, densities[j]);
      spreads[j] = varies(j) ? spreads[j] : sizes[j];
      densities[j] /= count;
    }
  }

  /** Takes over another profile's figures for the columns that do not vary here. */
  ColumnProfile orElse(ColumnProfile other) {
    for (int j = 0; j < medians.length; j++) {
      if (!varies(j)) {
        spreads[j] = other.spreads[j];
        sizes[j] = other.sizes[j];
        densities[j] = other.densities[j];
      }
    }
    return this;
  }

  private static int[] probes(Rows rows, int count, IntUnaryOperator rowAt) {
    int[] probes = new int[PROBES];
    for (int k = 0; k < PROBES; k++) {
      int at = (int) ((long) k * count / PROBES);
      while (rows.weight(rowAt.applyAsInt(at)) == 0) {
        at = (at + 1) % count;
      }
      probes[k] = rowAt.applyAsInt(at);
    }
    return probes;
  }

  /** Returns the sums of the distances from the medians, and how many of those are not 0. */
  private double[][] deviations(Rows rows, IntUnaryOperator rowAt, int from, int to) {
    int d = medians.length;
    CentredRows centred = new CentredRows(rows, medians);
    double[] sums = new double[d];
    double[] counts = new double[d];
    for (int at = from; at < to; at++) {
      int i = rowAt.applyAsInt(at);
      if (rows.weight(i) > 0) {
        for (int k = 0; k < centred.entryCount(); k++) {
          int j = centred.feature(i, k);
          double distance = Math.abs(centred.value(i, k));
          sums[j] += distance;
          // 1 unless the distance is 0, without a branch that one-hot columns would mispredict.
          counts[j] += (double) (-Double.doubleToRawLongBits(distance) >>> 63);
        }
      }
    }
    return new double[][] {sums, counts};
  }

  /** Returns about how far rounding can move the score of an ordinary row. */
  public double scoreRounding(double[] weights) {
    double terms = 1;
    for (int j = 0; j < weights.length; j++) {
      terms += Math.abs(weights[j]) * (Math.abs(medians[j]) + sizes[j]);
    }
    return 4 * Math.ulp(terms);
  }

  public boolean varies(int feature) {
    return spreads[feature] >= Double.MIN_NORMAL;
  }

  public double[] medians() {
    return medians;
  }

  /** Writes each row's distance from the medians, scaled so that an ordinary row's is near 1. */
  public void leverage(Rows rows, int from, int to, float[] leverage) {
    int d = medians.length;
    double[] units = new double[d];
    for (int j = 0; j < d; j++) {
      units[j] = varies(j) ? 1 / (sizes[j] * Math.sqrt(d * densities[j])) : 0;
    }
    CentredRows centred = new CentredRows(rows, medians);
    for (int i = from; i < to; i++) {
      double squares = 0.25;
      for (int k = 0; k < centred.entryCount(); k++) {
        double distance = centred.value(i, k) * units[centred.feature(i, k)];
        squares += distance * distance;
      }
      leverage[i] = (float) Math.min(Math.sqrt(squares), Float.MAX_VALUE);
    }
  }

  /** Returns a typical distance from the median, among the rows that differ from it. */
  public double spread(int feature) {
    return spreads[feature];
  }
}
