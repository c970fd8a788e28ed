package io.github.fairdro.data.internal;

/** Running sums whose rounding error does not grow with the number of terms (Knuth's two-sum). */
public final class Tally {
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
