package io.github.fairdro.experiment;

import static io.github.fairdro.data.internal.Words.refusal;

import io.github.fairdro.FairClassifier;
import io.github.fairdro.RobustTrainer;
import io.github.fairdro.ScorecardTrainer;
import io.github.fairdro.Trainer;
import io.github.fairdro.data.FairData;
import io.github.fairdro.experiment.internal.Schedule;
import io.github.fairdro.experiment.internal.TrialPlan;
import io.github.fairdro.problem.Progress;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * Chooses a radius, or any other number, on repeated stratified splits of the training rows.
 * Immutable: every setting returns a copy. It runs, and stops, as {@link Trials} do.
 *
 * <pre>{@code
 * Tuning tuning = CrossValidation.ofRadius(FairDRO.eps()).rule(Rule.gapAtMost(0.05)).run(train);
 * FairClassifier model = tuning.trainer().fit(train);
 * }</pre>
 *
 * <p>It is a {@link Trainer} too, so trials can measure the tuning together with the training.
 */
public final class CrossValidation implements Trainer {
  private static final int MOST_VALUES = 10_000;

  private record TrainerFamily(String name, DoubleFunction<? extends Trainer> trainerAt) {}

  private final TrainerFamily family;
  private final double[] values;
  private final Rule rule;
  private final int repeats;

  /** How many rows train in each split; 0 stands for two thirds. */
  private final int trainRows;

  private final Schedule schedule;

  private CrossValidation(
      TrainerFamily family,
      double[] values,
      Rule rule,
      int repeats,
      int trainRows,
      Schedule schedule) {
    this.family = family;
    this.values = values;
    this.rule = rule;
    this.repeats = repeats;
    this.trainRows = trainRows;
    this.schedule = schedule;
  }

  /** Tunes a model's radius, by default over 10 values from 0.001 to 1 on a logarithmic grid. */
  public static CrossValidation ofRadius(RobustTrainer<?> trainer) {
    return of(trainer.radius(1).name(), trainer::radius, logGrid(0.001, 1, 10));
  }

  /** Tunes a scorecard's radius in the same way. */
  public static CrossValidation ofRadius(ScorecardTrainer trainer) {
    return of("Scorecard", trainer::radius, logGrid(0.001, 1, 10));
  }

  /** Tunes any number, as in {@code of("DOB+", Baselines.dobPlus()::c, 0.1, 1, 10)}. */
  public static CrossValidation of(
      String name, DoubleFunction<? extends Trainer> trainerAt, double... values) {
    TrainerFamily family = new TrainerFamily(name, trainerAt);
    return new CrossValidation(family, values, Rule.gapAtMost(0.1), 5, 0, Schedule.standard())
        .values(values);
  }

  /** Returns 2 to 10,000 values from one positive number to another, with equal ratios between. */
  public static double[] logGrid(double from, double to, int count) {
    if (!(from > 0 && to > from)
        || Double.isInfinite(to / from)
        || count < 2
        || count > MOST_VALUES) {
      throw refusal(
          "A grid of %,d values from %s to %s was asked for. Give finite ends with 0 < from < to,"
              + " and 2 to %,d values.",
          count, from, to, MOST_VALUES);
    }
    return IntStream.range(0, count)
        .mapToDouble(k -> k == count - 1 ? to : from * StrictMath.pow(to / from, k / (count - 1.0)))
        .toArray();
  }

  /** Sets the values to choose from. */
  public CrossValidation values(double... others) {
    TrialPlan.checkedValues("value", others);
    return new CrossValidation(family, others.clone(), rule, repeats, trainRows, schedule);
  }

  /** Sets how to choose; the default is {@code Rule.gapAtMost(0.1)}. */
  public CrossValidation rule(Rule other) {
    return new CrossValidation(
        family, values, Objects.requireNonNull(other, "rule"), repeats, trainRows, schedule);
  }

  /** Sets the number of splits; the default is 5. */
  public CrossValidation repeats(int count) {
    return new CrossValidation(
        family, values, rule, TrialPlan.checkedRepeats(count), trainRows, schedule);
  }

  /** Sets how many rows train in each split, while the rest validate; by default two thirds. */
  public CrossValidation trainRows(int count) {
    if (count < 1) {
      throw refusal("The number of training rows is %,d. Ask for at least 1.", count);
    }
    return new CrossValidation(family, values, rule, repeats, count, schedule);
  }

  /** Sets the seed of the splits; the default is 1. */
  public CrossValidation seed(long seed) {
    return scheduled(schedule.withSeed(seed));
  }

  /** Sets how many fits run at once, by default one a core. The choice does not depend on it. */
  public CrossValidation threads(int threads) {
    return scheduled(schedule.withThreads(threads));
  }

  /** Sets a listener that hears after each fit how far the run is, on the thread that runs it. */
  public CrossValidation onProgress(Consumer<Progress> listener) {
    return scheduled(schedule.withListener(listener));
  }

  private CrossValidation scheduled(Schedule other) {
    return new CrossValidation(family, values, rule, repeats, trainRows, other);
  }

  /**
   * Tries every value on every split of these rows, which must not hold the test rows.
   *
   * @throws IllegalArgumentException if no value has a validation gap, with the cause
   */
  public Tuning run(FairData data) {
    Results results =
        Trials.drawing(
                seed -> trainRows > 0 ? data.splitRows(trainRows, seed) : data.split(2.0 / 3, seed))
            .sweep(family.name(), family.trainerAt(), values)
            .repeats(repeats)
            .scheduled(schedule)
            .run();
    return new Tuning(results, rule, family.trainerAt());
  }

  /**
   * Tunes, then trains on all the rows, without a guarantee: see {@link Tuning#trainer}. Use {@link
   * #run} to see the choice and its warnings.
   */
  @Override
  public FairClassifier fit(FairData data) {
    return run(data).trainer(schedule.threads()).fit(data);
  }
}
