package io.github.fairdro.experiment;

import static io.github.fairdro.data.internal.Words.refusal;

import io.github.fairdro.RobustTrainer;
import io.github.fairdro.ScorecardTrainer;
import io.github.fairdro.Trainer;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.FairData.Split;
import io.github.fairdro.data.internal.Words;
import io.github.fairdro.experiment.internal.Method;
import io.github.fairdro.experiment.internal.Schedule;
import io.github.fairdro.experiment.internal.TrialPlan;
import io.github.fairdro.problem.Progress;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.LongFunction;
import java.util.stream.Stream;

/**
 * Compares methods over repeated random splits. Every method sees the same splits. Immutable: every
 * setting returns a copy.
 *
 * <pre>{@code
 * Results results = Trials.on(data).addMajority().add(FairDRO.eps()).add(FairDRO.hinge()).run();
 * }</pre>
 *
 * <p>The results depend on the seed, and not on the number of threads. A fit that throws is counted
 * as failed, and the others go on. An interrupt stops the running fits, and ends the run with a
 * {@link java.util.concurrent.CancellationException}; the thread's flag stays set.
 */
public final class Trials {
  private final LongFunction<Split> draws;
  private final int repeats;
  private final List<Method> methods;
  private final Schedule schedule;

  private Trials(LongFunction<Split> draws, int repeats, List<Method> methods, Schedule schedule) {
    this.draws = draws;
    this.repeats = repeats;
    this.methods = methods;
    this.schedule = schedule;
  }

  /** Starts trials that train on 70% of the rows, stratified by cell, and test on the rest. */
  public static Trials on(FairData data) {
    Objects.requireNonNull(data, "data");
    return drawing(seed -> data.split(0.7, seed));
  }

  /**
   * Starts trials whose splits come from a function of a seed, such as {@code seed ->
   * data.splitRows(300, seed)}. It is called once a trial, possibly from several threads at once.
   */
  public static Trials drawing(LongFunction<Split> draws) {
    return new Trials(Objects.requireNonNull(draws, "draws"), 20, List.of(), Schedule.standard());
  }

  /** Sets the number of splits; the default is 20. A run may have a million outcomes in all. */
  public Trials repeats(int count) {
    return new Trials(draws, TrialPlan.checkedRepeats(count), methods, schedule);
  }

  /** Sets the seed of the splits and the shifts; the default is 1. Trainers keep their own. */
  public Trials seed(long seed) {
    return scheduled(schedule.withSeed(seed));
  }

  /** Sets how many fits run at once, by default one a core. Each fit has one thread. */
  public Trials threads(int threads) {
    return scheduled(schedule.withThreads(threads));
  }

  /** Sets a listener that hears after each fit how far the run is, on the thread that runs it. */
  public Trials onProgress(Consumer<Progress> listener) {
    return scheduled(schedule.withListener(listener));
  }

  Trials scheduled(Schedule other) {
    return new Trials(draws, repeats, methods, other);
  }

  /** Adds a model under its name in the paper. */
  public Trials add(RobustTrainer<?> trainer) {
    return add(trainer.name(), trainer);
  }

  /** Adds a scorecard, under that name. */
  public Trials add(ScorecardTrainer trainer) {
    return add("Scorecard", trainer);
  }

  /** Adds a method. Its trainer is called from several threads at once. */
  public Trials add(String name, Trainer trainer) {
    return with(name, Method.single(name, Objects.requireNonNull(trainer)));
  }

  /** Adds "Majority", which always predicts the commoner training label: the accuracy to beat. */
  public Trials addMajority() {
    return with(Method.MAJORITY.name(), Stream.of(Method.MAJORITY));
  }

  /**
   * Adds a method at several values of a parameter, as in {@code sweep("ε-DRFC",
   * FairDRO.eps()::eta, 0.05, 0.1, 0.2)}. {@link Results#frontier} joins them into a curve.
   */
  public Trials sweep(String name, DoubleFunction<? extends Trainer> trainerAt, double... values) {
    TrialPlan.checkedValues("value", values);
    return with(name, Method.sweep(name, trainerAt, values));
  }

  private Trials with(String name, Stream<Method> added) {
    if (name.isBlank()) {
      throw refusal("A method's name is blank. Give it a name for the table of results.");
    }
    if (methods.stream().anyMatch(method -> method.name().equals(name))) {
      throw refusal(
          "There is already a method named %s. Give this one another name with add(name, trainer).",
          Words.quote(name));
    }
    return new Trials(draws, repeats, Stream.concat(methods.stream(), added).toList(), schedule);
  }

  /** Fits every method on every split, and evaluates it on the split's test rows. */
  public Results run() {
    return new Results(plan().run(schedule));
  }

  /** Runs the trials under growing amounts of a shift. Include 0 to see what robustness costs. */
  public Results run(Shift shift, double... amounts) {
    List<Double> checked = TrialPlan.checkedValues("amount of shift", amounts);
    checked.forEach(shift::check);
    return new Results(plan().run(schedule, shift.perturbation(), checked));
  }

  private TrialPlan plan() {
    if (methods.isEmpty()) {
      throw refusal("The trials have no method. Call add or sweep before run.");
    }
    return new TrialPlan(
        trial -> draws.apply(Schedule.derive(schedule.seed(), trial)), repeats, 1, methods);
  }
}
