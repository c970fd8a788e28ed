package io.github.fairdro.baseline;

import io.github.fairdro.FairClassifier;
import io.github.fairdro.Trainer;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.data.internal.Words;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Norm;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * DRFLR (Taskesen, Nguyen, Kuhn and Blanchet, 2020), with groups and labels trusted: the worst
 * case, over a type-1 Wasserstein ball in the L2 norm, of the mean log loss plus η times the
 * largest difference between two groups' mean log losses on their positive rows. The certificate
 * covers moves of every row by up to ρ in L2. Immutable.
 */
public final class DrflrTrainer implements Trainer {
  /** Lets a penalty through that the caller computed as the smallest share, rounded another way. */
  private static final double SHARE_ROUNDING = 1e-12;

  private final double radius;
  private final OptionalDouble penalty;

  DrflrTrainer(double radius, OptionalDouble penalty) {
    this.radius = radius;
    this.penalty = penalty;
  }

  /** Returns a copy with another radius ρ; the default is 0.05. */
  public DrflrTrainer radius(double radius) {
    return new DrflrTrainer(checked("radius ρ", radius), penalty);
  }

  /**
   * Returns a copy with another penalty η. It may be at most the smallest share of all rows that
   * one group's positives have in the data being fitted; the default is half of that share.
   */
  public DrflrTrainer penalty(double penalty) {
    return new DrflrTrainer(radius, OptionalDouble.of(checked("penalty η", penalty)));
  }

  @Override
  public FairClassifier fit(FairData data) {
    Fitted.checkComparable(name(), data);
    double eta = penaltyOn(data);
    return Fitted.classifier(
        name(),
        Map.of("penalty", eta),
        Ambiguity.DEFAULT.withRadius(radius).withNorm(Norm.L2),
        FairLogistic.solve(data.rows(), radius, eta),
        data);
  }

  /** Returns "DRFLR". */
  public String name() {
    return "DRFLR";
  }

  private double penaltyOn(FairData data) {
    Rows rows = data.rows();
    int rarest = 0;
    for (int group = 1; group < rows.groupCount(); group++) {
      if (rows.cellWeight(Rows.cellOf(group, 1)) < rows.cellWeight(Rows.cellOf(rarest, 1))) {
        rarest = group;
      }
    }
    double share = rows.cellWeight(Rows.cellOf(rarest, 1)) / rows.totalWeight();
    double eta = penalty.orElse(share / 2);
    if (eta > share * (1 + SHARE_ROUNDING)) {
      throw Words.refusal(
          "DRFLR's penalty η is %s, but the positive rows of group %s are only %s of the data, and"
              + " above that share the problem is not convex. Lower the penalty, or leave it unset"
              + " to get half of that share.",
          Words.number(eta), Words.quote(data.groupNames().get(rarest)), Words.number(share));
    }
    return eta;
  }

  private static double checked(String name, double value) {
    if (!(value >= 0) || Double.isInfinite(value)) {
      throw Words.refusal(
          "DRFLR's %s must be a finite number that is not negative, but is %s.", name, value);
    }
    return value;
  }

  @Override
  public String toString() {
    String eta = penalty.isPresent() ? ", η = " + Words.number(penalty.getAsDouble()) : "";
    return name() + " (ρ = " + Words.number(radius) + eta + ")";
  }
}
