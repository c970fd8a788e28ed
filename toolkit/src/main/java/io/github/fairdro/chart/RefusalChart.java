package io.github.fairdro.chart;

import static java.util.stream.Collectors.joining;

import io.github.fairdro.FairClassifier;
import io.github.fairdro.chart.Layer.Geometry;
import io.github.fairdro.chart.internal.Text;
import io.github.fairdro.data.FairData;
import io.github.fairdro.problem.Ambiguity;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A linear model's boundary, with the positive rows that it refuses marked and counted. */
final class RefusalChart {
  static final String REFUSED = "wrongly refused";
  static final String MOVABLE = "can be moved across";

  private final FairClassifier model;
  private final FairData data;
  private final double[] scores;

  RefusalChart(FairData given, FairClassifier model) {
    Chart.requireBoundary(model.name(), model);
    FairData encoded = model.encode(given);
    this.model = model;
    // Where encoding changes no number, the data's own names say more than a model's x1 and x2.
    this.data = encoded.rows() == given.rows() ? given : encoded;
    this.scores = model.scores(given);
  }

  /** Returns the rows in the units of the model's weights. */
  FairData data() {
    return data;
  }

  Chart chart(Ambiguity ambiguity) {
    ScatterPlot scatter = new ScatterPlot(data);
    double sensitivity = ambiguity.sensitivity(model.weights());
    IntPredicate movable =
        row -> {
          double reach = sensitivity * ambiguity.radius(data.group(row), data.label(row));
          return scores[row] - reach < 0 && scores[row] + reach >= 0;
        };
    double[] line = {model.weights()[0], model.weights()[1], model.intercept()};
    Chart chart =
        ScatterPlot.axesOf(data)
            .with(new Layer(Geometry.REFUSED_SIDE, "", line, new double[0], Hue.GREY));
    chart = scatter.withBalls(chart, ambiguity, movable);
    chart = scatter.withRows(chart, row -> data.label(row) > 0);
    chart = chart.with(scatter.rings(REFUSED + ": " + byGroup(false), this::isRefused));
    if (IntStream.range(0, data.size()).anyMatch(movable)) {
      chart = chart.with(movableInLegend());
    }
    return chart
        .boundary(model.name(), model)
        .title("Wrongly refused: " + byGroup(true) + ScatterPlot.thinning(data));
  }

  static Layer movableInLegend() {
    return new Layer(Geometry.BALLS, MOVABLE, new double[0], new double[0], Hue.POSITIVE);
  }

  private boolean isPositive(int row) {
    return data.label(row) > 0 && data.weight(row) > 0;
  }

  private boolean isRefused(int row) {
    return isPositive(row) && scores[row] < 0;
  }

  /** Returns "3 of 17 women, 1 of 26 men", or the weighted shares: "18% of women, 4% of men". */
  private String byGroup(boolean asShare) {
    return IntStream.range(0, data.groupCount())
        .filter(group -> rowsOf(group).anyMatch(this::isPositive))
        .mapToObj(group -> asShare ? share(group) : count(group))
        .collect(joining(", "));
  }

  private String share(int group) {
    double refused = rowsOf(group).filter(this::isRefused).mapToDouble(data::weight).sum();
    double all = rowsOf(group).filter(this::isPositive).mapToDouble(data::weight).sum();
    return Text.number(100 * refused / all, 2) + "% of " + nameOf(group);
  }

  private String count(int group) {
    String name = nameOf(group);
    return Text.number((double) rowsOf(group).filter(this::isRefused).count())
        + " of "
        + Text.number((double) rowsOf(group).filter(this::isPositive).count())
        + (name.equals(data.groupNames().get(group)) ? " " : " in ")
        + name;
  }

  private String nameOf(int group) {
    return ScatterPlot.groupName(data.groupNames().get(group));
  }

  private IntStream rowsOf(int group) {
    return IntStream.range(0, data.size()).filter(row -> data.group(row) == group);
  }
}
