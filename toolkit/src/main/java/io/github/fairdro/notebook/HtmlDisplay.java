package io.github.fairdro.notebook;

import static java.util.stream.Collectors.joining;

import io.github.fairdro.FairClassifier;
import io.github.fairdro.audit.Certificate;
import io.github.fairdro.audit.DecisionEvaluation;
import io.github.fairdro.audit.Evaluation;
import io.github.fairdro.audit.Guarantee;
import io.github.fairdro.audit.RobustnessCurve;
import io.github.fairdro.audit.WorstCase;
import io.github.fairdro.chart.Chart;
import io.github.fairdro.chart.Charts;
import io.github.fairdro.chart.DraggableBoundary;
import io.github.fairdro.chart.internal.CardView;
import io.github.fairdro.chart.internal.Html;
import io.github.fairdro.chart.internal.Text;
import io.github.fairdro.chart.internal.Views;
import io.github.fairdro.data.FairData;
import io.github.fairdro.experiment.Frontier;
import io.github.fairdro.experiment.Reproduction;
import io.github.fairdro.experiment.Results;
import io.github.fairdro.experiment.Tuning;
import io.github.fairdro.problem.Norm;
import java.lang.reflect.Array;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Chooses the HTML for a value. */
final class HtmlDisplay {
  private static final int MOST_ROWS = 60;
  private static final int MOST_LINES = 120;
  private static final int MOST_NOTES = 3;

  private HtmlDisplay() {}

  static String of(@Nullable Object thing) {
    String drawn = drawn(thing);
    if (drawn != null) {
      return drawn;
    } else if (thing instanceof Map<?, ?> map) {
      return Html.figures(
          map.entrySet().stream()
              .map(e -> Map.entry(words(e.getKey()), words(e.getValue())))
              .toList());
    } else if (thing instanceof Collection<?> things) {
      return things.stream().limit(MOST_ROWS).map(HtmlDisplay::of).collect(joining())
          + leftOut(MOST_ROWS, things.size(), "items");
    }
    List<String> lines = words(thing).lines().toList();
    return lines.size() <= 1
        ? Html.paragraph(String.join("", lines))
        : Html.preformatted(lines.stream().limit(MOST_LINES).collect(joining("\n")))
            + leftOut(MOST_LINES, lines.size(), "lines");
  }

  /** Returns the HTML for one of the toolkit's results, or null for anything else. */
  static @Nullable String drawn(@Nullable Object thing) {
    if (thing instanceof Chart chart) {
      return chart.html();
    } else if (thing instanceof DraggableBoundary picture) {
      return picture.html();
    } else if (thing instanceof Frame frame) {
      return frame.html();
    } else if (thing instanceof FairClassifier model) {
      return Views.model(model) + (model.isScorecard() ? CardView.of(model, MOST_ROWS) : "");
    } else if (thing instanceof Guarantee guarantee) {
      return Views.guarantee(guarantee);
    } else if (thing instanceof Certificate certificate) {
      return Views.certificate(certificate);
    } else if (thing instanceof Evaluation evaluation) {
      return Views.evaluation(evaluation);
    } else if (thing instanceof DecisionEvaluation audit) {
      return Views.decisions(audit);
    } else if (thing instanceof RobustnessCurve curve) {
      return Charts.robustness(curve).html();
    } else if (thing instanceof WorstCase worst) {
      return Html.paragraph(worst.toString()) + Html.table(worst.table(), 10);
    } else if (thing instanceof FairData data) {
      return Views.cells(data) + Html.notes(data.warnings());
    } else if (thing instanceof FairData.Split split) {
      return Html.lead("Training", "")
          + of(split.train())
          + Html.lead("Test", "")
          + of(split.test());
    } else if (thing instanceof Results results) {
      return of(results.brief()) + notes(results.warnings());
    } else if (thing instanceof Reproduction reproduction) {
      return of(reproduction.brief()) + notes(reproduction.warnings());
    } else if (thing instanceof Frontier frontier) {
      return of(Charts.frontier(frontier)) + notes(frontier.results().warnings());
    } else if (thing instanceof Tuning tuning) {
      return Html.paragraph(tuning.toString().lines().findFirst().orElseThrow())
          + of(tuning.results().brief())
          + notes(tuning.warnings());
    } else if (thing instanceof Table table) {
      return Html.table(table, MOST_ROWS);
    } else if (thing instanceof Column<?> column) {
      return of(Table.create(column));
    }
    return null;
  }

  /** Returns a value in a few words. */
  static String words(@Nullable Object thing) {
    if (thing instanceof Double || thing instanceof Float) {
      return Text.number(((Number) thing).doubleValue());
    } else if (thing instanceof Norm norm) {
      return norm.symbol();
    } else if (thing != null && thing.getClass().isArray()) {
      int length = Array.getLength(thing);
      return IntStream.range(0, Math.min(length, MOST_ROWS))
          .mapToObj(i -> words(Array.get(thing, i)))
          .collect(joining(", ", "[", length > MOST_ROWS ? ", … (" + length + " in all)]" : "]"));
    }
    return String.valueOf(thing);
  }

  /** Folds a long list of notes away, so that it does not bury the result. */
  private static String notes(List<String> notes) {
    return notes.size() <= MOST_NOTES
        ? Html.notes(notes)
        : Html.folded(notes, "constant, undefined or failed fits");
  }

  private static String leftOut(int most, int all, String things) {
    return all > most ? Html.paragraph(Html.firstOf(most, all, things)) : "";
  }
}
