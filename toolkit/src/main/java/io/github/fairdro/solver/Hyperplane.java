package io.github.fairdro.solver;

import io.github.fairdro.data.internal.Rows;
import java.io.Serializable;
import java.util.Arrays;

/** A linear classifier, with the score w·x + b. */
@SuppressWarnings("ArrayRecordComponent") // Handed on, and never compared.
public record Hyperplane(double[] weights, double intercept) implements Serializable {
  /** Returns the classifier that gives every row the same score. */
  public static Hyperplane constant(Rows rows, double score) {
    return new Hyperplane(new double[rows.featureCount()], score);
  }

  /** Returns the classifier on x that a vector (w, b) is on x − origin. */
  public static Hyperplane ofCentred(double[] vector, double[] origin) {
    double[] weights = Arrays.copyOf(vector, origin.length);
    return new Hyperplane(weights, vector[origin.length] - Rows.score(origin, 0, weights, 0));
  }

  /** Returns y·s for a row. */
  public double margin(Rows rows, int row) {
    return rows.label(row) * rows.score(row, weights, intercept);
  }

  /** Returns the classifier whose scores are a factor times these. */
  public Hyperplane times(double factor) {
    return new Hyperplane(
        Arrays.stream(weights).map(w -> factor * w).toArray(), factor * intercept);
  }

  /** Returns the classifier that lies the given fraction of the way to another. */
  public Hyperplane toward(Hyperplane other, double fraction) {
    double[] between = new double[weights.length];
    Arrays.setAll(between, j -> weights[j] + fraction * (other.weights[j] - weights[j]));
    return new Hyperplane(between, intercept + fraction * (other.intercept - intercept));
  }

  public boolean isFinite() {
    boolean finite = Double.isFinite(intercept);
    for (double weight : weights) {
      finite &= Double.isFinite(weight);
    }
    return finite;
  }
}
