package io.github.fairdro.chart;

import io.github.fairdro.chart.Chart.Layout;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import javax.imageio.ImageIO;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * Lays out and paints a chart. XChart draws the axes, ticks and grid, and the areas as its series;
 * {@link PlotArea} adds the other layers. Titles are written here, since XChart draws text as
 * outlines and takes "$…$" for TeX.
 */
final class ChartPainter {
  private static final int PAD = 10;
  private static final int LINE = 18;
  private static final int DOTS_PER_PIXEL = 2;

  private final Layout layout;
  private final List<Layer> layers;
  private final Legend legend;
  private final Set<String> tickLabels = new HashSet<>();

  /** The part of the picture that XChart fills. */
  private final Rectangle2D box;

  ChartPainter(Layout layout, List<Layer> layers) {
    Fonts.requireFont();
    this.layout = layout;
    this.layers = layers;
    this.legend = new Legend(layers, layout.width() - 2 * PAD);
    double names =
        layout.y().categories().stream()
            .mapToDouble(name -> Fonts.width(name, Fonts.plain()) + 2)
            .max()
            .orElse(0);
    int left = PAD + (layout.y().label().isEmpty() ? 0 : LINE);
    left += (int) Math.min(names, 0.42 * layout.width());
    int top = layout.title().isEmpty() ? PAD : PAD + LINE;
    int bottom =
        (layout.x().label().isEmpty() ? 0 : LINE + 3)
            + (layout.x().categories().isEmpty() ? 0 : LINE);
    box =
        new Rectangle2D.Double(
            left, top, layout.width() - left - PAD, layout.height() - top - bottom - PAD / 2.0);
  }

  String svg() {
    SvgGraphics g = new SvgGraphics(tickLabels);
    paint(g);
    return g.document(layout.width(), height());
  }

