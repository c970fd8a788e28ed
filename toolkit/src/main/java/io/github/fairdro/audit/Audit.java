package io.github.fairdro.audit;

import io.github.fairdro.audit.internal.Adversary;
import io.github.fairdro.audit.internal.CellSums;
import io.github.fairdro.audit.internal.Comparison;
import io.github.fairdro.audit.internal.LinearScorer;
import io.github.fairdro.audit.internal.PopulationCheck;
import io.github.fairdro.audit.internal.Requirements;
import io.github.fairdro.audit.internal.RowLoss;
import io.github.fairdro.audit.internal.Sampling;
import io.github.fairdro.audit.internal.Scored;
import io.github.fairdro.audit.internal.Scorer;
import io.github.fairdro.audit.internal.Training;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.data.internal.Words;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Criterion;
import io.github.fairdro.problem.Flips;
import io.github.fairdro.problem.Norm;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * The worst case of anyone's linear classifier, which predicts +1 when w·x + b ≥ 0. Immutable: each
 * setting returns a copy. The defaults are the trainers': ρ = 0.05 in L∞, and equal opportunity.
 *
 * <pre>{@code
 * Certificate certificate = Audit.of(w, b).radius(0.1).flips(0.05, 0.02, 0.04).on(data);
 * }</pre>
 */
public final class Audit {
  /** {@link #largestRadius} is found to this relative precision. */
  private static final double RADIUS_PRECISION = 1e-12;

  private static final int CURVE_STEPS = 40;

  private final Scorer scorer;
  private final Ambiguity ambiguity;
  private final Criterion criterion;
  private final @Nullable Training training;

  private Audit(
      Scorer scorer, Ambiguity ambiguity, Criterion criterion, @Nullable Training training) {
    this.scorer = scorer;
    this.ambiguity = Objects.requireNonNull(ambiguity, "ambiguity");
    this.criterion = Objects.requireNonNull(criterion, "criterion");
    this.training = training;
  }

  /** Starts an audit of the classifier with these weights, one for each encoded feature. */
  public static Audit of(double[] w, double b) {
    if (!Double.isFinite(b) || !Arrays.stream(w).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException(
          "A classifier's weights and intercept must be finite, but some are NaN or infinite.");
    }
    return of(new LinearScorer(w, b));
  }

  /**
   * Not public API: starts an audit of any source of scores.
   *
   * @hidden
   */
  public static Audit of(Scorer scorer) {
    return new Audit(scorer, Ambiguity.DEFAULT, Criterion.EQUAL_OPPORTUNITY, null);
  }

  /** Sets ρ, how far each row may move. */
  public Audit radius(double radius) {
    return ambiguity(ambiguity.withRadius(radius));
  }

  /** Sets the radius of one cell. Not with flips. */
  public Audit radius(int group, int label, double radius) {
    return ambiguity(ambiguity.withRadius(group, label, radius));
  }

  /** Sets the norm in which moves are measured. */
  public Audit norm(Norm norm) {
    return ambiguity(ambiguity.withNorm(norm));
  }

  /** Lets the share γ of the rows change group, at the cost κA, or label, at the cost 2κY. */
  public Audit flips(double gamma, double groupCost, double labelCost) {
    return ambiguity(ambiguity.withFlips(new Flips(gamma, groupCost, labelCost)));
  }

  /** Lets the cell shares vary within the χ² distance δ. Not with flips or demographic parity. */
  public Audit marginals(double delta) {
    return ambiguity(ambiguity.withMarginals(delta));
  }

  /** Lets encoded feature j move by scales[j] · ρ; 0 trusts the feature. */
  public Audit featureScales(double[] scales) {
    return ambiguity(ambiguity.withFeatureScales(scales));
  }

  /** Sets the whole ambiguity set at once. */
  public Audit ambiguity(Ambiguity ambiguity) {
    return new Audit(scorer, ambiguity, criterion, training);
  }

  /** Sets which rates are compared. */
  public Audit criterion(Criterion criterion) {
    return new Audit(scorer, ambiguity, criterion, training);
  }

  /**
   * Not public API: ties the audit to what a model was trained on.
   *
   * @hidden
   */
  public Audit trainedOn(Training training) {
    return new Audit(scorer, ambiguity, criterion, training);
  }

  /** Returns the worst error and the worst unfairness over the set around this sample. */
  public Certificate on(FairData data) {
    return scored(data).certificate(ambiguity, criterion);
  }

  /**
   * Returns a bound on the gap in the population that these rows were drawn from, and within the
   * radius of it. The rows must be independent draws that had no part in making or choosing the
   * classifier; the result warns if they are recognisably a model's training rows.
   *
   * @param confidence the least probability that the bound is true, such as 0.95
   * @throws IllegalArgumentException with flips or unequal row weights, if the gap is undefined, or
   *     if bare weights meet rows that have learned an encoding of their own
   */
  public Guarantee population(FairData heldOutData, double confidence) {
    PopulationCheck.checkedConfidence(confidence);
    PopulationCheck.checkApplies("population", ambiguity, heldOutData.rows());
    if (training == null && heldOutData.hasOwnEncoding()) {
      throw Words.refusal(
          "These rows were standardised by their own means and deviations, so the weights would"
              + " stand for another classifier than the one that was trained. Use model.audit(), or"
              + " give the rows the training rows' encoding: heldOut.encodedBy(train.encoding()).");
    }
    Scored scored = withDefinedGap(scored(heldOutData.unweighted()));
    Sampling sampling = Sampling.of(scored.data());
    CellSums counts =
        PopulationCheck.count(scored.data().rows(), scored.range(ambiguity), ambiguity);
    return new Guarantee(
        PopulationCheck.upperLimit(counts, criterion, confidence),
        confidence,
        criterion,
        ambiguity,
        heldOutData.groupNames(),
        training != null && training.isRecognisedIn(heldOutData, scorer)
            ? sampling.with(
                "These rows are, or begin with, the model's training rows, so this bound is not"
                    + " valid. Give rows that the model has never seen.")
            : sampling);
  }

