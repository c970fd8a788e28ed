package io.github.fairdro.audit.internal;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Criterion;
import io.github.fairdro.problem.internal.ErrorCosts;
import java.util.Optional;

/** Finds the worst distribution of an ambiguity set for one classifier, on the primal side. */
public sealed interface Adversary permits FeatureAdversary, FlipAdversary {
  /** Hears where a part of a row goes. */
  interface Destinations {
    void accept(int row, int cell, double weight);
  }

  static Adversary of(Ambiguity ambiguity, Rows rows, ScoreRange range, RowLoss loss) {
    return ambiguity.allowsFlips()
        ? new FlipAdversary(ambiguity, rows, range, loss)
        : new FeatureAdversary(
            rows, CellSums.of(rows, range, ambiguity, loss), ambiguity.marginals());
  }

  /** Returns the largest expected loss. */
  default double worstLoss() {
    return worstLoss(ErrorCosts.EQUAL);
  }

  /** Returns the largest expected loss, with each row's loss weighted by the cost of its label. */
  double worstLoss(ErrorCosts costs);

  /** Returns the largest value of one constraint, or NaN if a group lacks the rows for it. */
  double worstGap(Comparison comparison);

  /** Tells in which cells, and with what weights, the rows attain {@link #worstLoss()}. */
  void placeForLoss(Destinations destinations);

  /** Tells in which cells, and with what weights, the rows attain a comparison's worst gap. */
  void placeForGap(Comparison comparison, Destinations destinations);

  /** A constraint and its largest value. */
  record WidestGap(Comparison comparison, double value) {}

  /** Returns the widest gap of a criterion; empty for one group, or if some rate is undefined. */
  default Optional<WidestGap> widestGap(Criterion criterion, int groupCount) {
    WidestGap widest = null;
    for (Comparison comparison : Comparison.all(criterion, groupCount)) {
      double value = worstGap(comparison);
      if (Double.isNaN(value)) {
        return Optional.empty();
      }
      if (widest == null || value > widest.value()) {
        widest = new WidestGap(comparison, value);
      }
    }
    return Optional.ofNullable(widest);
  }

  /** Returns the value of the widest gap, or NaN if it is undefined. */
  default double worstUnfairness(Criterion criterion, int groupCount) {
    return widestGap(criterion, groupCount).map(WidestGap::value).orElse(Double.NaN);
  }
}
