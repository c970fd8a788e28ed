package io.github.fairdro.experiment.internal;

import io.github.fairdro.FairClassifier;
import io.github.fairdro.RobustTrainer;
import io.github.fairdro.ScorecardTrainer;
import io.github.fairdro.Trainer;
import io.github.fairdro.data.FairData;
import io.github.fairdro.experiment.CrossValidation;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Criterion;
import io.github.fairdro.problem.Solution;
import io.github.fairdro.problem.Status;
import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * One entry of a comparison.
 *
 * @param value the swept parameter, or NaN if there is none
 * @param trainers the trainer of each trial
 */
public record Method(String name, double value, IntFunction<Trainer> trainers) {
  public static final Method MAJORITY = of("Majority", Double.NaN, Method::majority);

  /** Returns a method that has no swept parameter. */
  public static Stream<Method> single(String name, Trainer trainer) {
    return Stream.of(of(name, Double.NaN, trainer));
  }

  /** Returns a method at several values of a parameter. Adding 0.0 turns −0.0 into 0.0. */
  public static Stream<Method> sweep(
      String name, DoubleFunction<? extends Trainer> trainerAt, double... values) {
    return Arrays.stream(values)
        .map(value -> value + 0.0)
        .mapToObj(value -> of(name, value, trainerAt.apply(value)));
  }

  private static Method of(String name, double value, Trainer trainer) {
    return new Method(name, value, trial -> trainer);
  }

  /** Fits on one thread, since the trials already keep every core busy. */
  public FairClassifier fit(int trial, FairData data) {
    Trainer trainer = trainers.apply(trial);
    if (trainer instanceof ScorecardTrainer scorecard) {
      return scorecard.threads(1).fit(data);
    }
    return (trainer instanceof CrossValidation tuned ? tuned.threads(1) : onThreads(trainer, 1))
        .fit(data);
  }

  /** Returns one of FairDRO's trainers with so many threads, and any other as it is. */
  public static Trainer onThreads(Trainer trainer, int threads) {
    if (trainer instanceof ScorecardTrainer scorecard) {
      return scorecard.threads(threads);
    }
    return trainer instanceof RobustTrainer<?> robust ? robust.threads(threads) : trainer;
  }

  private static FairClassifier majority(FairData data) {
    double positive = data.rows().positiveShare();
    double error = Math.min(positive, 1 - positive);
    return FairClassifier.certified(
        "Majority",
        Map.of(),
        Ambiguity.DEFAULT.withRadius(0),
        Criterion.EQUAL_OPPORTUNITY,
        new double[data.featureCount()],
        positive >= 0.5 ? 1 : -1,
        new Solution(Status.OPTIMAL, error, error),
        data);
  }
}
