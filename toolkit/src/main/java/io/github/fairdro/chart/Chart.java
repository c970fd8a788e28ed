package io.github.fairdro.chart;

import io.github.fairdro.FairClassifier;
import io.github.fairdro.chart.Layer.Geometry;
import io.github.fairdro.chart.internal.Text;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.internal.AtomicFile;
import io.github.fairdro.data.internal.EarlierInterrupt;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A picture with two axes. Immutable: each call returns a copy.
 *
 * <pre>{@code
 * Chart.of("The hinge loss").x("margin").y("loss")
 *     .line("hinge", m -> Math.max(0, 1 - m), -2, 3)
 *     .vertical("boundary", 0)
 *     .save(Path.of("hinge.svg"));
 * }</pre>
 *
 * <p>Everything drawn has a name for the legend. Things with the same name share a colour and an
 * entry, and an empty name makes no entry. NaN breaks a line, as does a value that a logarithmic
 * axis cannot show. The default size is 640 × 380 pixels, plus the legend.
 */
public final class Chart {
  private static final int FUNCTION_SAMPLES = 200;

  /** With more points than this, markers would hide their line. */
  private static final int MOST_MARKED = 25;

  private static final int SMALLEST_SIDE = 200;
  private static final int LARGEST_SIDE = 4000;

  /** Everything but the layers. */
  record Layout(String title, Axis x, Axis y, int width, int height, boolean equalScales) {}

  private final Layout layout;
  private final List<Layer> layers;

  private Chart(Layout layout, List<Layer> layers) {
    this.layout = layout;
    this.layers = List.copyOf(layers);
  }

  /** Returns an empty chart with a title, which may be empty. */
  public static Chart of(String title) {
    return new Chart(new Layout(title, Axis.PLAIN, Axis.PLAIN, 640, 380, false), List.of());
  }

  /** Replaces the title. */
  public Chart title(String title) {
    return new Chart(
        new Layout(title, layout.x, layout.y, layout.width, layout.height, layout.equalScales),
        layers);
  }

  /** Labels the horizontal axis. */
  public Chart x(String label) {
    return withAxes(layout.x.withLabel(label), layout.y);
  }

  /** Labels the vertical axis. */
  public Chart y(String label) {
    return withAxes(layout.x, layout.y.withLabel(label));
  }

  /** Fixes the horizontal range, as the frames of a slider need. By default it fits the data. */
  public Chart xRange(double min, double max) {
    return withAxes(layout.x.withRange(min, max), layout.y);
  }

  /** Fixes the vertical range. By default it fits the data. */
  public Chart yRange(double min, double max) {
    return withAxes(layout.x, layout.y.withRange(min, max));
  }

  /** Makes the horizontal axis logarithmic. */
  public Chart logX() {
    return withAxes(layout.x.withLog(), layout.y);
  }

  /** Makes the vertical axis logarithmic. */
  public Chart logY() {
    return withAxes(layout.x, layout.y.withLog());
  }

  /** Widens one range until a unit is as long on both linear axes, so that circles are round. */
  public Chart equalScales() {
    return new Chart(
        new Layout(layout.title, layout.x, layout.y, layout.width, layout.height, true), layers);
  }

  /** Sets the size in pixels, without the legend; each side from 200 to 4,000. */
  public Chart size(int width, int height) {
    if (Math.min(width, height) < SMALLEST_SIDE || Math.max(width, height) > LARGEST_SIDE) {
      throw new IllegalArgumentException(
          "A chart's sides must be from 200 to 4,000 pixels, but are %s × %s."
              .formatted(width, height));
    }
    return new Chart(
        new Layout(layout.title, layout.x, layout.y, width, height, layout.equalScales), layers);
  }

  /** Adds a line through the points, in their order. */
  public Chart line(String name, double[] x, double[] y) {
    return with(Geometry.PATH, name, x, y);
  }

  /** Adds the graph of a function between two values of x. Call {@link #logX} first, if at all. */
  public Chart line(String name, DoubleUnaryOperator function, double from, double to) {
    double[] x =
        IntStream.rangeClosed(0, FUNCTION_SAMPLES)
            .mapToDouble(i -> (double) i / FUNCTION_SAMPLES)
            .map(t -> layout.x.log() ? from * Math.pow(to / from, t) : from + t * (to - from))
            .toArray();
    return line(name, x, Arrays.stream(x).map(function).toArray());
  }

  /** Adds a staircase that keeps each y until the next x. */
  public Chart steps(String name, double[] x, double[] y) {
    requireSameLength(name, x, y);
    return with(Shapes.steps(x, y).as(Geometry.PATH, name, hueOf(name)));
  }

  /** Adds a marker at each point. */
  public Chart points(String name, double[] x, double[] y) {
    return with(Geometry.MARKERS, name, x, y);
  }

