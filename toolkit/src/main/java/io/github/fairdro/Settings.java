package io.github.fairdro;

import io.github.fairdro.audit.internal.Requirements;
import io.github.fairdro.data.FairData;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Criterion;
import io.github.fairdro.problem.Progress;
import io.github.fairdro.problem.internal.ErrorCosts;
import io.github.fairdro.problem.internal.Loss;
import io.github.fairdro.problem.internal.Problem;
import io.github.fairdro.problem.internal.ScorecardRules;
import io.github.fairdro.problem.internal.ScorecardRules.Trend;
import io.github.fairdro.solver.Controls;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** All that a trainer was told. Only a fresh copy is ever changed, before a trainer holds it. */
final class Settings {
  Loss loss;
  Criterion criterion = Criterion.EQUAL_OPPORTUNITY;
  Ambiguity ambiguity = Ambiguity.DEFAULT;
  ErrorCosts costs = ErrorCosts.EQUAL;
  final Map<String, Double> columnScales = new LinkedHashMap<>();
  boolean trustsCategories;
  Engine engine = Engine.FAST;
  @Nullable Duration timeLimit;
  double effort = 1;

  /** The confidence of the guarantee on the population, if one is asked for. */
  @Nullable Double confidence;

  /** The rules of a scorecard, if that is the model. */
  @Nullable ScorecardRules scorecard;

  long seed = Controls.DEFAULT_SEED;
  int threads = Runtime.getRuntime().availableProcessors();
  Consumer<Progress> listener = progress -> {};

  private Settings(Loss loss) {
    this.loss = loss;
  }

  static Settings eps() {
    return new Settings(new Loss.Eps(0.01, 0.1));
  }

  static Settings scorecard() {
    Settings settings = new Settings(new Loss.Eps(0, 0.1));
    settings.scorecard = ScorecardRules.DEFAULT;
    settings.trustsCategories = true;
    return settings;
  }

  static Settings hinge() {
    return new Settings(new Loss.Hinge(1.1));
  }

  /** Returns a copy with one change made to it. */
  Settings with(Consumer<Settings> change) {
    Settings copy = new Settings(loss);
    copy.criterion = criterion;
    copy.ambiguity = ambiguity;
    copy.costs = costs;
    copy.columnScales.putAll(columnScales);
    copy.trustsCategories = trustsCategories;
    copy.engine = engine;
    copy.timeLimit = timeLimit;
    copy.effort = effort;
    copy.confidence = confidence;
    copy.scorecard = scorecard;
    copy.seed = seed;
    copy.threads = threads;
    copy.listener = listener;
    change.accept(copy);
    return copy;
  }

  /** Sets ζ or η; infinity drops the constraint. */
  void limit(double limit) {
    loss =
        loss instanceof Loss.Eps eps ? new Loss.Eps(eps.epsilon(), limit) : new Loss.Hinge(limit);
  }

  /** Returns the problem on this data, or refuses data that the settings do not fit. */
  Problem problemOn(FairData data) {
    Requirements.check(ambiguity, criterion, data);
    Problem problem = new Problem(loss, criterion, scaledFor(data), costs);
    Requirements.checkTrainable(problem.constrained(), criterion, data);
    return problem;
  }

  private Ambiguity scaledFor(FairData data) {
    Map<String, Double> byColumn = new LinkedHashMap<>();
    // A scorecard's categories stay still without any scales.
    if (trustsCategories && (scorecard == null || !columnScales.isEmpty())) {
      data.encoding().categoricalColumns().forEach(column -> byColumn.put(column, 0.0));
    }
    byColumn.putAll(columnScales);
    if (byColumn.isEmpty()) {
      return ambiguity;
    }
    double[] ones = new double[data.featureCount()];
    Arrays.fill(ones, 1);
    double[] scales = ambiguity.featureScales().orElse(ones);
    byColumn.forEach(
        (column, scale) ->
            Arrays.stream(data.encoding().featuresOf(column)).forEach(j -> scales[j] = scale));
    return ambiguity.withFeatureScales(scales);
  }

  /** Starts the clock of so many fits, and keeps part of a time limit for the audit of each. */
  Controls startClock(FairData data, int fits) {
    return Controls.start(seed, threads, timeLimit, effort, listener)
        .shortenedBy(AuditedAnswer.timeFor(data).multipliedBy(fits));
  }

  /** Returns the paper's name for the model, with ε-DRC and HDRC for robust but unconstrained. */
  String name() {
    if (scorecard != null) {
      return Origin.SCORECARD;
    }
    boolean robust =
        ambiguity.movesFeatures() || ambiguity.marginals() > 0 || ambiguity.allowsFlips();
    return (loss instanceof Loss.Eps ? "ε-" : "H")
        + (robust ? "DR" : "")
        + (Double.isFinite(loss.limit()) ? "FC" : "C");
  }

  /** Returns the model's own numbers, named after the methods that set them. */
  Map<String, Double> parameters() {
    Map<String, Double> parameters = new LinkedHashMap<>();
    if (Double.isFinite(loss.limit())) {
      parameters.put(loss instanceof Loss.Eps ? "eta" : "zeta", loss.limit());
    }
    if (scorecard != null) {
      parameters.put("maxBands", (double) scorecard.mostBands());
    } else if (loss instanceof Loss.Eps eps) {
      parameters.put("epsilon", eps.epsilon());
    }
    if (confidence != null) {
      parameters.put("confidence", confidence);
    }
    // A record's equals would cost a JVM's first fit tens of milliseconds to link.
    if (costs.falsePositive() != 1 || costs.falseNegative() != 1) {
      parameters.put("falsePositiveCost", costs.falsePositive());
      parameters.put("falseNegativeCost", costs.falseNegative());
    }
    return parameters;
  }

  /** Returns what else it takes to repeat the fit. The number of threads changes nothing. */
  Map<String, String> run() {
    Map<String, String> run = new LinkedHashMap<>();
    run.put("engine", engine.name());
    run.put("seed", Long.toString(seed));
    if (timeLimit != null) {
      run.put("timeLimit", timeLimit.toString());
    } else if (loss instanceof Loss.Eps && confidence == null && scorecard == null) {
      run.put("effort", Double.toString(effort));
    }
    for (Trend trend : Trend.values()) {
      if (scorecard != null && !scorecard.columns(trend).isEmpty()) {
        run.put(trend.call(), String.join(", ", scorecard.columns(trend)));
      }
    }
    return run;
  }
}
