package io.github.fairdro.experiment;

import static io.github.fairdro.data.internal.Words.refusal;

import io.github.fairdro.FairClassifier;
import io.github.fairdro.RobustTrainer;
import io.github.fairdro.Trainer;
import io.github.fairdro.baseline.DobPlusTrainer;
import io.github.fairdro.baseline.DrflrTrainer;
import io.github.fairdro.data.FairData;
import io.github.fairdro.experiment.internal.FrontierPoint;
import io.github.fairdro.experiment.internal.Method;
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
  private record ChosenTrainer(Trainer trainer) implements Trainer {
    @Override
    public FairClassifier fit(FairData data) {
      return trainer
          .fit(data)
          .withoutGuarantee(
              "This classifier has no guarantee on the population, because cross-validation chose"
                  + " its setting, and the rows that test a guarantee must take no part in any"
                  + " choice. To get one, tune on some rows and fit that setting on others.");
    }

    @Override
    public String toString() {
      return trainer + ", chosen by cross-validation and so without a guarantee";
    }
  }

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

  /**
   * Returns the trainer at the chosen value. If there was a choice, its classifiers carry no {@link
   * FairClassifier#guarantee guarantee}, since the rows that would be held out to test them took
   * part in it. For a guarantee, set {@link #value} on your own trainer, and fit it on other rows.
   */
  public Trainer trainer() {
    return voidingGuarantees(trainerAt.apply(value()));
  }

  /** The same, for a fit on so many threads. */
  Trainer trainer(int threads) {
    return voidingGuarantees(Method.onThreads(trainerAt.apply(value()), threads));
  }

  /** A trainer that is known to give no guarantee keeps its type. */
  private Trainer voidingGuarantees(Trainer trainer) {
    boolean givesNone =
        trainer instanceof RobustTrainer<?> robust
            ? !robust.givesGuarantee()
            : trainer instanceof DobPlusTrainer || trainer instanceof DrflrTrainer;
    return givesNone || results.lines().size() == 1 ? trainer : new ChosenTrainer(trainer);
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