  /** Returns the accuracy and the rates on the sample as it is, with nothing moved. */
  public Evaluation evaluate(FairData data) {
    return new Evaluation(scoredAsObserved(data), criterion, training);
  }

  /** Returns the paper's loss and unfairness measures, each at its worst over the set. */
  public Measures measures(FairData data) {
    return new Measures(scored(data), ambiguity, criterion);
  }

  /** Returns a distribution in the set under which the error is largest. */
  public WorstCase worstCaseForError(FairData data) {
    Scored scored = scored(data);
    Adversary adversary = scored.adversary(ambiguity, new RowLoss.ZeroOneLoss());
    Displacement displacement = new Displacement(scored, ambiguity);
    adversary.placeForLoss(displacement);
    return displacement.build("the error", adversary.worstLoss(), cell -> -Rows.labelOfCell(cell));
  }

  /** Returns a distribution in the set under which the gap between two groups is largest. */
  public WorstCase worstCaseForGap(FairData data) {
    Scored scored = withDefinedGap(scored(data));
    Adversary adversary = scored.adversary(ambiguity, new RowLoss.ZeroOneLoss());
    Adversary.WidestGap gap = adversary.widestGap(criterion, data.groupCount()).orElseThrow();
    Comparison comparison = gap.comparison();
    Displacement displacement = new Displacement(scored, ambiguity);
    adversary.placeForGap(comparison, displacement);
    return displacement.build("the gap", gap.value(), comparison::direction);
  }

  /**
   * Returns the certificate at each radius; cells with a radius of their own keep it. With no radii
   * given, there are 41, from 0 to four times this audit's radius, or to 0.2 if that is 0.
   */
  public RobustnessCurve curve(FairData data, double... radii) {
    Scored scored = scored(data);
    double end = 4 * (ambiguity.radius() > 0 ? ambiguity : Ambiguity.DEFAULT).radius();
    DoubleStream grid =
        radii.length > 0
            ? Arrays.stream(radii).sorted()
            : DoubleStream.iterate(0, step -> step <= CURVE_STEPS, step -> step + 1)
                .map(step -> end * (step / CURVE_STEPS));
    return new RobustnessCurve(
        grid.mapToObj(rho -> scored.certificate(ambiguity.withRadius(rho), criterion)).toList());
  }

  /**
   * Returns the largest radius at which the worst unfairness is still at most {@code gap}: infinity
   * if it always is, and nothing if it is not even at radius 0. The gap does hold at the radius
   * returned, which is within a relative 1e-12 of where it stops holding.
   */
  public OptionalDouble largestRadius(FairData data, double gap) {
    if (!(gap >= 0)) {
      throw new IllegalArgumentException("The gap must be 0 or more, but is " + gap + ".");
    }
    Scored scored = withDefinedGap(scored(data));
    DoublePredicate holds =
        radius ->
            scored
                    .adversary(ambiguity.withRadius(radius), new RowLoss.ZeroOneLoss())
                    .worstUnfairness(criterion, data.groupCount())
                <= gap;
    if (!holds.test(0)) {
      return OptionalDouble.empty();
    }
    double holding = 0;
    double failing = Double.MAX_VALUE;
    if (holds.test(failing)) {
      return OptionalDouble.of(Double.POSITIVE_INFINITY);
    }
    // Positive doubles are ordered like their bits, so halving the bits finds any scale.
    while (failing - holding > Math.max(RADIUS_PRECISION * holding, Double.MIN_NORMAL)) {
      double middle =
          Double.longBitsToDouble(
              (Double.doubleToLongBits(holding) + Double.doubleToLongBits(failing)) >>> 1);
      if (holds.test(middle)) {
        holding = middle;
      } else {
        failing = middle;
      }
    }
    return OptionalDouble.of(holding);
  }

  private Scored scoredAsObserved(FairData data) {
    return training == null
        ? Scored.of(data, scorer)
        : Scored.of(data.encodedBy(training.encoding()), scorer).expecting(training.groups());
  }

  /** Scores rows that may move, and refuses rows that the ambiguity set does not fit. */
  private Scored scored(FairData data) {
    if (training != null
        && !ambiguity.cellRadii().isEmpty()
        && !training.groups().equals(data.groupNames())) {
      throw Words.refusal(
          "Cell radii name groups by their index, but the model's groups are %s and the data's are"
              + " %s. Audit rows that hold the same groups.",
          Words.quoteAll(training.groups()), Words.quoteAll(data.groupNames()));
    }
    if (training == null && ambiguity.movesFeatures() && data.encoding().hasBands()) {
      throw Words.refusal(
          "These rows are in a scorecard's bands, where bare weights would be moved like a linear model's. Use the scorecard's own audit().");
    }
    Scored scored = scoredAsObserved(data);
    Requirements.check(ambiguity, criterion, scored.data());
    return scored;
  }

  private Scored withDefinedGap(Scored scored) {
    Optional<String> why = scored.whyUndefined(criterion);
    if (why.isPresent()) {
      throw Words.refusal("The gap is undefined: %s.", why.get());
    }
    return scored;
  }

  @Override
  public String toString() {
    return "Audit of " + scorer + " for " + criterion.words() + ", " + ambiguity;
  }
}
