package io.github.fairdro.baseline;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.solver.algebra.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The sparse matrix A with rows aᵢ = yᵢ·(xᵢ − centre, 1), so that A·(w, b′) holds the margins y·s.
 * Rows of weight 0 are left out. Only columns that are mostly not 0 are centred: that removes large
 * offsets, and keeps one-hot columns sparse.
 */
final class SignedRows {
  private final Rows rows;
  private final int[] kept;
  private final double[] centre;
  private final int width;
  private final int[] start;
  private final int[] columns;
  private final double[] values;

  private SignedRows(Rows rows, int extraColumns) {
    this.rows = rows;
    int d = rows.featureCount();
    kept = IntStream.range(0, rows.size()).filter(row -> rows.weight(row) > 0).toArray();
    width = d + 1 + extraColumns;
    centre = new double[d];
    int entries = kept.length * (width - d);
    for (int j = 0; j < d; j++) {
      int nonzeros = 0;
      double mean = 0; // A running mean, which is exact for a constant column.
      for (int i = 0; i < kept.length; i++) {
        double value = rows.x()[kept[i] * d + j];
        nonzeros += value == 0 ? 0 : 1;
        mean += (value - mean) / (i + 1);
      }
      centre[j] = 2 * nonzeros > kept.length ? mean : 0;
      entries += centre[j] == 0 ? nonzeros : kept.length;
    }
    start = new int[kept.length + 1];
    columns = new int[entries];
    values = new double[entries];
    for (int i = 0, next = 0; i < kept.length; i++) {
      for (int j = 0; j < width; j++) {
        double entry = j < d ? rows.x()[kept[i] * d + j] - centre[j] : 1;
        if (entry != 0) {
          columns[next] = j;
          values[next++] = j <= d ? label(i) * entry : entry;
        }
      }
      start[i + 1] = next;
    }
  }

  static SignedRows of(Rows rows) {
    return new SignedRows(rows, 0);
  }

  /** Returns the matrix with a last column of ones, for a variable that shifts every margin. */
  static SignedRows withShift(Rows rows) {
    return new SignedRows(rows, 1);
  }

  int size() {
    return kept.length;
  }

  int width() {
    return width;
  }

  int cell(int i) {
    return rows.cell(kept[i]);
  }

  int label(int i) {
    return rows.label(kept[i]);
  }

  /** Returns each row's weight times a factor. */
  double[] weights(double factor) {
    return Arrays.stream(kept).mapToDouble(row -> factor * rows.weight(row)).toArray();
  }

  /** Returns the classifier of a point (w, b′, …) in the uncentred features. */
  Hyperplane hyperplane(double[] point) {
    double[] weights = Arrays.copyOf(point, centre.length);
    return new Hyperplane(weights, point[centre.length] - Vectors.dot(weights, centre));
  }

  /** Returns A·point. */
  double[] times(double[] point) {
    double[] product = new double[kept.length];
    for (int i = 0; i < kept.length; i++) {
      double sum = 0;
      for (int at = start[i]; at < start[i + 1]; at++) {
        sum += values[at] * point[columns[at]];
      }
      product[i] = sum;
    }
    return product;
  }

  /** Returns Σ factorᵢ·aᵢ. */
  double[] combine(double[] factors) {
    double[] sum = new double[width];
    for (int i = 0; i < kept.length; i++) {
      addRow(sum, factors[i], i);
    }
    return sum;
  }

  /** Adds factor·aᵢ to a vector. */
  void addRow(double[] sum, double factor, int i) {
    for (int at = start[i]; at < start[i + 1]; at++) {
      sum[columns[at]] += factor * values[at];
    }
  }

  /** Returns the lower triangle of Σ factorᵢ·aᵢaᵢᵀ, in a square array. */
  double[][] gram(double[] factors) {
    double[][] gram = new double[width][width];
    for (int i = 0; i < kept.length; i++) {
      for (int at = start[i]; at < start[i + 1]; at++) {
        double[] line = gram[columns[at]];
        double factor = factors[i] * values[at];
        for (int other = start[i]; other <= at; other++) {
          line[columns[other]] += factor * values[other];
        }
      }
    }
    return gram;
  }

  /** Shrinks the multipliers of the heavier label until Σ yᵢαᵢ = 0, as a free intercept demands. */
  double[] balanced(double[] multipliers) {
    double[] totals = new double[2];
    for (int i = 0; i < kept.length; i++) {
      totals[label(i) > 0 ? 1 : 0] += multipliers[i];
    }
    double lighter = Math.min(totals[0], totals[1]);
    double[] balanced = new double[kept.length];
    for (int i = 0; lighter > 0 && i < kept.length; i++) {
      balanced[i] = multipliers[i] * (lighter / totals[label(i) > 0 ? 1 : 0]);
    }
    return balanced;
  }
}
