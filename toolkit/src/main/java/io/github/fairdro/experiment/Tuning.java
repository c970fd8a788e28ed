package io.github.fairdro.experiment;

import static io.github.fairdro.data.internal.Words.refusal;

import io.github.fairdro.Trainer;
import io.github.fairdro.experiment.internal.FrontierPoint;
import io.github.fairdro.experiment.internal.MethodOutcomes;
import io.github.fairdro.experiment.internal.Outcome;
import io.github.fairdro.experiment.internal.TableBuilder;
import io.github.fairdro.experiment.internal.TextTable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import tech.tablesaw.api.Table;

/**
 * The choice that a {@link CrossValidation} made, and the validation figures behind it. Only the
 * values with the fewest failed fits compete, so that none gains by failing on a hard split.
 */
public final class Tuning {
  private final Results results;
  private final Rule rule;
  private final DoubleFunction<? extends Trainer> trainerAt;
  private final MethodOutcomes chosen;

  Tuning(Results results, Rule rule, DoubleFunction<? extends Trainer> trainerAt) {
    this.results = results;
    this.rule = rule;
    this.trainerAt = trainerAt;
    this.chosen =
        results.lines().stream()
            .filter(line -> !Double.isNaN(FrontierPoint.of(line).gap()))
            .min(
                Comparator.<MethodOutcomes>comparingInt(line -> line.count(Outcome::hasFailed))
                    .thenComparing(FrontierPoint::of, rule.order()))
            .orElseThrow(
                () ->
                    refusal(
                        "No value has a validation gap, so none can be chosen. Check that every"
                            + " group has rows to spare. %s",
                        results.warnings().get(0)));
  }

  /** Returns the chosen value. */
  public double value() {
    return chosen.value();
  }

  /** Returns the trainer at the chosen value. */
  public Trainer trainer() {
    return trainerAt.apply(value());
  }

  /** Returns the choice of another rule from the same fits. */
  public Tuning under(Rule other) {
    return new Tuning(results, other, trainerAt);
  }

  /** Returns the validation trials. */
  public Results results() {
    return results;
  }

  /** Returns {@link Results#table} on the validation rows, with the column "chosen". */
  public Table table() {
    return MethodOutcomes.summary("Cross-validation", results.lines())
        .flag("chosen", chosen::equals)
        .table();
  }

  /** Tells of a bound that no value met, of a choice that was constant, and of failed fits. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (!rule.admits(FrontierPoint.of(chosen))) {
      warnings.add(
          "No value met the bound, so the one with the smallest validation gap, "
              + TableBuilder.number(FrontierPoint.of(chosen).gap())
              + ", was chosen. Try larger radii, a tighter constraint or more rows.");
    }
    results.lines().stream()
        .filter(line -> line.equals(chosen) || line.count(Outcome::hasFailed) > 0)
        .forEach(line -> warnings.addAll(line.warnings()));
    return List.copyOf(warnings);
  }

  @Override
  public String toString() {
    return "Chose "
        + chosen.label()
        + ", for "
        + rule
        + ".\n"
        + TextTable.text(table(), warnings());
  }
}
