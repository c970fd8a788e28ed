package io.github.fairdro.chart;

import io.github.fairdro.chart.Layer.Geometry;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The legend under a chart: one entry for each name, wrapped into rows. XChart's does not wrap, so
 * that at the default width six entries run off both edges, and it draws text as outlines.
 */
final class Legend {
  private static final int ROW = 19;
  private static final int SWATCH = 22;
  private static final int SPACING = 16;
  private static final AxisRange UNIT = new AxisRange(0, 1, 1, false);

  private record LegendEntry(String text, List<Layer> layers, double x, int row) {}

  private final List<LegendEntry> entries = new ArrayList<>();

  Legend(List<Layer> layers, double width) {
    Map<String, List<Layer>> byName = new LinkedHashMap<>();
    for (Layer layer : layers) {
      if (layer.inLegend()) {
        byName.computeIfAbsent(layer.name(), name -> new ArrayList<>()).add(layer);
      }
    }
    double x = 0;
    int row = 0;
    boolean afterBoundary = false;
    for (Map.Entry<String, List<Layer>> named : byName.entrySet()) {
      String text = Fonts.fit(named.getKey(), Fonts.plain(), width - SWATCH - 4);
      double length = SWATCH + 4 + Fonts.width(text, Fonts.plain());
      // Boundaries that follow a long row of markers stay together on a row of their own.
      boolean boundary = named.getValue().get(0).geometry() == Geometry.BOUNDARY;
      boolean apart = boundary && !afterBoundary && x > width / 2;
      afterBoundary = boundary;
      if (apart || (x > 0 && x + length > width)) {
        x = 0;
        row++;
      }
      entries.add(new LegendEntry(text, named.getValue(), x, row));
      x += length + SPACING;
    }
  }

  int height() {
    return entries.isEmpty() ? 0 : ROW * (entries.get(entries.size() - 1).row + 1) + 6;
  }

  void paint(Graphics2D g, double left, double top) {
    for (LegendEntry entry : entries) {
      Rectangle2D box = new Rectangle2D.Double(left + entry.x, top + ROW * entry.row, SWATCH, 14);
      PlotArea swatch = new PlotArea(box, UNIT, UNIT);
      for (Layer layer : entry.layers) {
        if (entry.layers.size() == 1 || !isBlank(layer)) {
          paintSample(g, swatch, layer);
        }
      }
    }
    g.setColor(Hue.BLACK.color(1));
    for (LegendEntry entry : entries) {
      Fonts.write(g, entry.text, left + entry.x + SWATCH + 4, top + ROW * entry.row + 11, 0);
    }
  }

  private static void paintSample(Graphics2D g, PlotArea swatch, Layer layer) {
    Color fill = layer.fillColor();
    if (fill == null) {
      swatch.paint(g, sample(layer));
    } else {
      g.setColor(fill);
      g.fill(swatch.area());
    }
  }

  private static boolean isBlank(Layer layer) {
    return Arrays.stream(layer.x()).allMatch(Double::isNaN);
  }

  /** Returns a small example of the layer, in the unit square. */
  private static Layer sample(Layer layer) {
    Layer.Polylines points = new Layer.Polylines();
    switch (layer.geometry()) {
      case PATH, RULE, BOUNDARY, ARROWS -> points.add(0, 0.5, 1, 0.5);
      case WHISKERS -> points.add(0.5, 0, 0.5, 1);
      default -> points.add(0.5, 0.5);
    }
    Geometry geometry = layer.geometry() == Geometry.BOUNDARY ? Geometry.PATH : layer.geometry();
    Layer sample = points.as(geometry, "", layer.hue()).withGroup(layer.group());
    return layer.dashed() ? sample.withDashes() : sample;
  }
}
