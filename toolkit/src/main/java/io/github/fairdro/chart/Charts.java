package io.github.fairdro.chart;

import io.github.fairdro.FairClassifier;
import io.github.fairdro.audit.DecisionEvaluation;
import io.github.fairdro.audit.Evaluation;
import io.github.fairdro.audit.GroupRate;
import io.github.fairdro.audit.RobustnessCurve;
import io.github.fairdro.audit.WorstCase;
import io.github.fairdro.chart.Layer.Geometry;
import io.github.fairdro.chart.Layer.Polylines;
import io.github.fairdro.chart.internal.Text;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.internal.ColumnNames;
import io.github.fairdro.data.internal.Words;
import io.github.fairdro.experiment.Frontier;
import io.github.fairdro.experiment.Results;
import io.github.fairdro.experiment.internal.MethodOutcomes;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Norm;
import io.github.fairdro.problem.Stratum;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/**
 * The ready-made pictures. Each is a {@link Chart}, so it can be retitled and added to. Colour
 * stands for the label and the marker for the group.
 */
public final class Charts {
  private static final int MOST_WEIGHTS = 20;

  private Charts() {}

  /** Draws the rows in their first two features; of more than 2,000 rows, an even selection. */
  public static Chart data(FairData data) {
    return new ScatterPlot(data).withRows(ScatterPlot.axesOf(data), row -> true);
  }

  /** Draws the rows, and around each the ball in which it may move. */
  public static Chart data(FairData data, double radius, Norm norm) {
    return data(data, Ambiguity.DEFAULT.withRadius(radius).withNorm(norm));
  }

  /** Draws the rows and their balls, with the set's cell radii and feature scales. */
  public static Chart data(FairData data, Ambiguity ambiguity) {
    ScatterPlot scatter = new ScatterPlot(data);
    return scatter.withRows(
        scatter.withBalls(ScatterPlot.axesOf(data), ambiguity, row -> true), row -> true);
  }

  /** Draws rows of two features with each model's boundary, and the balls of the last model. */
  public static Chart boundaries(FairData data, FairClassifier... models) {
    if (models.length == 0) {
      return data(data);
    }
    List.of(models).forEach(model -> Chart.requireBoundary(model.name(), model));
    FairClassifier last = models[models.length - 1];
    Chart chart = data(last.encode(data), last.certificate().ambiguity());
    List<String> names = namesOf(models);
    for (int i = 0; i < models.length; i++) {
      if (!models[i].encoding().equals(last.encoding())) {
        throw new IllegalArgumentException(
            "%s and %s encode the features differently, so they share no axes. Train both on the same rows."
                .formatted(names.get(i), last.name()));
      }
      chart = chart.boundary(names.get(i), models[i]);
    }
    return chart;
  }

  /**
   * Draws who is harmed by a model of two features: the positive rows on its refused side get a
   * ring, and are counted by group. The balls that its boundary cuts are drawn too.
   */
  public static Chart refusals(FairData data, FairClassifier model) {
    return new RefusalChart(data, model).chart(model.certificate().ambiguity());
  }

  /**
   * Returns a picture of up to 2,000 rows of two features, whose boundary the reader can drag.
   *
   * @param start the model whose boundary is shown first
   * @param radius how far each feature may move, for the worst gap
   */
  public static DraggableBoundary draggable(FairData data, FairClassifier start, double radius) {
    return new DraggableBoundary(data, start, radius);
  }

  /**
   * Draws a worst-case distribution: an arrow for each move, and a ring for each flip. The rows
   * that stay are pale.
   */
  public static Chart worstCase(WorstCase worst) {
    return ScatterPlot.of(worst);
  }

  /**
   * Draws each group's rates with their 95% intervals, and any unconstrained model's under them.
   */
  public static Chart rates(Evaluation evaluation) {
    return evaluation
        .unconstrained()
        .map(other -> rates(List.of("this model", "unconstrained"), List.of(evaluation, other)))
        .orElseGet(() -> rates(List.of(""), List.of(evaluation)));
  }

  /** Draws each group's rates on these rows, with their 95% intervals, model under model. */
  public static Chart rates(FairData data, FairClassifier... models) {
    return rates(
        namesOf(models), List.of(models).stream().map(model -> model.evaluate(data)).toList());
  }

