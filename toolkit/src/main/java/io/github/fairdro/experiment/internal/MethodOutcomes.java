package io.github.fairdro.experiment.internal;

import io.github.fairdro.data.internal.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * All trials of one method at one setting: a line of the results.
 *
 * @param value the swept parameter, or NaN
 * @param shift the amount of shift, or NaN
 * @param block how many trials in a row share their test rows
 */
public record MethodOutcomes(
    String method, double value, double shift, List<Outcome> outcomes, int block) {
  /** Returns the table with one row for each method and setting, to which columns may be added. */
  public static TableBuilder<MethodOutcomes> summary(String title, List<MethodOutcomes> lines) {
    return keyed(title, lines, line -> line)
        .estimate("accuracy", MethodOutcomes::accuracy)
        .estimate("unfairness", MethodOutcomes::unfairness)
        .count("fits", line -> line.outcomes().size())
        .count("constant", line -> line.count(Outcome::constant))
        .count("proven", line -> line.count(Outcome::proven))
        .count("undefined", line -> line.count(Outcome::isUndefined))
        .count("failed", line -> line.count(Outcome::hasFailed))
        .figure(
            "constant share",
            line -> (double) line.count(Outcome::constant) / line.outcomes().size());
  }

  /** Starts a table with the columns that say which method and setting an item belongs to. */
  public static <T> TableBuilder<T> keyed(
      String title, List<T> items, Function<T, MethodOutcomes> line) {
    return new TableBuilder<>(title, items)
        .text("method", item -> line.apply(item).method())
        .figureIfAny("value", item -> line.apply(item).value())
        .figureIfAny("shift", item -> line.apply(item).shift());
  }

  public static List<String> warnings(List<MethodOutcomes> lines) {
    return lines.stream().flatMap(line -> line.warnings().stream()).toList();
  }

  public double[] accuracies() {
    return outcomes.stream().mapToDouble(Outcome::accuracy).toArray();
  }

  public double[] gaps() {
    return outcomes.stream().mapToDouble(Outcome::unfairness).toArray();
  }

  public Estimate accuracy() {
    return Estimate.of(accuracies(), block).asShare();
  }

  public Estimate unfairness() {
    return Estimate.of(gaps(), block).asShare();
  }

  public int count(Predicate<Outcome> kind) {
    return (int) outcomes.stream().filter(kind).count();
  }

  public String label() {
    return method
        + (Double.isNaN(value) ? "" : " at " + TableBuilder.number(value))
        + (Double.isNaN(shift) ? "" : " under a shift of " + TableBuilder.number(shift));
  }

  /** Returns a sentence about the failed fits, if there are any. */
  public Optional<String> failures() {
    return outcomes.stream()
        .filter(Outcome::hasFailed)
        .findFirst()
        .map(first -> note(Outcome::hasFailed, "failed. The first failure: " + first.failure()));
  }

  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    failures().ifPresent(warnings::add);
    if (count(Outcome::isUndefined) > 0) {
      warnings.add(
          note(Outcome::isUndefined, "had no gap, as the held-out rows lacked a group's rate."));
    }
    if (count(Outcome::constant) > 0 && !method.equals(Method.MAJORITY.name())) {
      warnings.add(note(Outcome::constant, "gave a constant classifier, whose gap is 0."));
    }
    return warnings;
  }

  private String note(Predicate<Outcome> kind, String what) {
    return Words.format(
        "%s: %,d of %s %s", label(), count(kind), Words.count(outcomes.size(), "fit"), what);
  }
}
