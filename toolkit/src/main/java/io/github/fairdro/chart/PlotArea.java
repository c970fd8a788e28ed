package io.github.fairdro.chart;

import io.github.fairdro.chart.Layer.Geometry;
import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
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

  private static final int TICK_SPACING = 44;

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
      case REFUSED_SIDE -> refusedSide(g, layer);
      case AREA, BARS -> {} // XChart has filled them.
      case BALLS -> {
        g.setColor(layer.hue().color(0.6));
        polylines(layer).forEach(g::draw);
      }
      case MARKERS, PALE_MARKERS, RINGS, TEXT -> markers(g, layer);
      case ARROWS -> arrows(g, layer);
    }
  }

  private static BasicStroke stroke(Layer layer) {
    float width =
        switch (layer.geometry()) {
          case PATH, BOUNDARY, RINGS -> 2;
          case ARROWS -> 1.7f;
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

  /** Returns a boundary's score at a pixel. */
  private double score(Layer boundary, double u, double v) {
    double[] w = boundary.x();
    return w[0] * x.unit() * (x.low() + x.span() * (u - area.getX()) / area.getWidth())
        + w[1] * y.unit() * (y.low() + y.span() * (area.getMaxY() - v) / area.getHeight())
        + w[2];
  }

  /** Returns the plot's corners in clockwise order, the first one again at the end. */
  private List<Point2D> corners() {
    Point2D first = new Point2D.Double(area.getX(), area.getY());
    return List.of(
        first,
        new Point2D.Double(area.getMaxX(), area.getY()),
        new Point2D.Double(area.getMaxX(), area.getMaxY()),
        new Point2D.Double(area.getX(), area.getMaxY()),
        first);
  }

  /** Returns the part of a boundary inside the plot. Its positive side is on the left. */
  Optional<Line2D> visiblePart(Layer boundary) {
    Point2D start = null;
    Point2D end = null;
    List<Point2D> corners = corners();
    for (int i = 0; i < 4; i++) {
      Point2D from = corners.get(i);
      Point2D to = corners.get(i + 1);
      double before = score(boundary, from.getX(), from.getY());
      double after = score(boundary, to.getX(), to.getY());
      double t = before / (before - after);
      Point2D crossing =
          new Point2D.Double(
              from.getX() + t * (to.getX() - from.getX()),
              from.getY() + t * (to.getY() - from.getY()));
      if (before < 0 && after >= 0) {
        start = crossing;
      } else if (before >= 0 && after < 0) {
        end = crossing;
      }
    }
    return start == null || end == null || !(start.distance(end) > 0)
        ? Optional.empty()
        : Optional.of(new Line2D.Double(start, end));
  }

  private void boundary(Graphics2D g, Layer layer) {
    Line2D line = visiblePart(layer).orElse(null);
    if (line == null) {
      return;
    }
    g.draw(line);
    g.setStroke(new BasicStroke(1.3f));
    double length = line.getP1().distance(line.getP2());
    double du = (line.getX2() - line.getX1()) / length;
    double dv = (line.getY2() - line.getY1()) / length;
    for (int along = TICK_SPACING / 2; along < length; along += TICK_SPACING) {
      double u = line.getX1() + along * du;
      double v = line.getY1() + along * dv;
      g.draw(new Line2D.Double(u, v, u + 7 * dv, v - 7 * du));
    }
  }

  private void refusedSide(Graphics2D g, Layer layer) {
    Optional<Line2D> line = visiblePart(layer);
    List<Point2D> outline = new ArrayList<>();
    corners().stream()
        .skip(1)
        .filter(corner -> score(layer, corner.getX(), corner.getY()) < 0)
        .forEach(outline::add);
    line.ifPresent(part -> outline.addAll(List.of(part.getP1(), part.getP2())));
    // All lie on the plot's edge, so their angles from its centre put them in order.
    outline.sort(
        Comparator.comparingDouble(
            p -> Math.atan2(p.getY() - area.getCenterY(), p.getX() - area.getCenterX())));
    if (!outline.isEmpty()) {
      Path2D side = new Path2D.Double();
      side.moveTo(outline.get(0).getX(), outline.get(0).getY());
      outline.forEach(p -> side.lineTo(p.getX(), p.getY()));
      g.setColor(layer.hue().color(0.1));
      g.fill(side);
    }
  }

  private void markers(Graphics2D g, Layer layer) {
    boolean pale = layer.geometry() == Geometry.PALE_MARKERS;
    boolean crowded =
        (pale || layer.geometry() == Geometry.MARKERS) && layer.x().length > MOST_LARGE_MARKERS;
    g.setColor(layer.hue().color(pale ? 0.35 : crowded ? 0.6 : 1));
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
        double head = Math.min(8 / length, 0.6);
        Path2D arrow = new Path2D.Double(new Line2D.Double(u + du, v + dv, u, v));
        arrow.moveTo(u + head * (du - dv / 2), v + head * (dv + du / 2));
        arrow.lineTo(u, v);
        arrow.lineTo(u + head * (du + dv / 2), v + head * (dv - du / 2));
        g.draw(arrow);
      }
    }
  }
}
