package io.github.fairdro.solver.algebra;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A vector as the values at a few indices; it is 0 elsewhere. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record SparseVector(int[] indices, double[] values) {
  /** Keeps the entries that are not 0, in ascending order. */
  public static SparseVector of(double[] dense) {
    int[] used = IntStream.range(0, dense.length).filter(k -> dense[k] != 0).toArray();
    return new SparseVector(used, Arrays.stream(used).mapToDouble(k -> dense[k]).toArray());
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
