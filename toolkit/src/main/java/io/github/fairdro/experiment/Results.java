package io.github.fairdro.experiment;

import static io.github.fairdro.data.internal.Words.refusal;

import io.github.fairdro.data.internal.Words;
import io.github.fairdro.experiment.internal.Estimate;
import io.github.fairdro.experiment.internal.MethodOutcomes;
import io.github.fairdro.experiment.internal.Outcome;
import io.github.fairdro.experiment.internal.TextTable;
import io.github.fairdro.solver.algebra.Vectors;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/**
 * What came of some {@link Trials}. Immutable; every table is a fresh copy.
 *
 * <p>Each table starts with the column "method", then "value" if something was swept, and "shift"
 * if something was shifted. An interval is Student's 95% interval for the mean over splits. It says
 * how far more splits of the same rows could move the mean, and not how far new rows could.
 */
public final class Results {
  private final List<MethodOutcomes> lines;

  private record TrialOutcome(MethodOutcomes line, int trial, Outcome outcome) {}

  private record PairedOutcomes(MethodOutcomes line, MethodOutcomes reference) {
    double[] differences(Function<MethodOutcomes, double[]> figures) {
      return Vectors.plus(figures.apply(line), -1, figures.apply(reference));
    }

    Estimate difference(Function<MethodOutcomes, double[]> figures) {
      return Estimate.of(differences(figures), line.block());
    }
  }

  Results(List<MethodOutcomes> lines) {
    this.lines = List.copyOf(lines);
  }

  /**
   * Not public API: the outcomes behind each row of {@link #table}.
   *
   * @hidden
   */
  public List<MethodOutcomes> lines() {
    return lines;
  }

  /**
   * Returns one row a method and setting. "accuracy" and "unfairness" are means on the test rows,
   * each followed by its deviation and interval ("accuracy sd", "accuracy low", "accuracy high").
   * Then come the counts "fits", "constant", "proven" (optimal), "undefined" (no test gap) and
   * "failed", and the "constant share". Constant classifiers are in the means.
   */
  public Table table() {
    return MethodOutcomes.summary("Trials", lines).table();
  }

  /** Returns {@link #table} as text for reading, with "mean ± deviation" in one cell. */
  public Table brief() {
    return TextTable.of(table());
  }

  /** Returns one row a fit: "trial", "accuracy", "unfairness", "constant", "proven", "failure". */
  public Table fits() {
    List<TrialOutcome> fits =
        lines.stream()
            .flatMap(
                line ->
                    IntStream.range(0, line.outcomes().size())
                        .mapToObj(
                            trial -> new TrialOutcome(line, trial, line.outcomes().get(trial))))
            .toList();
    return MethodOutcomes.keyed("Fits", fits, TrialOutcome::line)
        .count("trial", TrialOutcome::trial)
        .figure("accuracy", fit -> fit.outcome().accuracy())
        .figure("unfairness", fit -> fit.outcome().unfairness())
        .flag("constant", fit -> fit.outcome().constant())
        .flag("proven", fit -> fit.outcome().proven())
        .text("failure", fit -> fit.outcome().failure())
        .table();
  }

  /**
   * Returns every other method's "accuracy" and "unfairness" minus those of one method, split by
   * split and at the same shift, with deviations and intervals. "pairs" counts the splits on which
   * both have a gap. Pairing takes out the luck of the split, so this is how to tell two apart.
   */
  public Table against(String method) {
    List<MethodOutcomes> references =
        lines.stream().filter(line -> line.method().equals(method)).toList();
    if (references.isEmpty()) {
      throw refusal(
          "There is no method %s. The methods are %s.",
          Words.quote(method),
          Words.quoteAll(lines.stream().map(MethodOutcomes::method).distinct().toList()));
    }
    if (references.stream().map(MethodOutcomes::value).distinct().count() > 1) {
      throw refusal(
          "The method %s has several values. Compare against a method that is not swept.",
          Words.quote(method));
    }
    List<PairedOutcomes> pairs =
        lines.stream()
            .filter(line -> !line.method().equals(method))
            .flatMap(
                line ->
                    references.stream()
                        .filter(other -> Double.compare(other.shift(), line.shift()) == 0)
                        .map(other -> new PairedOutcomes(line, other)))
            .toList();
    return MethodOutcomes.keyed("Differences from " + method, pairs, PairedOutcomes::line)
        .estimate("accuracy", pair -> pair.difference(MethodOutcomes::accuracies))
        .estimate("unfairness", pair -> pair.difference(MethodOutcomes::gaps))
        .count("pairs", pair -> Estimate.known(pair.differences(MethodOutcomes::gaps)).length)
        .table();
  }

  /** Returns the accuracy–fairness frontier of each method, over its swept values. */
  public Frontier frontier() {
    if (lines.stream().map(MethodOutcomes::shift).distinct().count() > 1) {
      throw refusal("These trials have several amounts of shift. Run one amount for a frontier.");
    }
    return new Frontier(this);
  }

  /** Returns a sentence for each line with failed, undefined or constant fits. */
  public List<String> warnings() {
    return MethodOutcomes.warnings(lines);
  }

  @Override
  public String toString() {
    return TextTable.text(table(), warnings());
  }
}
