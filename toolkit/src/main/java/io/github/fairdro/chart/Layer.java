package io.github.fairdro.chart;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.awt.Color;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One thing drawn on a chart, in the data's units. NaN separates polylines or polygons, and an
 * infinite coordinate of a rule stands for the edge of the plot.
 *
 * @param name the legend's text; empty for none
 * @param group the group whose marker the points take
 */
@SuppressWarnings("ArrayRecordComponent") // Private copies that are never compared or changed.
record Layer(
    Geometry geometry, String name, double[] x, double[] y, Hue hue, int group, boolean dashed) {
  /** How the coordinates are read. */
  enum Geometry {
    /** A line through the points. */
    PATH,
    /** Thin lines: error bars. */
    WHISKERS,
    /** A thin line from edge to edge. */
    RULE,
    /** The line x[0]·u + x[1]·v + x[2] = 0, with ticks on its positive side. */
    BOUNDARY,
    /** A tint on the negative side of such a line. */
    REFUSED_SIDE,
    /** Faint polygons. */
    AREA,
    /** Solid polygons. */
    BARS,
    /** Faint polygons with an outline. */
    BALLS,
    /** Filled markers. */
    MARKERS,
    /** Pale markers, for the points that a picture is not about. */
    PALE_MARKERS,
    /** Open circles around the points. */
    RINGS,
    /** An arrow from each even point to the next. */
    ARROWS,
    /** The layer's name, written at its point. */
    TEXT
  }

  Layer(Geometry geometry, String name, double[] x, double[] y, Hue hue) {
    this(geometry, name, x.clone(), y.clone(), hue, 0, false);
  }

  Layer withHue(Hue hue) {
    return new Layer(geometry, name, x, y, hue, group, dashed);
  }

  Layer withGroup(int group) {
    return new Layer(geometry, name, x, y, hue, group, dashed);
  }

  Layer withDashes() {
    return new Layer(geometry, name, x, y, hue, group, true);
  }

  /** Returns the colour inside the layer's polygons, or null if it has none. */
  @Nullable Color fillColor() {
    return switch (geometry) {
      case AREA -> hue.color(0.16);
      case BARS -> hue.color(0.6);
      case BALLS -> hue.color(0.09);
      default -> null;
    };
  }

  /** Tells whether the layer holds points, and not the coefficients of a line. */
  boolean hasPoints() {
    return geometry != Geometry.BOUNDARY && geometry != Geometry.REFUSED_SIDE;
  }

  boolean inLegend() {
    return !name.isEmpty() && geometry != Geometry.TEXT;
  }

  /** Collects the coordinates of a layer that has several polylines or polygons. */
  static final class Polylines {
    private final DoubleArrayList x = new DoubleArrayList();
    private final DoubleArrayList y = new DoubleArrayList();

    /** Adds the points (x₀, y₀), (x₁, y₁), … to the current polyline. */
    void add(double... coordinates) {
      for (int i = 0; i < coordinates.length; i += 2) {
        x.add(coordinates[i]);
        y.add(coordinates[i + 1]);
      }
    }

    /** Adds the points, and ends the polyline. It adds none if one of its coordinates is NaN. */
    void polyline(double... coordinates) {
      if (Arrays.stream(coordinates).noneMatch(Double::isNaN)) {
        add(coordinates);
      }
      add(Double.NaN, Double.NaN);
    }

    Layer as(Geometry geometry, String name, Hue hue) {
      return new Layer(geometry, name, x.toDoubleArray(), y.toDoubleArray(), hue);
    }
  }
}
