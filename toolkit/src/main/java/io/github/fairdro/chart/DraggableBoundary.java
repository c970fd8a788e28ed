package io.github.fairdro.chart;

import static java.util.Map.entry;

import io.github.fairdro.FairClassifier;
import io.github.fairdro.audit.Audit;
import io.github.fairdro.audit.Evaluation;
import io.github.fairdro.audit.GroupRate;
import io.github.fairdro.chart.Layer.Geometry;
import io.github.fairdro.chart.internal.Html;
import io.github.fairdro.chart.internal.Text;
import io.github.fairdro.data.FairData;
import io.github.fairdro.problem.Ambiguity;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * A picture in which the reader drags a boundary, and sees each group's true-positive rate, the
 * gap, the worst gap and the accuracy change. Where scripts do not run it is a still picture of the
 * first boundary. Make one with {@link Charts#draggable}.
 */
public final class DraggableBoundary {
  private static final int WIDTH = 640;
  private static final int HEIGHT = 440;

  private final String html;

  DraggableBoundary(FairData given, FairClassifier start, double radius) {
    if (given.size() > ScatterPlot.MOST_ROWS) {
      throw new IllegalArgumentException(
          "A boundary can be dragged among 2,000 rows, but there are %s. Take a sample."
              .formatted(Text.number(given.size())));
    }
    RefusalChart refusals = new RefusalChart(given, start);
    FairData data = refusals.data();
    Ambiguity ambiguity = Ambiguity.DEFAULT.withRadius(radius);
    Chart rows = rowsAlone(data);
    PlotArea area = rows.plotArea();
    html =
        "<div class=\"fairdro-drag\" data-scene=\"%s\" data-rows=\"%s\">%s<div>%s%s</div></div><script>%s</script>"
            .formatted(
                Text.escape(scene(data, start, radius, area)),
                Text.escape(rows.html()),
                Html.figures(figures(data, Audit.of(start.weights(), start.intercept()), radius)),
                refusals.chart(ambiguity).size(WIDTH, HEIGHT).html(),
                "<p><i>To drag the boundary, run this notebook in JupyterLab, or trust it there.</i></p>",
                script());
  }

  /** Returns the picture as HTML that needs nothing else. */
  public String html() {
    return html;
  }

  @Override
  public String toString() {
    return "A boundary to drag";
  }

  /** The script draws over this, so the legend has its marks too. */
  private static Chart rowsAlone(FairData data) {
    ScatterPlot scatter = new ScatterPlot(data);
    return scatter
        .withRows(ScatterPlot.axesOf(data), row -> data.label(row) > 0)
        .with(scatter.rings(RefusalChart.REFUSED, row -> false))
        .with(RefusalChart.movableInLegend())
        .title("Drag either handle. The shaded side is refused.")
        .size(WIDTH, HEIGHT);
  }

  /** The script rewrites these figures, in this order. */
  private static List<Map.Entry<String, String>> figures(
      FairData data, Audit audit, double radius) {
    Evaluation evaluation = audit.evaluate(data);
    if (Double.isNaN(evaluation.unfairness())) {
      throw new IllegalArgumentException(
          "The gap needs two groups, each with a positive row. Take a larger sample.");
    }
    List<Map.Entry<String, String>> figures = new ArrayList<>();
    for (GroupRate rate : evaluation.rates()) {
      figures.add(figure("rate, " + ScatterPlot.groupName(rate.group()), rate.rate()));
    }
    figures.add(figure("gap", evaluation.unfairness()));
    double worst = audit.radius(radius).on(data).worstUnfairness();
    figures.add(figure("worst gap at ρ = " + Text.number(radius), worst));
    figures.add(figure("accuracy", evaluation.accuracy()));
    return figures;
  }

  private static Map.Entry<String, String> figure(String name, double value) {
    return entry(name, String.format(Locale.ROOT, "%.3f", value));
  }

  /** Returns, as JSON and in pixels, all that the script needs. */
  private static String scene(FairData data, FairClassifier start, double radius, PlotArea area) {
    Rectangle2D plot = area.area();
    double[] w = start.weights();
    double[] line = {w[0], w[1], start.intercept()};
    Line2D handles =
        area.visiblePart(new Layer(Geometry.BOUNDARY, "", line, new double[0], Hue.BLACK))
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "The first boundary lies outside the picture. Start from a model that"
                            + " accepts some rows and refuses others."));
    double[] first = data.features(0);
    return "{\"groups\":%s,\"plot\":%s,\"ends\":%s,\"reach\":%s,\"rows\":%s}"
        .formatted(
            data.groupCount(),
            List.of(plot.getX(), plot.getY(), plot.getWidth(), plot.getHeight()),
            List.of(handles.getX1(), handles.getY1(), handles.getX2(), handles.getY2()),
            List.of(
                area.screenX(first[0] + radius) - area.screenX(first[0]),
                area.screenY(first[1]) - area.screenY(first[1] + radius)),
            IntStream.range(0, data.size())
                .filter(row -> data.weight(row) > 0)
                .mapToObj(row -> Arrays.toString(inPixels(data, row, area)))
                .toList());
  }

  private static double[] inPixels(FairData data, int row, PlotArea area) {
    double[] x = data.features(row);
    return new double[] {
      area.screenX(x[0]), area.screenY(x[1]), data.group(row), data.label(row), data.weight(row)
    };
  }

  private static String script() {
    try (InputStream in = DraggableBoundary.class.getResourceAsStream("drag-boundary.js")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