  /** Draws each group's rates with their 95% intervals, for several named evaluations. */
  public static Chart rates(List<String> names, List<Evaluation> evaluations) {
    if (names.size() != evaluations.size()) {
      throw new IllegalArgumentException(
          "Got %s names for %s evaluations. Give one name for each."
              .formatted(names.size(), evaluations.size()));
    }
    return ratesOf(names, evaluations.stream().map(Evaluation::rates).toList());
  }

  /** Draws each group's rates under someone else's decisions, with their 95% intervals. */
  public static Chart rates(DecisionEvaluation decisions) {
    return ratesOf(List.of(""), List.of(decisions.rates()));
  }

  private static Chart ratesOf(List<String> names, List<List<GroupRate>> ratesByName) {
    List<GroupRate> all = ratesByName.stream().flatMap(List::stream).toList();
    List<String> groups = all.stream().map(GroupRate::group).distinct().toList();
    List<String> measures = all.stream().map(rate -> rate.stratum().rateName()).distinct().toList();
    List<String> rows = new ArrayList<>();
    Chart chart = Chart.of("Rates by group, with 95% intervals");
    for (int i = names.size() - 1; i >= 0; i--) {
      List<GroupRate> rates = ratesByName.get(i);
      for (int k = rates.size() - 1; k >= 0; k--) {
        GroupRate rate = rates.get(k);
        chart = withRate(chart, rate, groups.indexOf(rate.group()), rows.size());
        rows.add(
            (names.get(i).isEmpty() ? "" : names.get(i) + ": ")
                + ScatterPlot.groupName(rate.group())
                + (measures.size() > 1 ? ", " + rate.stratum().rateName() : "")
                + (Double.isNaN(rate.rate()) ? " (undefined)" : ""));
      }
      rows.addAll(i > 0 ? List.of("") : List.of());
    }
    double low =
        all.stream().mapToDouble(GroupRate::lower).filter(Double::isFinite).min().orElse(0);
    double high =
        all.stream().mapToDouble(GroupRate::upper).filter(Double::isFinite).max().orElse(1);
    chart = chart.xRange(Math.floor(10 * low) / 10, Math.ceil(10 * high) / 10);
    return withRows(chart.x(measures.size() == 1 ? measures.get(0) : "rate"), rows);
  }

  private static Hue hueOf(Stratum stratum) {
    return switch (stratum) {
      case POSITIVES -> Hue.POSITIVE;
      case NEGATIVES -> Hue.NEGATIVE;
      case ALL -> Hue.BLACK;
    };
  }

  private static Chart withRate(Chart chart, GroupRate rate, int group, int row) {
    Hue hue = hueOf(rate.stratum());
    Polylines interval = new Polylines();
    interval.polyline(rate.lower(), row, rate.upper(), row);
    Polylines point = new Polylines();
    point.add(rate.rate(), row);
    return chart
        .with(interval.as(Geometry.PATH, "", hue))
        .with(point.as(Geometry.MARKERS, "", hue).withGroup(group));
  }

  /**
   * Draws the gap in each rate, and with labels the accuracy, against the threshold.
   *
   * @throws IllegalArgumentException if the decisions do not come from scores
   */
  public static Chart thresholds(DecisionEvaluation decisions) {
    Table table = decisions.thresholds();
    double[] thresholds = table.doubleColumn("threshold").asDoubleArray();
    Chart chart = Chart.of("The same scores, cut elsewhere").x("threshold").y("share").yRange(0, 1);
    for (Stratum stratum : decisions.rates().stream().map(GroupRate::stratum).distinct().toList()) {
      String name = "gap in " + stratum.rateName();
      chart = chart.curve(name, thresholds, table.doubleColumn(name).asDoubleArray());
      chart = chart.color(hueOf(stratum));
    }
    if (decisions.hasLabels()) {
      double[] accuracy = table.doubleColumn("accuracy").asDoubleArray();
      chart = chart.curve("accuracy", thresholds, accuracy).color(Hue.GREEN);
    }
    return chart.vertical("the threshold in use", decisions.threshold().orElseThrow());
  }

  /** Draws the worst error and the worst unfairness against the radius. */
  public static Chart robustness(RobustnessCurve curve) {
    double[] radii = curve.radii();
    Chart chart = Chart.of("The worst case as the ball grows").x("radius ρ").y("worst case");
    chart = chart.curve("error", radii, curve.worstErrors());
    chart = chart.curve("gap between groups", radii, curve.worstGaps());
    // A path of one point draws nothing, and keeps 0 in view.
    return chart.with(
        new Layer(Geometry.PATH, "", new double[] {radii[0]}, new double[1], Hue.GREY));
  }