  /** Shades the band between two curves. */
  public Chart band(String name, double[] x, double[] low, double[] high) {
    requireSameLength(name, x, low, high);
    return with(Shapes.band(x, low, high).as(Geometry.AREA, name, hueOf(name)));
  }

  /** Shades the polygon with these corners. */
  public Chart polygon(String name, double[] x, double[] y) {
    return with(Geometry.AREA, name, x, y);
  }

  /** Adds a marker at each point, with a vertical bar from low to high. */
  public Chart errorBars(String name, double[] x, double[] y, double[] low, double[] high) {
    requireSameLength(name, x, y, low, high);
    return with(Shapes.whiskers(x, low, high).as(Geometry.WHISKERS, name, hueOf(name)))
        .points(name, x, y);
  }

  /** Adds bars from 0, centred on x. */
  public Chart bars(String name, double[] x, double[] heights) {
    requireSameLength(name, x, heights);
    return with(
        Shapes.bars(x, heights, 0.8 * Shapes.spacing(x)).as(Geometry.BARS, name, hueOf(name)));
  }

  /** Adds one bar for each category. For several series side by side, see {@link #bars(Series)}. */
  public Chart bars(String name, List<String> categories, double[] heights) {
    double[] positions = IntStream.range(0, categories.size()).asDoubleStream().toArray();
    return withAxes(layout.x.withCategories(categories), layout.y).bars(name, positions, heights);
  }

  /** Adds the counts of the finite values in 1 to 1,000 bins of equal width. */
  public Chart histogram(String name, double[] values, int bins) {
    return with(Shapes.histogram(values, bins).as(Geometry.BARS, name, hueOf(name)));
  }

  /** Adds a line with markers for each series of a table, and a band if it has errors. */
  public Chart lines(Series series) {
    return series.linesOn(this);
  }

  /** Adds markers for each series of a table, and error bars if it has errors. */
  public Chart points(Series series) {
    return series.pointsOn(this);
  }

  /** Adds bars side by side for the series of a table, and error bars if it has errors. */
  public Chart bars(Series series) {
    return series.barsOn(this);
  }

  /** Adds a grey dashed line across the plot at this height. */
  public Chart horizontal(String name, double y) {
    return with(new Layer(Geometry.RULE, name, Shapes.edges(), new double[] {y, y}, Hue.GREY))
        .dashed();
  }

  /** Adds a grey dashed line from bottom to top at this x. */
  public Chart vertical(String name, double x) {
    return with(new Layer(Geometry.RULE, name, new double[] {x, x}, Shapes.edges(), Hue.GREY))
        .dashed();
  }

  /** Adds the line w·(x, y) + b = 0 on linear axes, with ticks on the side predicted positive. */
  public Chart boundary(String name, double[] weights, double intercept) {
    requireTwoFeatures(name, weights);
    boolean constant = weights[0] == 0 && weights[1] == 0;
    double[] line = {weights[0], weights[1], intercept};
    return with(
        new Layer(
            Geometry.BOUNDARY,
            constant ? name + " (constant)" : name,
            line,
            new double[0],
            hueOf(name)));
  }

  /** Adds the boundary of a model of two features, to a chart of rows that it encodes as drawn. */
  public Chart boundary(String name, FairClassifier model) {
    requireBoundary(name, model);
    return boundary(name, model.weights(), model.intercept());
  }

  static void requireBoundary(String name, FairClassifier model) {
    if (model.isScorecard()) {
      throw new IllegalArgumentException(
          "A scorecard has no straight boundary. Draw its columns with Charts.points.");
    }
    requireTwoFeatures(name, model.weights());
  }

  private static void requireTwoFeatures(String name, double[] weights) {
    if (weights.length != 2) {
      throw new IllegalArgumentException(
          "A boundary can be drawn for 2 features, but \"%s\" has %s. Train on two features, or use Charts.weights."
              .formatted(name, weights.length));
    }
  }

  /** Puts a ring around some rows of a chart of this data, and counts them in the legend. */
  public Chart mark(String name, FairData data, IntPredicate rows) {
    double count = (double) IntStream.range(0, data.size()).filter(rows).count();
    String counted = name + ": " + Text.number(count) + " of " + Text.number(data.size());
    return with(new ScatterPlot(data).rings(counted, rows));
  }

  /** Adds an arrow. */
  public Chart arrow(String name, double fromX, double fromY, double toX, double toY) {
    return with(Geometry.ARROWS, name, new double[] {fromX, toX}, new double[] {fromY, toY});
  }

  /** Writes a few words beside a point. */
  public Chart text(String text, double x, double y) {
    return with(new Layer(Geometry.TEXT, text, new double[] {x}, new double[] {y}, Hue.BLACK));
  }

