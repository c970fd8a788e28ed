package io.github.fairdro;

import io.github.fairdro.audit.internal.PopulationCheck;
import io.github.fairdro.data.FairData;
import io.github.fairdro.problem.internal.Loss;

/**
 * Trains ε-DRFC (section 3 of the paper): the least worst-case error, with the worst-case gap
 * between groups at most η. With few features the result is proven optimal; with many it is the
 * best found. It meets its constraint either way.
 */
public final class EpsTrainer extends RobustTrainer<EpsTrainer> {
  EpsTrainer(Settings settings) {
    super(settings);
  }

  @Override
  EpsTrainer holding(Settings settings) {
    return new EpsTrainer(settings);
  }

  /** Sets η, the largest gap allowed under any distribution in the ball; the default is 0.1. */
  public EpsTrainer eta(double eta) {
    if (!(eta >= 0)) {
      throw new IllegalArgumentException(
          "The gap bound η (eta) must be 0 or more, but is " + eta + ".");
    }
    return with(s -> s.limit(eta));
  }

  /**
   * Keeps the gap within η on the population, with this probability over the draw of the training
   * rows, and also on every shift of the population by the radius. The rows must be independent
   * draws from the people who will be scored. {@link FairClassifier#guarantee} then states the
   * result.
   *
   * <p>Some rows are held out, to test candidates that the others have shaped. The classifier still
   * meets the constraint on all the training rows, but is not the optimum of the paper's problem.
   * Its encoding comes from the other rows alone, so pass {@link FairClassifier#predict(double[])}
   * only features from {@link FairClassifier#encode}. Too few rows give a constant classifier: ask
   * {@link #rowsNeeded} first. Not with flips, unequal row weights, {@link #effort} or the literal
   * engine.
   */
  public EpsTrainer confidence(double confidence) {
    return with(s -> s.confidence = PopulationCheck.checkedConfidence(confidence));
  }

  /**
   * Estimates, without training, how many rows like these a useful model needs for this η, radius
   * and confidence. The confidence is 0.95 if none is set.
   */
  public RowsNeeded rowsNeeded(FairData data) {
    return GuaranteedFit.rowsNeeded(settings(), data);
  }

  /**
   * Sets ε, the distance from the boundary within which a row counts as an error; the default is
   * 0.01. The weights have a dual norm of at most 1, so ε has the same unit as the radius.
   */
  public EpsTrainer epsilon(double epsilon) {
    return with(s -> s.loss = new Loss.Eps(Loss.checkedEpsilon(epsilon), s.loss.limit()));
  }

  /**
   * Lets the cell shares vary within the χ² distance δ (appendix B); the default is 0. Not with
   * flips or demographic parity.
   */
  public EpsTrainer marginals(double delta) {
    return with(s -> s.ambiguity = s.ambiguity.withMarginals(delta));
  }

  /**
   * Multiplies the work budget; the default is 1. Unlike a time limit, a budget gives the same
   * model on every run. A time limit replaces it.
   */
  public EpsTrainer effort(double factor) {
    if (!(factor > 0) || Double.isInfinite(factor)) {
      throw new IllegalArgumentException(
          "The effort must be a finite number above 0, but is " + factor + ".");
    }
    return with(s -> s.effort = factor);
  }
}