  /**
   * Draws the 20 largest weights of the encoded features, in the colour of the label they favour.
   */
  public static Chart weights(FairClassifier model) {
    double[] weights = model.weights();
    List<String> names = model.encoding().featureNames();
    List<Map.Entry<String, Double>> largest =
        IntStream.range(0, weights.length)
            .mapToObj(j -> Map.entry(names.get(j), weights[j]))
            .sorted(Comparator.comparingDouble(entry -> Math.abs(entry.getValue())))
            .skip(Math.max(0, weights.length - MOST_WEIGHTS))
            .toList();
    boolean all = largest.size() == weights.length;
    Chart chart =
        Chart.of(all ? "Weights" : "The 20 largest of " + weights.length + " weights")
            .x("weight of the encoded feature");
    for (int label : new int[] {1, -1}) {
      Polylines bars = new Polylines();
      for (int row = 0; row < largest.size(); row++) {
        double w = largest.get(row).getValue();
        if (w * label > 0) {
          bars.polyline(0, row - 0.35, w, row - 0.35, w, row + 0.35, 0, row + 0.35);
        }
      }
      String name = "favours " + ScatterPlot.labelName(model.encoding(), label);
      chart = chart.with(bars.as(Geometry.BARS, name, Hue.ofLabel(label)));
    }
    return withRows(chart, largest.stream().map(Map.Entry::getKey).toList());
  }

  /** Draws the points of one of a scorecard's columns, over the training rows' distribution. */
  public static Chart points(FairClassifier scorecard, String column) {
    int index = new ColumnNames(scorecard.encoding().columns()).indexOf(column);
    return PointsChart.of(scorecard.columnPoints().get(index));
  }

  /** Draws accuracy against unfairness, one curve a method, with a band where there are errors. */
  public static Chart frontier(Series accuracyByUnfairness) {
    return Chart.of("Accuracy against unfairness").lines(accuracyByUnfairness);
  }

  /** Draws each method's mean accuracy, with its 95% band, against its mean unfairness. */
  public static Chart frontier(Frontier frontier) {
    return frontier(byMethod(frontier.table(), "unfairness", "accuracy"));
  }

  /** Draws each method's "accuracy" or "unfairness", with its 95% band, as the shift grows. */
  public static Chart shift(Results results, String measure) {
    return Chart.of("Under a growing shift").lines(byMethod(results.table(), "shift", measure));
  }

  /** Draws each fit's test accuracy against its test gap, and counts the gaps above a bound. */
  public static Chart fits(Results results, double eta) {
    Chart chart = Chart.of("").x("gap on the test rows").y("accuracy on the test rows");
    List<String> counts = new ArrayList<>();
    for (MethodOutcomes line : results.lines()) {
      String count = line.count(fit -> fit.unfairness() > eta) + " of " + line.outcomes().size();
      counts.add(count);
      chart = chart.points(line.label() + ": " + count + " above", line.gaps(), line.accuracies());
    }
    return chart
        .vertical("η = " + Text.number(eta), eta)
        .title("The gap is above η in " + Words.list(counts) + " fits");
  }

  private static Series byMethod(Table table, String x, String y) {
    return Series.of(table, x, y).interval(y + " low", y + " high").by("method");
  }

  /** Draws time against size on logarithmic axes, one line a method. */
  public static Chart timing(Series timeBySize) {
    return Chart.of("Time against size").logX().logY().lines(timeBySize);
  }

  /** Names the rows of a chart, from the bottom up, and gives each the height of a line. */
  static Chart withRows(Chart chart, List<String> rows) {
    return chart
        .withAxes(chart.layout().x(), chart.layout().y().withCategories(rows))
        .size(640, Math.min(4000, Math.max(200, 90 + 19 * rows.size())));
  }

  /** Returns the models' names, numbered where two are the same. */
  private static List<String> namesOf(FairClassifier... models) {
    List<String> names = List.of(models).stream().map(FairClassifier::name).toList();
    return IntStream.range(0, models.length)
        .mapToObj(
            i -> {
              String name = names.get(i);
              return names.indexOf(name) == names.lastIndexOf(name) ? name : name + " " + (i + 1);
            })
        .toList();
  }
}
