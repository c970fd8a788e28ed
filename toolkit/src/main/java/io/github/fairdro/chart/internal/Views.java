package io.github.fairdro.chart.internal;

import static java.util.Map.entry;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.partitioningBy;

import io.github.fairdro.FairClassifier;
import io.github.fairdro.audit.Certificate;
import io.github.fairdro.audit.Evaluation;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.internal.Words;
import io.github.fairdro.problem.Solution;
import io.github.fairdro.problem.Status;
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

  /** Returns a model's name, settings, solution, certificate and warnings. */
  public static String model(FairClassifier model) {
    return settings(model) + certificate(model.certificate()) + warnings(model.warnings());
  }

  /** Returns a model's name and settings, and how well its problem was solved. */
  public static String settings(FairClassifier model) {
    Solution solution = model.solution();
    String parameters =
        model.parameters().entrySet().stream()
            .map(each -> ", " + each.getKey() + " = " + Text.number(each.getValue()))
            .collect(joining());
    String size =
        Words.count(model.trainingRows(), "row")
            + " of "
            + Words.count(model.weights().length, "feature");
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
    return Html.aside("#0072B2", "<b>Certificate.</b> " + Text.escape(certificate.toString()));
  }

  /** Returns an evaluation's figures, rates and warnings. */
  public static String evaluation(Evaluation evaluation) {
    return rates(evaluation) + warnings(evaluation.warnings());
  }

  /** Returns an evaluation's figures and rates. */
  public static String rates(Evaluation evaluation) {
    Table rates = evaluation.table();
    rates.column("lower").setName("95% from");
    rates.column("upper").setName("to");
    return Html.figures(
            List.of(
                entry("accuracy", share(evaluation.accuracy())),
                entry(
                    "gap (" + evaluation.criterion().words() + ")", share(evaluation.unfairness())),
                entry("rows", Text.number(evaluation.size()))))
        + Html.table(rates, Integer.MAX_VALUE);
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

  /** Filled gaps are told again by every result, so several are folded. All else stays in view. */
  public static String warnings(List<String> all) {
    Map<Boolean, List<String>> byGaps =
        all.stream().collect(partitioningBy(note -> note.contains(", filled with ")));
    List<String> gaps = byGaps.getOrDefault(true, List.of());
    return gaps.size() < 2
        ? Html.notes(all)
        : Html.notes(byGaps.getOrDefault(false, List.of())) + Html.folded(gaps, "filled gaps");
  }

  private static String share(double value) {
    return Double.isNaN(value) ? "undefined" : String.format(Locale.ROOT, "%.4f", value);
  }
}
