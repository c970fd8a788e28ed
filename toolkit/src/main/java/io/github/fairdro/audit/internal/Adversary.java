package io.github.fairdro.audit.internal;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Criterion;
import io.github.fairdro.problem.internal.ErrorCosts;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Finds the worst distribution of an ambiguity set for one classifier, on the primal side. */
public sealed interface Adversary permits FeatureAdversary, FlipAdversary {
  /** A ceiling and a gap that are equal can differ by this much in their last digits. */
  double GAP_ROUNDING = 1e-15;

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

  /**
   * Returns the adversary of rows of which only the sums are at hand. Each cell then stands as one
   * row, without features.
   */
  static Adversary of(Ambiguity ambiguity, CellSums sums) {
    if (ambiguity.allowsFlips()) {
      throw new IllegalStateException("Sums by cell do not tell the worst case under flips.");
    }
    byte[] cells = new byte[sums.cellCount()];
    double[] weights = new double[cells.length];
    for (int cell = 0; cell < cells.length; cell++) {
      cells[cell] = (byte) cell;
      weights[cell] = sums.weight(cell);
    }
    Rows rows = new Rows(0, cells.length / 2, new double[0], cells, weights);
    return new FeatureAdversary(rows, sums, ambiguity.marginals());
  }

  /** Returns the largest expected loss. */
  default double worstLoss() {
    return worstLoss(ErrorCosts.EQUAL);
  }

  /** Returns the largest expected loss, with each row's loss weighted by the cost of its label. */
  double worstLoss(ErrorCosts costs);

  /** Returns the largest value of one constraint, or NaN if a group lacks the rows for it. */
  double worstGap(Comparison comparison);

  /** Returns a cheap upper bound on {@link #worstGap}, which is NaN or +∞ if that is undefined. */
  default double ceiling(Comparison comparison) {
    return Double.POSITIVE_INFINITY;
  }

  /** Tells in which cells, and with what weights, the rows attain {@link #worstLoss()}. */
  void placeForLoss(Destinations destinations);

  /** Tells in which cells, and with what weights, the rows attain a comparison's worst gap. */
  void placeForGap(Comparison comparison, Destinations destinations);

  /** A constraint and its largest value. */
  record WidestGap(Comparison comparison, double value) implements Comparable<WidestGap> {
    /** Puts the widest first. */
    @Override
    public int compareTo(WidestGap other) {
      return Double.compare(other.value, value);
    }
  }

  /**
   * Returns the widest gap of a criterion; empty for one group, or if some rate is undefined.
   * Comparisons are solved from the highest ceiling down, until none can be wider than the widest.
   */
  default Optional<WidestGap> widestGap(Criterion criterion, int groupCount) {
    List<WidestGap> ceilings = new ArrayList<>();
    for (Comparison comparison : Comparison.all(criterion, groupCount)) {
      ceilings.add(new WidestGap(comparison, ceiling(comparison)));
    }
    Collections.sort(ceilings);
    WidestGap widest = null;
    for (WidestGap ceiling : ceilings) {
      if (widest != null && ceiling.value() <= widest.value() + GAP_ROUNDING) {
        break;
      }
      Comparison comparison = ceiling.comparison();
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
    Optional<WidestGap> widest = widestGap(criterion, groupCount);
    return widest.isPresent() ? widest.get().value() : Double.NaN;
  }
}
