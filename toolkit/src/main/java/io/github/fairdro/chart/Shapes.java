package io.github.fairdro.chart;

import io.github.fairdro.chart.Layer.Polylines;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.knowm.xchart.Histogram;

/** The geometry of staircases, bands, error bars and bars. */
final class Shapes {
  private static final int MOST_BINS = 1000;

  private Shapes() {}

  static double[] edges() {
    return new double[] {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
  }

  static Polylines steps(double[] x, double[] y) {
    Polylines path = new Polylines();
    for (int i = 0; i < x.length; i++) {
      path.add(x[i], y[Math.max(0, i - 1)], x[i], y[i]);
    }
    return path;
  }

  /** Returns one polygon for each run of points without NaN. */
  static Polylines band(double[] x, double[] low, double[] high) {
    Polylines band = new Polylines();
    int start = 0;
    for (int end = 0; end <= x.length; end++) {
      if (end == x.length || Double.isNaN(x[end] + low[end] + high[end])) {
        for (int i = start; i < end; i++) {
          band.add(x[i], low[i]);
        }
        for (int i = end - 1; i >= start; i--) {
          band.add(x[i], high[i]);
        }
        band.polyline();
        start = end + 1;
      }
    }
    return band;
  }

  static Polylines whiskers(double[] x, double[] low, double[] high) {
    Polylines bars = new Polylines();
    for (int i = 0; i < x.length; i++) {
      bars.polyline(x[i], low[i], x[i], high[i]);
    }
    return bars;
  }

  static Polylines bars(double[] x, double[] heights, double width) {
    Polylines bars = new Polylines();
    for (int i = 0; i < x.length; i++) {
      double left = x[i] - width / 2;
      double right = x[i] + width / 2;
      bars.polyline(left, 0, left, heights[i], right, heights[i], right, 0);
    }
    return bars;
  }

  /** Returns the smallest distance between two different values, or 1 if there is none. */
  static double spacing(double[] x) {
    double[] sorted = Arrays.stream(x).filter(Double::isFinite).sorted().toArray();
    return IntStream.range(1, sorted.length)
        .mapToDouble(i -> sorted[i] - sorted[i - 1])
        .filter(distance -> distance > 0)
        .min()
        .orElse(1);
  }

  static Polylines histogram(double[] values, int bins) {
    if (bins < 1 || bins > MOST_BINS) {
      throw new IllegalArgumentException(
          "A histogram needs 1 to 1,000 bins, but got " + bins + ".");
    }
    double[] finite = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
    if (finite.length == 0) {
      return new Polylines();
    }
    double span = finite[finite.length - 1] - finite[0];
    if (span == 0) {
      return bars(new double[] {finite[0]}, new double[] {finite.length}, 1);
    }
    Histogram counts = new Histogram(Arrays.stream(finite).boxed().toList(), bins);
    return bars(
        counts.getxAxisData().stream().mapToDouble(Double::doubleValue).toArray(),
        counts.getyAxisData().stream().mapToDouble(Double::doubleValue).toArray(),
        0.94 * span / bins);
  }
}
