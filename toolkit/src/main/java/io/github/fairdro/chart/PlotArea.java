package io.github.fairdro.chart;

import io.github.fairdro.chart.Layer.Geometry;
import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * The rectangle between the axes, and the painting of lines, markers and text on it.
 *
 * <p>Lines are not XChart's series, which draw each segment apart: the dashes start anew each time,
 * so a dashed curve of 200 points comes out solid. Markers are XChart's, but placed here, since its
 * scatter series have one size for the whole chart and would all lie under the lines.
 */
record PlotArea(Rectangle2D area, AxisRange x, AxisRange y) {
  /** One marker a group; they repeat after the eighth. */
  private static final List<Marker> GROUP_MARKERS =
      List.of(
          SeriesMarkers.CIRCLE,
          SeriesMarkers.TRIANGLE_UP,
          SeriesMarkers.SQUARE,
          SeriesMarkers.DIAMOND,
          SeriesMarkers.TRIANGLE_DOWN,
          SeriesMarkers.PLUS,
          SeriesMarkers.CROSS,
          SeriesMarkers.TRAPEZOID);

  /** A layer with more points than this gets smaller, fainter markers. */
  private static final int MOST_LARGE_MARKERS = 150;

  double screenX(double value) {
    return area.getX() + area.getWidth() * (x.clamped(value) - x.low()) / x.span();
  }

  double screenY(double value) {
    return area.getMaxY() - area.getHeight() * (y.clamped(value) - y.low()) / y.span();
  }

  void paint(Graphics2D g, Layer layer) {
    g.setColor(layer.hue().color(1));
    g.setStroke(stroke(layer));
    switch (layer.geometry()) {
      case PATH -> polylines(layer).forEach(g::draw);
      case WHISKERS -> whiskers(g, layer);
      case RULE -> rule(g, layer);
      case BOUNDARY -> boundary(g, layer);
      case AREA, BARS -> {} // XChart has filled them.
      case BALLS -> {
        g.setColor(layer.hue().color(0.4));
        polylines(layer).forEach(g::draw);
      }
      case MARKERS, RINGS, TEXT -> markers(g, layer);
      case ARROWS -> arrows(g, layer);
    }
  }

