package io.github.fairdro.chart;

import static io.github.fairdro.chart.internal.Html.paragraph;
import static io.github.fairdro.chart.internal.Html.section;

import io.github.fairdro.FairClassifier;
import io.github.fairdro.audit.DecisionEvaluation;
import io.github.fairdro.audit.Evaluation;
import io.github.fairdro.audit.internal.Figures;
import io.github.fairdro.audit.internal.Requirements;
import io.github.fairdro.chart.internal.CardView;
import io.github.fairdro.chart.internal.Html;
import io.github.fairdro.chart.internal.Text;
import io.github.fairdro.chart.internal.Views;
import io.github.fairdro.data.Encoding;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.internal.AtomicFile;
import io.github.fairdro.data.internal.Words;
import io.github.fairdro.problem.Ambiguity;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * One HTML page that tells a reviewer how fair a model is: guarantee, warnings, data, rates by
 * group, certificate, robustness curve, and the weights or the scorecard. It has no script, fetches
 * nothing and holds no rows.
 *
 * <pre>{@code
 * Report.write(model, split, Path.of("report.html"));
 * }</pre>
 */
public final class Report {
  private final FairClassifier model;

  /** The rows that the robustness curve is drawn around. */
  private final FairData centre;

  private final FairData evaluated;
  private final Evaluation evaluation;

  /** Of the training rows under the model's encoding. */
  private final String trainingFingerprint;

  private Report(FairClassifier model, FairData centre, FairData evaluated, Evaluation evaluation) {
    this.model = model;
    this.centre = model.encode(centre);
    this.evaluated = model.encode(evaluated);
    // A scorecard, or a fit with confidence, encodes its training rows anew.
    if (centre.fingerprint().equals(model.trainingFingerprint())) {
      trainingFingerprint = this.centre.fingerprint();
    } else if (evaluated.fingerprint().equals(model.trainingFingerprint())) {
      trainingFingerprint = this.evaluated.fingerprint();
    } else {
      trainingFingerprint = model.trainingFingerprint();
    }
    this.evaluation = evaluation;
  }

  /**
   * Writes the report of a model, with rates on the test rows and the curve on the training rows.
   */
  public static void write(FairClassifier model, FairData.Split split, Path file) {
    AtomicFile.write(file, html(model, split));
  }

  /** Writes the report of a model, with each group's rates beside an unconstrained model's. */
  public static void write(
      FairClassifier model, FairClassifier unconstrained, FairData.Split split, Path file) {
    AtomicFile.write(file, html(model, unconstrained, split));
  }

  /** Writes the report of a model, with the rates and the curve on these rows. */
  public static void write(FairClassifier model, FairData data, Path file) {
    AtomicFile.write(file, html(model, data));
  }

  /** Writes the report of someone else's decisions: findings, warnings, gaps, rates, thresholds. */
  public static void write(DecisionEvaluation decisions, Path file) {
    AtomicFile.write(file, html(decisions));
  }

  /** Returns the page that {@link #write(DecisionEvaluation, Path)} writes. */
  public static String html(DecisionEvaluation decisions) {
    return DecisionReport.page(decisions);
  }

  /** Returns the page that {@link #write(FairClassifier, FairData.Split, Path)} writes. */
  public static String html(FairClassifier model, FairData.Split split) {
    return new Report(model, split.train(), split.test(), model.evaluate(split.test())).page();
  }

  /**
   * Returns the page that {@link #write(FairClassifier, FairClassifier, FairData.Split, Path)}
   * writes.
   */
  public static String html(
      FairClassifier model, FairClassifier unconstrained, FairData.Split split) {
    Evaluation own = model.evaluate(split.test());
    Evaluation other = unconstrained.audit().criterion(own.criterion()).evaluate(split.test());
    return new Report(model, split.train(), split.test(), own.beside(other)).page();
  }

  /** Returns the page that {@link #write(FairClassifier, FairData, Path)} writes. */
  public static String html(FairClassifier model, FairData data) {
    return new Report(model, data, data, model.evaluate(data)).page();
  }

  private String page() {
    return Html.page(
        "Fairness report: " + model.encoding().labelColumn(),
        Views.guarantee(model)
            + summary()
            + warningsSection(warnings())
            + section("Data", data())
            + section("Rates by group", rates())
            + section("Certificate", certificate())
            + section("Robustness", robustness())
            + (model.isScorecard()
                ? section("Scorecard", CardView.of(model, Integer.MAX_VALUE))
                : section("Weights", weights())));
  }

  private boolean isTraining(FairData data) {
    return data.fingerprint().equals(trainingFingerprint);
  }

  private String summary() {
    return paragraph(
            ("The model predicts whether \"%s\" is \"%s\". On %s%s %s rows it is right for %s, against %s"
                    + " for the majority class, and the largest gap in %s between two groups is %s.")
                .formatted(
                    model.encoding().labelColumn(),
                    model.encoding().positiveLabel(),
                    Text.number(evaluation.size()),
                    evaluation.isWeighted() ? " weighted" : "",
                    isTraining(evaluated) ? "training" : "test",
                    Figures.percent(evaluation.accuracy()),
                    Figures.percent(evaluation.majorityAccuracy()),
                    Figures.ratesOf(evaluation.criterion()),
                    Figures.percent(evaluation.unfairness()).replace("%", " percentage points")))
        + Views.settings(model);
  }

