package io.github.fairdro;

import io.github.fairdro.audit.internal.ScorecardRange;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.internal.Words;
import io.github.fairdro.problem.Criterion;
import io.github.fairdro.problem.Norm;
import io.github.fairdro.problem.Progress;
import io.github.fairdro.problem.internal.ScorecardRules;
import io.github.fairdro.problem.internal.ScorecardRules.Trend;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * Trains a scorecard: whole points for each band of a numeric column, for each category and for a
 * missing value. A row is accepted when its points and the intercept add up to 0 or more. The bands
 * and the penalties come from the training rows.
 *
 * <p>The worst gap is at most η while each number moves by up to ρ standard deviations; categories
 * and missing values do not move. That certificate is exact. The card is not proven to be the most
 * accurate one. A trainer is immutable: every setting returns a copy.
 */
public final class ScorecardTrainer implements Trainer {
  /** Holds and checks the settings, which mean the same there. */
  private final EpsTrainer shared;

  ScorecardTrainer(EpsTrainer shared) {
    this.shared = shared;
  }

  Settings settings() {
    return shared.settings();
  }

  /** Sets ρ, how many standard deviations each number may move; the default is 0.05. */
  public ScorecardTrainer radius(double radius) {
    return new ScorecardTrainer(shared.radius(radius));
  }

  /** Accepts {@link Norm#LINF}, the only norm under which the worst case is exact. */
  public ScorecardTrainer norm(Norm norm) {
    ScorecardRange.checkNorm(norm);
    return this;
  }

  /** Lets one numeric column move by scale · ρ; 0 trusts it. */
  public ScorecardTrainer featureScale(String column, double scale) {
    return new ScorecardTrainer(shared.featureScale(column, scale));
  }

  /** Sets η, the largest gap allowed under any distribution in the ball; the default is 0.1. */
  public ScorecardTrainer eta(double eta) {
    return new ScorecardTrainer(shared.eta(eta));
  }

  /** Drops the fairness constraint. */
  public ScorecardTrainer unconstrained() {
    return new ScorecardTrainer(shared.unconstrained());
  }

  /** Sets which rates must be close; the default is equal opportunity. */
  public ScorecardTrainer criterion(Criterion criterion) {
    return new ScorecardTrainer(shared.criterion(criterion));
  }

  /**
   * Keeps the gap within η on the population, as {@link EpsTrainer#confidence} does. The bands too
   * are chosen without the held-out rows.
   */
  public ScorecardTrainer confidence(double confidence) {
    return new ScorecardTrainer(shared.confidence(confidence));
  }

  /** Estimates how many rows a useful card needs, as {@link EpsTrainer#rowsNeeded} does. */
  public RowsNeeded rowsNeeded(FairData data) {
    return shared.rowsNeeded(data);
  }

  /** Sets what the two kinds of error cost, as {@link RobustTrainer#costs} does. */
  public ScorecardTrainer costs(double falsePositive, double falseNegative) {
    return new ScorecardTrainer(shared.costs(falsePositive, falseNegative));
  }

  /** Lets the points of these numeric columns never fall as the value grows, for any value. */
  public ScorecardTrainer increasing(String... columns) {
    return withRules(rules -> rules.with(Trend.INCREASING, columns));
  }

  /** Lets the points of these numeric columns never rise as the value grows, for any value. */
  public ScorecardTrainer decreasing(String... columns) {
    return withRules(rules -> rules.with(Trend.DECREASING, columns));
  }

  /**
   * Gives these numeric columns so many points for each unit, in place of bands. A column may be
   * increasing or decreasing too.
   */
  public ScorecardTrainer linear(String... columns) {
    return withRules(rules -> rules.with(Trend.LINEAR, columns));
  }

  /** Limits the bands of each numeric column; the default is 16. Most columns get fewer. */
  public ScorecardTrainer maxBands(int bands) {
    if (bands < 2) {
      throw Words.refusal("maxBands must be at least 2, but is %d.", bands);
    }
    return withRules(rules -> new ScorecardRules(rules.rules(), bands));
  }

  private ScorecardTrainer withRules(UnaryOperator<ScorecardRules> change) {
    return new ScorecardTrainer(
        shared.with(s -> s.scorecard = change.apply(Objects.requireNonNull(s.scorecard))));
  }

  /** Ends a fit after this time with the best card so far, which may differ from run to run. */
  public ScorecardTrainer timeLimit(Duration limit) {
    return new ScorecardTrainer(shared.timeLimit(limit));
  }

  /** Sets the seed by which rows are held out, or thinned when they are many; the default is 1. */
  public ScorecardTrainer seed(long seed) {
    return new ScorecardTrainer(shared.seed(seed));
  }

  /** Sets the number of threads, by default one a core. The card does not depend on it. */
  public ScorecardTrainer threads(int threads) {
    return new ScorecardTrainer(shared.threads(threads));
  }

  /** Sets a listener that hears of a fit's progress, on the thread that called the fit. */
  public ScorecardTrainer onProgress(Consumer<Progress> listener) {
    return new ScorecardTrainer(shared.onProgress(listener));
  }

  /**
   * Trains a card that meets the constraint. An interrupt ends the fit with the best card so far,
   * and leaves the thread's interrupt flag set.
   */
  @Override
  public FairClassifier fit(FairData data) {
    return shared.fit(data);
  }

  @Override
  public String toString() {
    return shared.toString();
  }
}