  private static BasicStroke stroke(Layer layer) {
    float width =
        switch (layer.geometry()) {
          case PATH, BOUNDARY -> 2;
          case BALLS -> 0.7f;
          default -> 1.3f;
        };
    float[] dashes = layer.dashed() ? new float[] {6, 4} : null;
    return new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0);
  }

  /** Returns the polylines in pixels. On a logarithmic axis, a whisker to 0 runs off the edge. */
  private List<Shape> polylines(Layer layer) {
    boolean line = layer.geometry() == Geometry.PATH;
    List<Shape> polylines = new ArrayList<>();
    Path2D polyline = null;
    for (int i = 0; i < layer.x().length; i++) {
      double u = layer.x()[i];
      double v = !line && y.log() ? Math.max(0, layer.y()[i]) : layer.y()[i];
      if (Double.isNaN(screenX(u) + screenY(v)) || (line && !shown(u, v))) {
        polyline = null;
      } else if (polyline == null) {
        polyline = new Path2D.Double();
        polyline.moveTo(screenX(u), screenY(v));
        polylines.add(polyline);
      } else {
        polyline.lineTo(screenX(u), screenY(v));
      }
    }
    return polylines;
  }

  private boolean shown(double u, double v) {
    return Double.isFinite(x.units(u)) && Double.isFinite(y.units(v));
  }

  private void whiskers(Graphics2D g, Layer layer) {
    for (Shape bar : polylines(layer)) {
      Rectangle2D ends = bar.getBounds2D();
      Path2D capped = new Path2D.Double(bar);
      for (double end : new double[] {ends.getMinY(), ends.getMaxY()}) {
        capped.append(new Line2D.Double(ends.getX() - 3, end, ends.getX() + 3, end), false);
      }
      g.draw(capped);
    }
  }

  private void rule(Graphics2D g, Layer layer) {
    boolean horizontal = layer.x()[0] < layer.x()[1];
    double at = horizontal ? screenY(layer.y()[0]) : screenX(layer.x()[0]);
    if (!Double.isNaN(at)) {
      g.draw(
          horizontal
              ? new Line2D.Double(area.getX(), at, area.getMaxX(), at)
              : new Line2D.Double(at, area.getY(), at, area.getMaxY()));
    }
  }

  private void boundary(Graphics2D g, Layer layer) {
    double[] w = layer.x();
    // The score's change per pixel, and its value at the centre of the plot.
    double perX = w[0] * x.unit() * x.span() / area.getWidth();
    double perY = -w[1] * y.unit() * y.span() / area.getHeight();
    double centre =
        w[0] * x.unit() * (x.low() + x.high()) / 2
            + w[1] * y.unit() * (y.low() + y.high()) / 2
            + w[2];
    double slope = Math.hypot(perX, perY);
    double reach = Math.hypot(area.getWidth(), area.getHeight()) / 2;
    if (!(Math.abs(centre) < reach * slope)) {
      return;
    }
    double nx = perX / slope;
    double ny = perY / slope;
    double u = area.getCenterX() - nx * centre / slope;
    double v = area.getCenterY() - ny * centre / slope;
    g.draw(new Line2D.Double(u - ny * reach, v + nx * reach, u + ny * reach, v - nx * reach));
    g.setStroke(new BasicStroke(1.3f));
    for (int tick = -8; tick <= 8; tick++) {
      double tu = u + ny * reach * tick / 8;
      double tv = v - nx * reach * tick / 8;
      if (area.contains(tu, tv)) {
        g.draw(new Line2D.Double(tu, tv, tu + 7 * nx, tv + 7 * ny));
      }
    }
  }

  private void markers(Graphics2D g, Layer layer) {
    boolean crowded = layer.geometry() == Geometry.MARKERS && layer.x().length > MOST_LARGE_MARKERS;
    g.setColor(layer.hue().color(crowded ? 0.6 : 1));
    Marker marker = GROUP_MARKERS.get(layer.group() % GROUP_MARKERS.size());
    // Pointed markers cover less of their square, so they are drawn larger.
    boolean full = marker.equals(SeriesMarkers.CIRCLE) || marker.equals(SeriesMarkers.SQUARE);
    int size = (crowded ? 5 : 7) + (full ? 0 : crowded ? 1 : 3);
    for (int i = 0; i < layer.x().length; i++) {
      double u = screenX(layer.x()[i]);
      double v = screenY(layer.y()[i]);
      if (!area.contains(u, v)) {
        continue;
      }
      switch (layer.geometry()) {
        case RINGS -> g.draw(new Ellipse2D.Double(u - 8, v - 8, 16, 16));
        case TEXT -> {
          String text = Fonts.fit(layer.name(), g.getFont(), area.getWidth());
          boolean fits = u + 6 + Fonts.width(text, g.getFont()) < area.getMaxX();
          Fonts.write(
              g, text, fits ? u + 6 : u - 6, Math.max(v - 6, area.getY() + 14), fits ? 0 : 1);
        }
        default -> marker.paint(g, u, v, size);
      }
    }
  }

  private void arrows(Graphics2D g, Layer layer) {
    for (int i = 0; i + 1 < layer.x().length; i += 2) {
      double u = screenX(layer.x()[i + 1]);
      double v = screenY(layer.y()[i + 1]);
      double du = screenX(layer.x()[i]) - u;
      double dv = screenY(layer.y()[i]) - v;
      double length = Math.hypot(du, dv);
      if (length > 1) {
        double head = Math.min(6 / length, 0.6);
        Path2D arrow = new Path2D.Double(new Line2D.Double(u + du, v + dv, u, v));
        arrow.moveTo(u + head * (du - dv / 2), v + head * (dv + du / 2));
        arrow.lineTo(u, v);
        arrow.lineTo(u + head * (du + dv / 2), v + head * (dv - du / 2));
        g.draw(arrow);
      }
    }
  }
}