  /** Dashes what was added last, and all else of its name. */
  public Chart dashed() {
    return restyled(Layer::withDashes);
  }

  /** Recolours what was added last, and all else of its name. */
  public Chart color(Hue hue) {
    return restyled(layer -> layer.withHue(hue));
  }

  /** Returns the picture as an SVG document, on a white card that reads in any theme. */
  public String svg() {
    return painted(() -> new ChartPainter(layout, layers).svg());
  }

  /** Returns the picture as a PNG file, at two dots a pixel. */
  public byte[] png() {
    return painted(() -> new ChartPainter(layout, layers).png());
  }

  /** Returns an HTML {@code img} element that holds the picture. */
  public String html() {
    String address =
        svg()
            .replace("%", "%25")
            .replace("#", "%23")
            .replace("&", "%26")
            .replace("<", "%3C")
            .replace(">", "%3E");
    return "<img alt=\"%s\" style=\"max-width:100%%\" src=\"data:image/svg+xml;charset=utf-8,%s\">"
        .formatted(Text.escape(toString()), address);
  }

  /** Writes the picture to a file whose name ends in {@code .svg} or {@code .png}. */
  public void save(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (!name.endsWith(".svg") && !name.endsWith(".png")) {
      throw new IllegalArgumentException(
          "Cannot tell the format of " + file + ". End the name in .svg or .png.");
    }
    AtomicFile.write(file, name.endsWith(".png") ? png() : svg().getBytes(StandardCharsets.UTF_8));
  }

  /** Java's font loader clears the thread's interrupt flag, which is the caller's to clear. */
  private static <T> T painted(Supplier<T> painting) {
    try (var unused = EarlierInterrupt.setAside()) {
      return painting.get();
    }
  }

  /** Returns the title and what the axes show. */
  @Override
  public String toString() {
    boolean labelled = !layout.x.label().isEmpty() && !layout.y.label().isEmpty();
    return (layout.title.isEmpty() ? "Chart" : layout.title)
        + (labelled ? " (" + layout.y.label() + " against " + layout.x.label() + ")" : "");
  }

  Layout layout() {
    return layout;
  }

  PlotArea plotArea() {
    return painted(() -> new ChartPainter(layout, layers).plotArea());
  }

  List<Layer> layers() {
    return layers;
  }

  /** Adds a line, with a marker at each point if they are few. */
  Chart curve(String name, double[] x, double[] y) {
    Chart chart = line(name, x, y);
    return x.length > MOST_MARKED ? chart : chart.points(name, x, y);
  }

  Chart withAxes(Axis x, Axis y) {
    return new Chart(
        new Layout(layout.title, x, y, layout.width, layout.height, layout.equalScales), layers);
  }

  Chart with(Layer layer) {
    List<Layer> more = new ArrayList<>(layers);
    more.add(layer);
    return new Chart(layout, more);
  }

  private Chart with(Geometry geometry, String name, double[] x, double[] y) {
    requireSameLength(name, x, y);
    return with(new Layer(geometry, name, x, y, hueOf(name)));
  }

  /** Returns the colour that this name has, or else the one that the fewest names have. */
  Hue hueOf(String name) {
    List<Layer> series =
        layers.stream()
            .filter(l -> l.geometry() != Geometry.TEXT && l.geometry() != Geometry.RULE)
            .toList();
    for (Layer layer : series) {
      if (layer.name().equals(name) && (!name.isEmpty() || Hue.SERIES.contains(layer.hue()))) {
        return layer.hue();
      }
    }
    long[] uses = new long[Hue.SERIES.size()];
    int best = 0;
    for (int i = 0; i < uses.length; i++) {
      Hue hue = Hue.SERIES.get(i);
      uses[i] = series.stream().filter(l -> l.hue() == hue).map(Layer::name).distinct().count();
      best = uses[i] < uses[best] ? i : best;
    }
    return Hue.SERIES.get(best);
  }

  private Chart restyled(UnaryOperator<Layer> change) {
    if (layers.isEmpty()) {
      throw new IllegalArgumentException("The chart is empty. Add a series before styling it.");
    }
    List<Layer> changed = new ArrayList<>(layers);
    int last = layers.size() - 1;
    String name = layers.get(last).name();
    for (int i = 0; i <= last; i++) {
      if (i == last || (!name.isEmpty() && layers.get(i).name().equals(name))) {
        changed.set(i, change.apply(layers.get(i)));
      }
    }
    return new Chart(layout, changed);
  }

  private static void requireSameLength(String name, double[] x, double[]... others) {
    for (double[] other : others) {
      if (other.length != x.length) {
        throw new IllegalArgumentException(
            "The series \"%s\" has %s values of x but %s of y. Give one of each for every point."
                .formatted(name, x.length, other.length));
      }
    }
  }
}
