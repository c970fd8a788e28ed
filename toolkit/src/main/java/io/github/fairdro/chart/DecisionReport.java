package io.github.fairdro.chart;

import static io.github.fairdro.chart.internal.Html.paragraph;
import static io.github.fairdro.chart.internal.Html.section;

import io.github.fairdro.audit.DecisionEvaluation;
import io.github.fairdro.audit.Interval;
import io.github.fairdro.chart.internal.Html;
import io.github.fairdro.chart.internal.Views;
import java.util.List;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** The page that {@link Report} writes for an audit of someone else's decisions. */
final class DecisionReport {
  private static final List<String> LIMITS =
      List.of(
          "These are figures, and no legal verdict. Four fifths is a rule of thumb: a ratio above it"
              + " can be unlawful, and one below it justified.",
          "The intervals hold if the rows are independent draws from the people who will be"
              + " decided on. Each is exact for its own figure; among many, one in twenty may miss.",
          "The impact ratio takes being accepted as the favourable decision.",
          "A gap does not tell its cause, and labels can carry a bias of their own.");

  private DecisionReport() {}

  static String page(DecisionEvaluation audit) {
    return Html.page(
        "Audit of decisions",
        Views.findings(audit)
            + Report.warningsSection(audit.warnings())
            + section("Gaps", gaps(audit))
            + section("Rates by group", rates(audit))
            + (audit.threshold().isPresent() ? section("Other thresholds", thresholds(audit)) : "")
            + section("Limits", Html.bullets(LIMITS)));
  }

  private static String gaps(DecisionEvaluation audit) {
    Table gaps = audit.gaps();
    StringColumn intervals = StringColumn.create("95% interval");
    for (Row row : gaps) {
      intervals.append(new Interval(row.getDouble("lower"), row.getDouble("upper")).toString());
    }
    return Html.table(gaps.removeColumns("lower", "upper").addColumns(intervals), gaps.rowCount())
        + paragraph(
            "The impact ratio is the lowest selection rate over the highest. A gap is the highest"
                + " rate less the lowest. The intervals allow for the number of groups.");
  }

  private static String rates(DecisionEvaluation audit) {
    return Views.rates(audit)
        + Charts.rates(audit).html()
        + paragraph(
            "A rate is the share accepted: among all of a group's rows (selection)"
                + (audit.hasLabels()
                    ? ", its positive rows (true-positive) or its other rows (false-positive)"
                    : "")
                + ". The intervals are Clopper–Pearson's.");
  }

  private static String thresholds(DecisionEvaluation audit) {
    return paragraph(
            "What the same scores would give if they were cut elsewhere. The gaps close towards both"
                + " ends, where everyone gets the same decision. A threshold that is picked from"
                + " this chart needs a new audit on other rows.")
        + Charts.thresholds(audit).html();
  }
}
