package io.github.fairdro.data.internal;

import java.io.Serializable;

/** Running sums whose rounding error does not grow with the number of terms (Knuth's two-sum). */
public final class Tally implements Serializable {
  private static final long serialVersionUID = 1;

  private final double[] sums;
  private final double[] errors;

  public Tally(int size) {
    sums = new double[size];
    errors = new double[size];
  }

  public void add(int index, double term) {
    double before = sums[index];
    double after = before + term;
    double taken = after - before;
    errors[index] += (before - (after - taken)) + (term - taken);
    sums[index] = after;
  }

  /** Adds each of another tally's sums to the one with the same index. */
  public void addAll(Tally other) {
    for (int index = 0; index < sums.length; index++) {
      add(index, other.sums[index]);
      errors[index] += other.errors[index];
    }
  }

  /** Adds another tally to this one, and returns this one. */
  public Tally merge(Tally other) {
    addAll(other);
    return this;
  }

  public int size() {
    return sums.length;
  }

  public double sum(int index) {
    return sums[index] + errors[index];
  }

  public double[] sums() {
    double[] result = new double[sums.length];
    for (int index = 0; index < result.length; index++) {
      result[index] = sum(index);
    }
    return result;
  }
}
