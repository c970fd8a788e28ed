package io.github.fairdro.baseline;

import io.github.fairdro.solver.algebra.Vectors;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/** The ellipsoid method, which minimises a convex function of a few variables, kinks and all. */
final class Ellipsoid {
  private static final double FIRST_RADIUS = 20;
  private static final double DIFFERENCE = 1e-8;

  private Ellipsoid() {}

  /** Returns the least value found. The ellipsoid is centre + Σ tₖ · axesₖ, over ‖t‖ ≤ 1. */
  static double minimum(ToDoubleFunction<double[]> function, int n) {
    double[] centre = new double[n];
    double[][] axes = new double[n][];
    Arrays.setAll(axes, k -> Vectors.times(FIRST_RADIUS, unit(n, k)));
    double least = Double.POSITIVE_INFINITY;
    // Every 2n² cuts take the distance from the minimum down by the factor e.
    for (int cut = 0; cut < 30 * 2 * n * n; cut++) {
      least = Math.min(least, function.applyAsDouble(centre));
      double[] slope = slope(function, centre);
      double[] along = Arrays.stream(axes).mapToDouble(axis -> Vectors.dot(axis, slope)).toArray();
      if (Vectors.length(along) == 0) {
        break;
      }
      along = Vectors.times(1 / Vectors.length(along), along);
      double[] uphill = new double[n];
      for (int k = 0; k < n; k++) {
        Vectors.add(uphill, along[k], axes[k]);
      }
      Vectors.add(centre, -1.0 / (n + 1), uphill);
      for (int k = 0; k < n; k++) {
        Vectors.add(axes[k], (Math.sqrt((n - 1.0) / (n + 1)) - 1) * along[k], uphill);
        axes[k] = Vectors.times(n / Math.sqrt(n * n - 1.0), axes[k]);
      }
    }
    return least;
  }

  /** Returns a multiple of the gradient, by central differences. */
  private static double[] slope(ToDoubleFunction<double[]> function, double[] point) {
    double[] slope = new double[point.length];
    for (int k = 0; k < slope.length; k++) {
      slope[k] =
          function.applyAsDouble(Vectors.plus(point, DIFFERENCE, unit(slope.length, k)))
              - function.applyAsDouble(Vectors.plus(point, -DIFFERENCE, unit(slope.length, k)));
    }
    return slope;
  }

  private static double[] unit(int n, int k) {
    double[] unit = new double[n];
    unit[k] = 1;
    return unit;
  }
}
