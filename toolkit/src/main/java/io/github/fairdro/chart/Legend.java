package io.github.fairdro.chart;

import io.github.fairdro.chart.Layer.Kind;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The key under a chart: one entry a name, wrapped into rows. */
final class Legend {
  private static final int ROW = 19;
  private static final int SWATCH = 22;
  private static final int GAP = 16;
  private static final Scale UNIT = new Scale(0, 1, 1, false);

  private record Entry(String text, List<Layer> layers, double x, int row) {}

  private final List<Entry> entries = new ArrayList<>();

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
      String text = Lettering.fit(named.getKey(), Lettering.plain(), width - SWATCH - 4);
      double length = SWATCH + 4 + Lettering.width(text, Lettering.plain());
      // Boundaries that follow a long row of markers stay together on a row of their own.
      boolean boundary = named.getValue().get(0).kind() == Kind.BOUNDARY;
      boolean apart = boundary && !afterBoundary && x > width / 2;
      afterBoundary = boundary;
      if (apart || (x > 0 && x + length > width)) {
        x = 0;
        row++;
      }
      entries.add(new Entry(text, named.getValue(), x, row));
      x += length + GAP;
    }
  }

  int height() {
    return entries.isEmpty() ? 0 : ROW * (entries.get(entries.size() - 1).row + 1) + 6;
  }

  void paint(Graphics2D g, double left, double top) {
    for (Entry entry : entries) {
      Rectangle2D box = new Rectangle2D.Double(left + entry.x, top + ROW * entry.row, SWATCH, 14);
      Plot swatch = new Plot(box, UNIT, UNIT);
      for (Layer layer : entry.layers) {
        if (entry.layers.size() == 1 || !isBlank(layer)) {
          swatch.paint(g, sample(layer));
        }
      }
    }
    g.setColor(Hue.BLACK.color(1));
    for (Entry entry : entries) {
      Lettering.write(g, entry.text, left + entry.x + SWATCH + 4, top + ROW * entry.row + 11, 0);
    }
  }

  private static boolean isBlank(Layer layer) {
    return Arrays.stream(layer.x()).allMatch(Double::isNaN);
  }

  /** Returns a small example of the layer, in the unit square. */
  private static Layer sample(Layer layer) {
    Layer.Pieces points = new Layer.Pieces();
    switch (layer.kind()) {
      case PATH, RULE, BOUNDARY, ARROWS -> points.add(0, 0.5, 1, 0.5);
      case WHISKERS -> points.add(0.5, 0, 0.5, 1);
      case SHADE, BARS, BALLS -> points.add(0, 0.1, 1, 0.1, 1, 0.9, 0, 0.9, 0, 0.1);
      case MARKS, RINGS, TEXT -> points.add(0.5, 0.5);
    }
    Kind kind = layer.kind() == Kind.BOUNDARY ? Kind.PATH : layer.kind();
    Layer sample = points.as(kind, "", layer.hue()).withGroup(layer.group());
    return layer.dashed() ? sample.withDashes() : sample;
  }
}
