package io.github.fairdro.chart;

import io.github.fairdro.chart.internal.Text;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;

/**
 * The range of an axis, fitted to its data. XChart picks ticks reliably only for spans near 1, so
 * it is given units: decades on a logarithmic axis, and otherwise multiples of a power of ten.
 *
 * @param low the lower end, in units
 * @param unit the size of a unit on a linear axis
 */
record AxisRange(double low, double high, double unit, boolean log) {
  private static final double MARGIN = 0.04;

  /** A span below this share of the values has no distinct tick labels. */
  private static final double NARROWEST = 1e-7;

  /** Beyond these sizes a span overflows or underflows, so such values set no range. */
  private static final double LARGEST = 1e300;

  private static final double SMALLEST = 1e-300;

  /** Coordinates are cut off so many spans outside the range, so that dashes stay few. */
  private static final double FARTHEST = 200;

  static AxisRange fit(Axis axis, DoubleStream values) {
    if (!axis.categories().isEmpty()) {
      return new AxisRange(-0.6, axis.categories().size() - 0.4, 1, false);
    }
    boolean fixed = !Double.isNaN(axis.min());
    DoubleSummaryStatistics range =
        (fixed ? DoubleStream.of(axis.min(), axis.max()) : values)
            .map(value -> axis.log() ? Math.log10(value) : value)
            .filter(value -> Math.abs(value) < LARGEST)
            .summaryStatistics();
    double low = range.getCount() == 0 ? 0 : range.getMin();
    double high = range.getCount() == 0 ? 1 : range.getMax();
    if (high - low <= NARROWEST * Math.abs(high) + SMALLEST) {
      double half = axis.log() || Math.abs(high) < SMALLEST ? 1 : Math.abs(high) / 10;
      low -= half;
      high += half;
    } else if (axis.log() && !fixed && Math.floor(high) - Math.ceil(low) < 1) {
      low = Math.floor(low);
      high = Math.ceil(high);
    }
    double margin = (fixed ? MARGIN / 2 : MARGIN) * (high - low);
    double unit = axis.log() ? 1 : Math.pow(10, Math.floor(Math.log10(high - low)));
    return new AxisRange((low - margin) / unit, (high + margin) / unit, unit, axis.log());
  }

  double units(double value) {
    return log ? Math.log10(value) : value / unit;
  }

  /** Returns {@link #units}, but finite for an infinite or huge value. */
  double clamped(double value) {
    return Math.max(low - FARTHEST * span(), Math.min(high + FARTHEST * span(), units(value)));
  }

  double span() {
    return high - low;
  }

  AxisRange widened(double factor) {
    double extra = span() * (factor - 1) / 2;
    return new AxisRange(low - extra, high + extra, unit, log);
  }

  String tickLabel(double units) {
    return log
        ? Text.number(Math.pow(10, units), 4)
        : Text.number(Math.abs(units) < 1e-9 ? 0 : units * unit, 12);
  }
}