  /** Lists what the evaluation found, then what holds for the training rows, then the test rows. */
  private List<String> warnings() {
    List<String> aboutRows =
        new ArrayList<>(Requirements.smallGroups(evaluation.criterion(), evaluated));
    aboutRows.addAll(evaluated.warnings());
    Set<String> all = new LinkedHashSet<>(evaluation.warnings());
    aboutRows.forEach(all::remove);
    boolean training = isTraining(evaluated);
    if (training) {
      all.add("The rates are on the training rows, which flatter a model. Hold some out.");
    }
    all.addAll(model.warnings());
    aboutRows.removeAll(all);
    aboutRows.forEach(warning -> all.add(training ? warning : "Test rows: " + warning));
    return List.copyOf(all);
  }

  static String warningsSection(List<String> warnings) {
    return section("Warnings", warnings.isEmpty() ? paragraph("None.") : Views.warnings(warnings));
  }

  private String data() {
    String trained =
        paragraph(
            "The model was trained on %s rows with the fingerprint %s."
                .formatted(Text.number(model.trainingRows()), model.trainingFingerprint()));
    String first = Html.lead(nameOf(centre), "") + description();
    return centre.fingerprint().equals(evaluated.fingerprint())
        ? trained + first
        : trained + first + Html.lead(nameOf(evaluated), "") + Views.cells(evaluated);
  }

  /** Returns the data's description without its warnings, which have their own section. */
  private String description() {
    return Html.preformatted(centre.describe().split("\n\nWarnings\n", 2)[0]);
  }

  private String nameOf(FairData data) {
    return isTraining(data) ? "Training rows" : "Test rows";
  }

  private String rates() {
    return Views.rates(evaluation)
        + Charts.rates(evaluation).html()
        + paragraph(
            "A rate is the share predicted \"%s\": among a group's rows that truly are so (true-positive), that are not (false-positive), or all of them (selection). The intervals are Clopper–Pearson's."
                .formatted(model.encoding().positiveLabel()));
  }

  private String certificate() {
    Ambiguity set = model.certificate().ambiguity();
    String moves =
        switch (set.norm()) {
          case LINF -> "every number in every training row may be off by up to %s";
          case L2 ->
              "the numbers of every training row may be off by a straight-line distance of up to %s";
          case L1 -> "the errors in a training row's numbers may add up to %s";
        };
    return Views.certificate(model.certificate())
        + paragraph(
            "\"Near\" means that "
                + moves.formatted(Text.number(set.radius()))
                + (set.cellRadii().isEmpty() ? "" : ", or its cell's own radius")
                + (set.featureScales().isEmpty() ? "" : ", times the feature's scale")
                + units()
                + (set.allowsFlips()
                    ? " The group or label of up to "
                        + Figures.percent(set.flips().share())
                        + " of the rows may be wrong as well."
                    : "")
                + (set.marginals() > 0 ? " The shares of the cells may vary as well." : ""))
        + set.featureScales().map(this::scales).orElse("")
        + paragraph(
            "The certificate is exact for that set and promises nothing outside it. New rows are"
                + " another sample, so their error and their gap can be larger."
                + (model.guarantee().isPresent() ? " For their gap, quote the guarantee." : ""));
  }

  private String units() {
    if (model.isScorecard()) {
      return ". For numbers read from a table, the unit is the column's standard deviation. A number"
          + " may cross into another band; categories and missing values stay as they are.";
    }
    return ". The unit is that of the encoded features: for numbers read from a table, a standard"
        + " deviation."
        + (model.encoding().categoricalColumns().isEmpty()
            ? ""
            : " A wrong category is another kind of error: it moves a feature from 0 to 1.");
  }

  /** Names the features that move more or less than the radius. */
  private String scales(double[] scales) {
    Map<Double, List<String>> byScale = new TreeMap<>();
    Encoding encoding = model.encoding();
    List<String> names = model.isScorecard() ? encoding.columns() : encoding.featureNames();
    for (int k = 0; k < names.size(); k++) {
      double scale = scales[model.isScorecard() ? encoding.featuresOf(names.get(k))[0] : k];
      if (scale != 1) {
        byScale.computeIfAbsent(scale, unseen -> new ArrayList<>()).add(names.get(k));
      }
    }
    StringBuilder html = new StringBuilder();
    byScale.forEach(
        (scale, features) ->
            html.append(
                paragraph(
                    (scale == 0
                            ? "Trusted, so never moved"
                            : "With the scale " + Text.number(scale))
                        + ": "
                        + Words.list(features)
                        + ".")));
    return html.toString();
  }

  private String robustness() {
    double radius = model.certificate().ambiguity().radius();
    return paragraph(
            "The worst error and the worst gap when the %s rows may move further and further."
                .formatted(isTraining(centre) ? "training" : "test"))
        + Charts.robustness(model.audit().curve(centre))
            .vertical("the model's radius", radius)
            .html();
  }

  private String weights() {
    double[] weights = model.weights();
    Map<String, Double> own = model.encoding().weightsInUserUnits(weights);
    Table table =
        Table.create(
            StringColumn.create("column", own.keySet()),
            DoubleColumn.create("points a unit", own.values()),
            DoubleColumn.create("encoded weight", weights));
    Table sorted =
        table.sortOn(Comparator.comparingDouble(row -> -Math.abs(row.getDouble("encoded weight"))));
    return paragraph(
            ("A row starts at %s points. Each number adds its points for every unit, in the column's"
                    + " own units, and each category adds its points once. At 0 or more the"
                    + " prediction is \"%s\". Figures are rounded; the saved model has them in full.")
                .formatted(
                    Text.number(model.encoding().interceptInUserUnits(weights, model.intercept())),
                    model.encoding().positiveLabel()))
        + Html.table(sorted, Integer.MAX_VALUE)
        + Charts.weights(model).html();
  }
}
