package io.github.fairdro.solver.algebra;

import java.util.Arrays;

/** A vector as the values at a few indices; it is 0 elsewhere. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record SparseVector(int[] indices, double[] values) {
  /** Keeps the entries that are not 0, in ascending order. */
  public static SparseVector of(double[] dense) {
    int[] used = new int[Vectors.nonzeros(dense)];
    double[] values = new double[used.length];
    for (int j = 0, k = 0; k < used.length; j++) {
      used[k] = j;
      values[k] = dense[j];
      k += dense[j] != 0 ? 1 : 0;
    }
    return new SparseVector(used, values);
  }

  /** Returns the vector with one entry. */
  public static SparseVector of(int index, double value) {
    return new SparseVector(new int[] {index}, new double[] {value});
  }

  /** Returns the same values, at indices that are larger by an offset. */
  public SparseVector shifted(int offset) {
    return new SparseVector(Arrays.stream(indices).map(k -> offset + k).toArray(), values);
  }

  public double dot(double[] dense) {
    double total = 0;
    for (int k = 0; k < indices.length; k++) {
      total += values[k] * dense[indices[k]];
    }
    return total;
  }

  /** Adds factor times this vector to a dense one. */
  public void addTo(double[] dense, double factor) {
    for (int k = 0; k < indices.length; k++) {
      dense[indices[k]] += factor * values[k];
    }
  }
}
