package io.github.fairdro.solver.convex;

import io.github.fairdro.solver.algebra.EnvelopeMatrix;
import io.github.fairdro.solver.algebra.SparseVector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Replaces each column that is nearly a combination of others by what is left of it.
 *
 * <p>The Newton matrix squares the columns' condition number, so it loses a direction in which
 * neither the scores nor the penalty change by more than about 1e-7. Along an axis of its own, such
 * a direction is kept however slight it is.
 */
final class Dependencies {
  static final Dependencies NONE = new Dependencies(List.of());

  /** A column depends on others if they explain all but this share of its sum of squares. */
  private static final double UNEXPLAINED = 1e-8;

  /** What is left of a value is rounding error if it is this small beside the terms taken off. */
  private static final double ROUNDING = 1e-14;

  /** Each least-squares solve gains at least eight digits. */
  private static final int SOLVES = 3;

  /** A column is close to point · combination, where the combination has no dependent column. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Dependency(int column, double[] combination) {
    double remainder(double[] point) {
      double remainder = point[column];
      for (int k = 0; k < point.length; k++) {
        remainder -= combination[k] * point[k];
      }
      return remainder;
    }
  }

  private final List<Dependency> dependencies;

  private Dependencies(List<Dependency> dependencies) {
    this.dependencies = dependencies;
  }

  /**
   * Finds the dependent coordinates. Those with larger penalties are explained by those with
   * smaller.
   *
   * @param points shows each point to a visitor, as often as it is asked to
   */
  static Dependencies find(Consumer<Consumer<double[]>> points, double[] penalties) {
    int[] order =
        IntStream.rangeClosed(0, penalties.length)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> j == penalties.length ? -1 : penalties[j]))
            .mapToInt(Integer::intValue)
            .toArray();
    int[] all = IntStream.range(0, order.length).toArray();
    EnvelopeMatrix gram = new EnvelopeMatrix(new int[order.length]);
    points.accept(
        point ->
            gram.addOuter(
                weight(point),
                new SparseVector(all, Arrays.stream(order).mapToDouble(j -> point[j]).toArray())));
    gram.factor(UNEXPLAINED);
    List<Dependency> found = new ArrayList<>();
    Arrays.stream(all)
        .filter(gram::isDependent)
        .forEach(k -> found.add(new Dependency(order[k], new double[order.length])));
    for (int solve = 0; solve < SOLVES && !found.isEmpty(); solve++) {
      improve(found, points, gram, order);
    }
    return new Dependencies(found);
  }

  /** Regresses what is left of each dependent column on the independent ones. */
  private static void improve(
      List<Dependency> found,
      Consumer<Consumer<double[]>> points,
      EnvelopeMatrix gram,
      int[] order) {
    double[][] sums = new double[found.size()][order.length];
    points.accept(
        point -> {
          double weight = weight(point);
          for (int m = 0; m < sums.length; m++) {
            double remainder = weight * found.get(m).remainder(point);
            for (int k = 0; k < order.length; k++) {
              sums[m][k] += remainder * point[order[k]];
            }
          }
        });
    for (int m = 0; m < sums.length; m++) {
      double[] correction = gram.solve(sums[m]);
      for (int k = 0; k < order.length; k++) {
        found.get(m).combination()[order[k]] += correction[k];
      }
    }
  }

  /** Weighs points so that outliers do not drown the others. */
  private static double weight(double[] point) {
    return 1 / Arrays.stream(point).map(value -> value * value).sum();
  }

  boolean isEmpty() {
    return dependencies.isEmpty();
  }

  /** Rewrites a point, dropping what its columns' offsets and sizes put down to rounding. */
  void rewritePoint(double[] point, double[] offsets) {
    for (Dependency dependency : dependencies) {
      int column = dependency.column();
      double size = Math.abs(point[column]) + offsets[column];
      for (int k = 0; k < offsets.length; k++) {
        size += Math.abs(dependency.combination()[k]) * (Math.abs(point[k]) + offsets[k] + 1);
      }
      double remainder = dependency.remainder(point);
      point[column] = Math.abs(remainder) <= ROUNDING * (1 + size) ? 0 : remainder;
    }
  }

  /** Rewrites the coefficients of any linear function of the weights and the intercept. */
  void rewriteExactly(double[] coefficients) {
    for (Dependency dependency : dependencies) {
      coefficients[dependency.column()] = dependency.remainder(coefficients);
    }
  }

  /** Turns weights on the rewritten columns into weights on the columns as they were. */
  void restore(double[] plane) {
    for (Dependency dependency : dependencies) {
      for (int k = 0; k < plane.length; k++) {
        plane[k] -= dependency.combination()[k] * plane[dependency.column()];
      }
    }
  }
}