  byte[] png() {
    BufferedImage image =
        new BufferedImage(
            DOTS_PER_PIXEL * layout.width(), DOTS_PER_PIXEL * height(), BufferedImage.TYPE_INT_RGB);
    Graphics2D g = image.createGraphics();
    g.setBackground(Color.WHITE);
    g.clearRect(0, 0, image.getWidth(), image.getHeight());
    g.scale(DOTS_PER_PIXEL, DOTS_PER_PIXEL);
    g.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    paint(g);
    g.dispose();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      ImageIO.write(image, "png", bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private int height() {
    return layout.height() + legend.height();
  }

  /** Returns where the axes lie in the picture. */
  PlotArea plotArea() {
    return paint(new SvgGraphics(tickLabels));
  }

  private PlotArea paint(Graphics2D g) {
    AxisRange x = AxisRange.fit(layout.x(), values(Layer::x));
    AxisRange y = AxisRange.fit(layout.y(), values(Layer::y));
    // Twice, since wider ranges may change the tick labels and so the plot's width.
    for (int pass = 0; pass < 2 && layout.equalScales() && !x.log() && !y.log(); pass++) {
      Rectangle2D plot = paintXyChart(new SvgGraphics(Set.of()), x, y, List.of());
      double ratio =
          (plot.getWidth() / (x.span() * x.unit())) / (plot.getHeight() / (y.span() * y.unit()));
      x = x.widened(Math.max(1, ratio));
      y = y.widened(Math.max(1, 1 / ratio));
    }
    Rectangle2D plot = paintXyChart(g, x, y, layers);
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setFont(Fonts.plain());
    PlotArea area = new PlotArea(plot, x, y);
    g.setClip(plot);
    layers.forEach(layer -> area.paint(g, layer));
    g.setClip(null);
    paintLabels(g, plot, area);
    legend.paint(g, PAD, layout.height());
    return area;
  }

  private DoubleStream values(Function<Layer, double[]> coordinate) {
    return layers.stream()
        .filter(Layer::hasPoints)
        .flatMapToDouble(layer -> Arrays.stream(coordinate.apply(layer)));
  }

  /** Paints the axes and the areas of the layers, and returns the rectangle between the axes. */
  private Rectangle2D paintXyChart(Graphics2D g, AxisRange x, AxisRange y, List<Layer> layers) {
    XYChart chart = new XYChart((int) box.getWidth(), (int) box.getHeight());
    style(chart.getStyler(), x, y);
    // XChart needs a series, and would put its ticks on the values of an evenly spaced one.
    chart
        .addSeries("range", unevenlySpaced(x), unevenlySpaced(y))
        .setXYSeriesRenderStyle(XYSeriesRenderStyle.Scatter)
        .setMarker(SeriesMarkers.NONE);
    layers.stream()
        .filter(layer -> layer.fillColor() != null && layer.x().length > 0)
        .forEach(layer -> addArea(chart, layer, x, y));
    AffineTransform before = g.getTransform();
    g.translate(box.getX(), box.getY());
    chart.paint(g, chart.getWidth(), chart.getHeight());
    g.setTransform(before);
    // XChart puts every value at the centre of an axis, the y axis too, that is shorter than this.
    chart.getStyler().setXAxisTickMarkSpacingHint(1);
    double left = chart.getScreenXFromChart(x.low());
    double top = chart.getScreenYFromChart(y.high());
    return new Rectangle2D.Double(
        box.getX() + left,
        box.getY() + top,
        chart.getScreenXFromChart(x.high()) - left,
        chart.getScreenYFromChart(y.low()) - top);
  }

  /** On a logarithmic axis, an area that reaches 0 runs off the edge. */
  private static void addArea(XYChart chart, Layer layer, AxisRange x, AxisRange y) {
    double[] xs = Arrays.stream(layer.x()).map(x::clamped).toArray();
    double[] ys = new double[xs.length];
    for (int i = 0; i < ys.length; i++) {
      double value = y.log() ? Math.max(0, layer.y()[i]) : layer.y()[i];
      // XChart ends a polygon only where y is NaN.
      ys[i] = Double.isNaN(xs[i]) ? Double.NaN : y.clamped(value);
    }
    XYSeries series = chart.addSeries("area " + chart.getSeriesCollection().size(), xs, ys);
    series.setXYSeriesRenderStyle(XYSeriesRenderStyle.PolygonArea).setMarker(SeriesMarkers.NONE);
    series.setLineStyle(SeriesLines.NONE).setFillColor(layer.fillColor());
  }

  private static double[] unevenlySpaced(AxisRange range) {
    return new double[] {range.low(), range.low() + range.span() / 10, range.high()};
  }

  private void style(XYStyler style, AxisRange x, AxisRange y) {
    Color none = new Color(0, true);
    boolean numericX = layout.x().categories().isEmpty();
    boolean numericY = layout.y().categories().isEmpty();
    style.setXAxisMin(x.low()).setXAxisMax(x.high()).setYAxisMin(y.low()).setYAxisMax(y.high());
    style.setLegendVisible(false).setChartTitleVisible(false).setChartPadding(6);
    style.setChartBackgroundColor(none).setPlotBackgroundColor(none).setPlotContentSize(1);
    style.setPlotBorderColor(new Color(0xBBBBBB));
    style.setAxisTitlesVisible(false).setAxisTicksLineVisible(false).setPlotMargin(0);
    style.setAxisTicksMarksVisible(false).setPlotTicksMarksVisible(false);
    style.setAxisTickLabelsFont(Fonts.plain()).setAxisTickLabelsColor(Hue.BLACK.color(1));
    style.setPlotGridLinesColor(new Color(0xE8E8E8)).setPlotGridLinesStroke(new BasicStroke(1));
    style.setXAxisTicksVisible(numericX).setPlotGridVerticalLinesVisible(numericX);
    style.setYAxisTicksVisible(numericY).setPlotGridHorizontalLinesVisible(numericY);
    style.setXAxisTickMarkSpacingHint(spacing(x, box.getWidth(), 70));
    style.setYAxisTickMarkSpacingHint(spacing(y, box.getHeight(), 48));
    style.setXAxisTickLabelsFormattingFunction(units -> recordTickLabel(x.tickLabel(units)));
    style.setYAxisTickLabelsFormattingFunction(units -> recordTickLabel(y.tickLabel(units)));
  }

  /** Returns the pixels between ticks: on a logarithmic axis, enough for whole decades. */
  private static int spacing(AxisRange range, double length, int usual) {
    double decade = 0.85 * length / range.span();
    return (int)
        Math.min(range.log() && range.span() > 1 ? Math.max(usual, decade) : usual, 0.8 * length);
  }

  /** Notes a tick label, so that {@link SvgGraphics} can tell its outline and write it as text. */
  private String recordTickLabel(String label) {
    tickLabels.add(label);
    return label;
  }

  private void paintLabels(Graphics2D g, Rectangle2D plot, PlotArea area) {
    g.setColor(Hue.BLACK.color(1));
    List<String> across = layout.x().categories();
    for (int i = 0; i < across.size(); i++) {
      double room = plot.getWidth() / across.size() - 4;
      write(g, across.get(i), room, area.screenX(i), plot.getMaxY() + 16, 0.5);
    }
    List<String> up = layout.y().categories();
    for (int i = 0; i < up.size(); i++) {
      write(g, up.get(i), 0.42 * layout.width(), plot.getX() - 6, area.screenY(i) + 4, 1);
    }
    write(g, layout.x().label(), plot.getWidth(), plot.getCenterX(), layout.height() - PAD, 0.5);
    AffineTransform before = g.getTransform();
    g.transform(AffineTransform.getQuadrantRotateInstance(-1));
    write(g, layout.y().label(), box.getHeight(), -plot.getCenterY(), PAD + Fonts.SIZE, 0.5);
    g.setTransform(before);
    g.setFont(Fonts.title());
    write(g, layout.title(), layout.width() - 2 * PAD, PAD, PAD + Fonts.SIZE, 0);
    g.setFont(Fonts.plain());
  }

  private static void write(
      Graphics2D g, String text, double room, double x, double y, double anchor) {
    Fonts.write(g, Fonts.fit(text, g.getFont(), room), x, y, anchor);
  }
}
