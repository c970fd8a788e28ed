package io.github.fairdro.solver.algebra;

import java.util.Arrays;

/** Operations on plain arrays, as vectors and as the lower triangles of symmetric matrices. */
public final class Vectors {
  private Vectors() {}

  /** Returns the dot product over the length of the first vector. */
  public static double dot(double[] a, double[] b) {
    return dot(a, 0, b, 0, a.length);
  }

  /** Returns the dot product of two ranges, in four sums that do not wait for each other. */
  public static double dot(double[] a, int fromA, double[] b, int fromB, int length) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int k = 0;
    for (; k < length - 3; k += 4) {
      first += a[fromA + k] * b[fromB + k];
      second += a[fromA + k + 1] * b[fromB + k + 1];
      third += a[fromA + k + 2] * b[fromB + k + 2];
      fourth += a[fromA + k + 3] * b[fromB + k + 3];
    }
    for (; k < length; k++) {
      first += a[fromA + k] * b[fromB + k];
    }
    return (first + second) + (third + fourth);
  }

  /** Returns the sum of the entries. */
  public static double sum(double[] vector) {
    double total = 0;
    for (double entry : vector) {
      total += entry;
    }
    return total;
  }

  /** Returns the Euclidean length. */
  public static double length(double[] vector) {
    return Math.sqrt(dot(vector, vector));
  }

  /** Adds factor · addend to the first entries of a vector. */
  public static void add(double[] vector, double factor, double[] addend) {
    for (int j = 0; j < addend.length; j++) {
      vector[j] += factor * addend[j];
    }
  }

  /** Returns vector + factor · addend. */
  public static double[] plus(double[] vector, double factor, double[] addend) {
    double[] sum = vector.clone();
    add(sum, factor, addend);
    return sum;
  }

  /** Returns factor · vector. */
  public static double[] times(double factor, double[] vector) {
    return plus(new double[vector.length], factor, vector);
  }

  /** Returns a vector whose entries are all the same. */
  public static double[] filled(int length, double value) {
    double[] vector = new double[length];
    Arrays.fill(vector, value);
    return vector;
  }

  /** Returns the lower triangle of a matrix of zeros: row j has j + 1 entries. */
  public static double[][] lowerTriangle(int size) {
    double[][] lower = new double[size][];
    for (int j = 0; j < size; j++) {
      lower[j] = new double[j + 1];
    }
    return lower;
  }

  /** Adds factor · v vᵀ to a lower triangle. */
  public static void addOuter(double[][] lower, double factor, double[] v) {
    for (int j = 0; j < v.length; j++) {
      for (int k = 0; k <= j; k++) {
        lower[j][k] += factor * v[j] * v[k];
      }
    }
  }

  static int nonzeros(double[] vector) {
    int count = 0;
    for (double value : vector) {
      count += value != 0 ? 1 : 0;
    }
    return count;
  }
}
