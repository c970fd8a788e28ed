package io.github.fairdro;

import io.github.fairdro.audit.internal.PredictionShares;
import io.github.fairdro.audit.internal.Scored;
import io.github.fairdro.audit.internal.Scorer;
import io.github.fairdro.data.FairData;
import io.github.fairdro.problem.internal.ErrorCosts;
import io.github.fairdro.problem.internal.Loss;
import io.github.fairdro.solver.Controls;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;

/**
 * Quick, silent fits of other settings, for a {@link Diagnosis}. Together they take at most the
 * model's time limit once more, plus the end of one small search.
 */
final class TrialFits {
  /** The share of the default budget that an ε-search gets: about a tenth of a second. */
  static final double EFFORT = 0.05;

  /** A gain counts when it is so many standard errors. */
  private static final double STANDARD_ERRORS = 2;

  /**
   * What one fit came to.
   *
   * @param constant whether it is constant, or nearly so, on the rows that it was trained on
   * @param better whether it is clearly more accurate than the model and the majority class
   */
  record TrialResult(boolean constant, boolean better, double accuracy, double certifiedGap) {}

  private final TrialSample sample;
  private final Controls clock;
  private final ErrorCosts costs;
  private final double accuracyToBeat;
  private final Map<List<Object>, TrialResult> done = new HashMap<>();

  TrialFits(Settings settings, Scorer model, TrialSample sample) {
    this.sample = sample;
    this.clock = settings.startClock(sample.fitted(), 0);
    this.costs = settings.costs;
    PredictionShares shares = measure(sample.measured(), model);
    this.accuracyToBeat = Math.max(shares.accuracy(), shares.majorityAccuracy());
  }

  /** Returns the higher of the model's and the majority class's accuracy, on the measured rows. */
  double accuracyToBeat() {
    return accuracyToBeat;
  }

  /**
   * Fits these settings, unless it has done so.
   *
   * @throws CancellationException if the time is up or the thread is interrupted
   */
  TrialResult run(Settings settings) {
    List<Object> key =
        List.of(settings.loss, settings.costs, settings.ambiguity, settings.trustsCategories);
    return done.computeIfAbsent(key, unused -> fit(settings));
  }

  private TrialResult fit(Settings settings) {
    requireTime();
    FairClassifier trial = Fitting.fit(settings.with(this::makeQuick), sample.fitted());
    requireTime();
    boolean constant =
        PredictionShares.of(Scored.of(trial.encode(sample.fitted()), trial.scorer()))
            .isNearlyConstant();
    PredictionShares shares = measure(trial.encode(sample.measured()), trial.scorer());
    // McNemar's test against a constant: only the rows with the rarer prediction can differ.
    double differing = Math.min(shares.predictedPositive(), 1 - shares.predictedPositive());
    int rows = sample.measured().size();
    double standardError = Math.sqrt(Math.max(differing, 1.0 / rows) / rows);
    boolean better = shares.accuracy() - accuracyToBeat > STANDARD_ERRORS * standardError;
    return new TrialResult(
        constant, better, shares.accuracy(), trial.certificate().worstUnfairness());
  }

  private void makeQuick(Settings settings) {
    settings.engine = Engine.FAST;
    settings.threads = 1;
    settings.listener = progress -> {};
    settings.effort = EFFORT;
    // A search would use up any time limit that it is given, in place of its small budget.
    Duration limit = settings.loss instanceof Loss.Hinge ? clock.timeLimit() : null;
    settings.timeLimit = limit == null ? null : limit.minus(clock.elapsed());
  }

  private void requireTime() {
    if (clock.mustStop()) {
      throw new CancellationException();
    }
  }

  /** With unequal costs, accuracy counts each row by the cost of an error on it. */
  private PredictionShares measure(FairData encoded, Scorer scorer) {
    return PredictionShares.of(Scored.of(encoded, scorer), costs);
  }
}
