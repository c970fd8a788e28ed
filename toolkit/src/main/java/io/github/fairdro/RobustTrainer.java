package io.github.fairdro;

import io.github.fairdro.data.FairData;
import io.github.fairdro.data.internal.Words;
import io.github.fairdro.problem.Criterion;
import io.github.fairdro.problem.Flips;
import io.github.fairdro.problem.Norm;
import io.github.fairdro.problem.Progress;
import io.github.fairdro.problem.internal.ErrorCosts;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * The settings that both models share. A trainer is immutable: every setting returns a copy.
 *
 * @param <T> the kind of trainer, which every setting returns
 */
public abstract sealed class RobustTrainer<T extends RobustTrainer<T>> implements Trainer
    permits EpsTrainer, HingeTrainer {
  private final Settings settings;

  RobustTrainer(Settings settings) {
    this.settings = settings;
  }

  abstract T holding(Settings settings);

  final Settings settings() {
    return settings;
  }

  final T with(Consumer<Settings> change) {
    return holding(settings.with(change));
  }

  /**
   * Sets ρ, how far each row may move; the default is 0.05. For data from a file or a table, the
   * unit is a numeric column's standard deviation.
   */
  public T radius(double radius) {
    return with(s -> s.ambiguity = s.ambiguity.withRadius(radius));
  }

  /** Sets the radius of one cell, by its group's index and its label (±1). Not with flips. */
  public T radius(int group, int label, double radius) {
    return with(s -> s.ambiguity = s.ambiguity.withRadius(group, label, radius));
  }

  /** Sets the norm in which moves are measured; the default is {@link Norm#LINF}. */
  public T norm(Norm norm) {
    return with(s -> s.ambiguity = s.ambiguity.withNorm(norm));
  }

  /** Drops the fairness constraint. With radius 0 the hinge model is then the plain SVM. */
  public T unconstrained() {
    return with(s -> s.limit(Double.POSITIVE_INFINITY));
  }

  /**
   * Lets groups and labels be wrong. At most the share γ of the rows changes cell, and every cell
   * keeps its share. A change of group uses up κA of the radius, and a change of label 2κY; a cost
   * may be infinite.
   */
  public T flips(double gamma, double groupCost, double labelCost) {
    return with(s -> s.ambiguity = s.ambiguity.withFlips(new Flips(gamma, groupCost, labelCost)));
  }

  /**
   * Sets what the two kinds of error cost; by default both cost the same. Use it when one label is
   * rare, or one error does more harm. The costs weight the objective alone, so the constraint and
   * the certificate stay about the rows as they are. Only their ratio matters, which may be up to
   * 1,000,000: the reported objective counts the costlier error as 1.
   */
  public T costs(double falsePositive, double falseNegative) {
    return with(s -> s.costs = new ErrorCosts(falsePositive, falseNegative));
  }

  /** Sets which rates must be close; the default is equal opportunity. */
  public T criterion(Criterion criterion) {
    return with(s -> s.criterion = Objects.requireNonNull(criterion, "criterion"));
  }

  /** Lets encoded feature j move by scales[j] · ρ; 0 trusts the feature. The default is all 1. */
  public T featureScales(double[] scales) {
    return with(s -> s.ambiguity = s.ambiguity.withFeatureScales(scales));
  }

  /** Lets one column's features move by scale · ρ. It overrides the other ways to set scales. */
  public T featureScale(String column, double scale) {
    if (!(scale >= 0) || Double.isInfinite(scale)) {
      throw new IllegalArgumentException(
          "The scale of \"" + column + "\" must be finite and not negative, but is " + scale + ".");
    }
    return with(s -> s.columnScales.put(column, scale));
  }

  /** Gives every categorical column the scale 0, so that only numbers move. */
  public T trustCategories() {
    return with(s -> s.trustsCategories = true);
  }

  /** Sets how the model is solved; the default is {@link Engine#FAST}. */
  public T engine(Engine engine) {
    return with(s -> s.engine = Objects.requireNonNull(engine, "engine"));
  }

  /**
   * Replaces the work budget by a time limit for each fit, which then returns the best classifier
   * so far. The result may differ from run to run.
   */
  public T timeLimit(Duration limit) {
    if (limit.isNegative()) {
      throw new IllegalArgumentException(
          "The time limit must not be negative, but is " + limit + ".");
    }
    return with(s -> s.timeLimit = limit);
  }

  /** Sets the seed of the engines' random choices; the default is 1. */
  public T seed(long seed) {
    return with(s -> s.seed = seed);
  }

  /** Sets the number of threads, by default one a core. The model does not depend on it. */
  public T threads(int threads) {
    if (threads < 1) {
      throw new IllegalArgumentException(
          "The number of threads must be at least 1, but is " + threads + ".");
    }
    return with(s -> s.threads = threads);
  }

  /** Sets a listener that hears of a fit's progress, on the thread that called the fit. */
  public T onProgress(Consumer<Progress> listener) {
    return with(s -> s.listener = Objects.requireNonNull(listener, "listener"));
  }

  /**
   * Trains a classifier that meets the constraint. An interrupt ends the fit with the best
   * classifier so far, and leaves the thread's interrupt flag set.
   */
  @Override
  public FairClassifier fit(FairData data) {
    return Fitting.fit(settings, data);
  }

  /**
   * Trains one classifier for each radius, in the order given. The hinge model shares work between
   * the radii, so where several classifiers are optimal it may return another than {@link #fit},
   * and its time limit is for the whole path. Guarantees hold one at a time, not for the best of
   * them, and each classifier that has one warns of that.
   */
  public List<FairClassifier> path(FairData data, double... radii) {
    List<FairClassifier> models =
        Fitting.path(
            Arrays.stream(radii)
                .mapToObj(
                    radius -> settings.with(s -> s.ambiguity = s.ambiguity.withRadius(radius)))
                .toList(),
            data);
    long count = Arrays.stream(radii).distinct().count();
    if (settings.confidence == null || count < 2) {
      return models;
    }
    BigDecimal risk = BigDecimal.ONE.subtract(BigDecimal.valueOf(settings.confidence));
    BigDecimal radiusCount = BigDecimal.valueOf(count);
    String warning =
        Words.format(
            "This is one of %d classifiers on a path, whose guarantees hold one at a time. If you"
                + " choose among them by their results on these rows, the guarantee of the chosen"
                + " one has a confidence of only %s. To make up for that, fit at confidence(%s).",
            count,
            BigDecimal.ONE
                .subtract(risk.multiply(radiusCount))
                .max(BigDecimal.ZERO)
                .stripTrailingZeros()
                .toPlainString(),
            BigDecimal.ONE.subtract(
                risk.divide(radiusCount, new MathContext(2, RoundingMode.DOWN))));
    return models.stream().map(model -> model.withWarning(warning)).toList();
  }

  /**
   * Not public API: returns whether this trainer's classifiers have a guarantee.
   *
   * @hidden
   */
  public boolean givesGuarantee() {
    return settings.confidence != null;
  }

  /**
   * Returns the paper's mathematical program for these settings and rows, to read or to export.
   *
   * @throws IllegalArgumentException if it is past the size that {@link Program} states
   */
  public Program program(FairData data) {
    if (settings.confidence != null) {
      throw new IllegalArgumentException(
          "A fit with confidence solves no single program: it tests candidates on held-out rows."
              + " Call program(data) on a trainer without confidence.");
    }
    return new Program(settings.problemOn(data), data.rows(), data.featureNames());
  }

  /** Returns the model's name in the paper: ε-C, ε-FC, ε-DRFC, HC, HFC or HDRFC; or ε-DRC, HDRC. */
  public String name() {
    return settings.name();
  }

  @Override
  public String toString() {
    return Origin.heading(name(), settings.parameters(), settings.criterion, settings.ambiguity);
  }
}
