package io.github.fairdro.chart.internal;

import static java.util.Map.entry;
import static java.util.stream.Collectors.joining;

import io.github.fairdro.FairClassifier;
import io.github.fairdro.audit.Certificate;
import io.github.fairdro.audit.DecisionEvaluation;
import io.github.fairdro.audit.Evaluation;
import io.github.fairdro.audit.Guarantee;
import io.github.fairdro.audit.internal.Exclusions;
import io.github.fairdro.audit.internal.Figures;
import io.github.fairdro.audit.internal.WarningOrder;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.internal.Words;
import io.github.fairdro.problem.Solution;
import io.github.fairdro.problem.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** The toolkit's results as HTML. */
public final class Views {
  private Views() {}

  /** Returns a model's guarantee, name, settings, solution, certificate and warnings. */
  public static String model(FairClassifier model) {
    List<String> limits = new ArrayList<>(model.certificate().limits());
    // The first line has said so.
    limits.remove(Exclusions.SAMPLING_ERROR);
    return guarantee(model)
        + settings(model)
        + certificate(model.certificate().statement() + " " + String.join(" ", limits))
        + warnings(model.warnings());
  }

  /** Returns a model's guarantee, or says that it has none and how to get one. */
  public static String guarantee(FairClassifier model) {
    return model
        .guarantee()
        .map(Views::guarantee)
        .orElse(Html.aside(Html.NEUTRAL, "No guarantee.", Exclusions.SAMPLING_ERROR));
  }

  /** Returns a guarantee in plain words. One that its own warning voids looks like a warning. */
  public static String guarantee(Guarantee guarantee) {
    return guarantee.warnings().isEmpty()
        ? Html.aside(Html.PROVEN, "Guarantee.", guarantee.toString())
        : Html.notes(List.of(guarantee.toString()));
  }

  /** Returns a model's name and settings, and how well its problem was solved. */
  public static String settings(FairClassifier model) {
    Solution solution = model.solution();
    String parameters =
        model.parameters().entrySet().stream()
            .map(each -> ", " + each.getKey() + " = " + Text.number(each.getValue()))
            .collect(joining());
    String size =
        Words.count(model.trainingRows(), model.certificate().isWeighted() ? "weighted row" : "row")
            + " of "
            + (model.isScorecard()
                ? Words.count(model.encoding().columns().size(), "column")
                : Words.count(model.weights().length, "feature"));
    String objective = String.format(Locale.ROOT, "Objective %.6f", solution.objective());
    return Html.lead(model.name(), "on " + size + parameters + ".")
        + Html.paragraph(
            solution.status() == Status.OPTIMAL
                ? objective + ", proven optimal."
                : objective
                    + ". Not proven optimal: the proven lower bound is "
                    + Text.number(solution.bound(), 6)
                    + ".");
  }

  /** Returns a certificate in plain words. */
  public static String certificate(Certificate certificate) {
    return certificate(certificate.toString());
  }

  private static String certificate(String text) {
    return Html.aside(Html.CERTIFIED, "Certificate.", text.strip());
  }

  /** Returns an evaluation's figures, rates and warnings. */
  public static String evaluation(Evaluation evaluation) {
    return rates(evaluation) + warnings(evaluation.warnings());
  }

  /** Returns an evaluation's figures and rates. */
  public static String rates(Evaluation evaluation) {
    String gap = "gap (" + evaluation.criterion().words() + ")";
    List<Map.Entry<String, String>> figures = new ArrayList<>();
    figures.add(entry("accuracy", Figures.rounded(evaluation.accuracy())));
    figures.add(entry("majority class", Figures.rounded(evaluation.majorityAccuracy())));
    figures.add(entry(gap, Figures.rounded(evaluation.unfairness())));
    figures.add(
        entry(evaluation.isWeighted() ? "weighted rows" : "rows", Text.number(evaluation.size())));
    return Html.figures(figures)
        + withIntervals(evaluation.table())
        + evaluation.unconstrained().map(Views::unconstrained).orElse("");
  }

  private static String unconstrained(Evaluation other) {
    return Html.paragraph(
        "The unconstrained model has the accuracy %s and the gap %s (%s)."
            .formatted(
                Figures.rounded(other.accuracy()),
                Figures.rounded(other.unfairness()),
                other.criterion().words()));
  }

  /** Returns an audit of decisions: what the sample shows, the rates and the warnings. */
  public static String decisions(DecisionEvaluation audit) {
    return findings(audit) + rates(audit) + warnings(audit.warnings());
  }

  /** Returns what an audit of decisions is about, its main figures, and what the sample shows. */
  public static String findings(DecisionEvaluation audit) {
    List<Map.Entry<String, String>> figures = new ArrayList<>();
    figures.add(entry("impact ratio", Figures.rounded(audit.impactRatio())));
    if (audit.hasLabels()) {
      figures.add(entry("accuracy", Figures.rounded(audit.accuracy())));
      figures.add(entry("majority class", Figures.rounded(audit.majorityAccuracy())));
    }
    figures.add(entry("rows", Text.number(audit.size())));
    return Html.paragraph(audit.description())
        + Html.figures(figures)
        + Html.bullets(audit.findings());
  }

  /** Returns the rates in an audit of decisions. */
  public static String rates(DecisionEvaluation audit) {
    return withIntervals(audit.table());
  }

  /** Returns a whole table whose columns "lower" and "upper" are the ends of 95% intervals. */
  private static String withIntervals(Table table) {
    table.column("lower").setName("95% from");
    table.column("upper").setName("to");
    return Html.table(table, Integer.MAX_VALUE);
  }

  /** Returns the size of the data and of each cell. */
  public static String cells(FairData data) {
    Table cells = Table.create(StringColumn.create("group", data.groupNames()));
    for (int label : new int[] {1, -1}) {
      String name =
          label > 0
              ? data.encoding().positiveLabel() + " (+)"
              : data.encoding().negativeLabel() + " (−)";
      cells.addColumns(
          IntColumn.create(
              data.encoding().labelColumn() + " " + name,
              IntStream.range(0, data.groupCount()).map(group -> data.count(group, label))));
    }
    return Html.figures(
            List.of(
                entry("rows", Text.number(data.size())),
                entry("features", Text.number(data.featureCount()))))
        + Html.table(cells, Integer.MAX_VALUE);
  }

  /** Returns warnings. Those of filled missing values recur in every result, so they are folded. */
  public static String warnings(List<String> all) {
    WarningOrder order = WarningOrder.of(all);
    return order.folds()
        ? Html.notes(order.grave())
            + Html.folded(order.routine(), "missing values that were filled")
        : Html.notes(order.all());
  }
}
