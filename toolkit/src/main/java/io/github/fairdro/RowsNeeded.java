package io.github.fairdro;

import io.github.fairdro.audit.internal.Comparison;
import io.github.fairdro.audit.internal.Requirements;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.internal.Words;
import io.github.fairdro.problem.Stratum;
import io.github.fairdro.problem.internal.Decimals;
import io.github.fairdro.solver.guarantee.Promise;
import io.github.fairdro.solver.guarantee.SampleSize;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;

/**
 * About how many rows a fit with {@link EpsTrainer#confidence} needs to give a useful model. With
 * fewer, the guarantee is as valid, but the model accepts nearly everyone or nearly no one, and is
 * at last constant. This is an estimate from the groups' sizes, and no promise.
 */
public final class RowsNeeded {
  private final String goal;
  private final String group;
  private final Stratum stratum;
  private final int presentOfGroup;
  private final int present;

  /** By what factor the data must grow. */
  private final double growth;

  private RowsNeeded(Promise promise, FairData data, Stratum stratum) {
    int[] sizes = new int[data.groupCount()];
    Arrays.setAll(sizes, g -> (int) Comparison.sum(stratum, g, data.rows()::cellWeight));
    int smallest = 0;
    for (int g = 1; g < sizes.length; g++) {
      smallest = sizes[g] < sizes[smallest] ? g : smallest;
    }
    goal =
        Words.format(
            "a gap of at most %s with confidence %s",
            Decimals.plain(promise.problem().loss().limit()), Decimals.plain(promise.confidence()));
    group = data.groupNames().get(smallest);
    this.stratum = stratum;
    presentOfGroup = sizes[smallest];
    present = data.size();
    growth = SampleSize.growthNeeded(sizes, promise, data.rows());
  }

  /** Estimates from unweighted rows, for the stratum that is shortest of them. */
  static RowsNeeded of(Promise promise, FairData data) {
    return promise.problem().criterion().strata().stream()
        .map(stratum -> new RowsNeeded(promise, data, stratum))
        .reduce((first, second) -> second.growth > first.growth ? second : first)
        .orElseThrow();
  }

  /**
   * Returns the rows needed in all, with the groups and labels in the shares that the data has. It
   * is {@link Long#MAX_VALUE} if no number is enough.
   */
  public long rows() {
    return grown(present);
  }

  /** Returns the name of the group that is shortest of rows. */
  public String group() {
    return group;
  }

  /** Returns which of that group's rows count: its positives, its negatives or all. */
  public Stratum stratum() {
    return stratum;
  }

  /** Returns how many such rows of that group are needed, as {@link #rows} does. */
  public long rowsOfGroup() {
    return grown(presentOfGroup);
  }

  /** Returns whether the data has the rows needed. */
  public boolean isEnough() {
    return growth <= 1;
  }

  /** Rounds to two digits, and away from the count at hand, so as to agree with isEnough. */
  private long grown(int count) {
    double needed =
        Math.max(1, isEnough() ? Math.floor(growth * count) : Math.ceil(growth * count));
    MathContext digits = new MathContext(2, isEnough() ? RoundingMode.DOWN : RoundingMode.UP);
    return needed < 1e18 ? BigDecimal.valueOf(needed).round(digits).longValue() : Long.MAX_VALUE;
  }

  @Override
  public String toString() {
    if (rows() == Long.MAX_VALUE) {
      return Words.format(
          "For %s, no number of rows is likely to give a useful model: the radius leaves no room"
              + " for sampling error within η. Raise η (eta), or lower the radius.",
          goal);
    }
    return Words.format(
        "For %s, a useful model needs about %,d %s of group %s, which has %,d. That is about %,d"
            + " rows like these, and there are %,d%s.",
        goal,
        rowsOfGroup(),
        Requirements.rowsOf(stratum),
        Words.quote(group),
        presentOfGroup,
        rows(),
        present,
        isEnough() ? ", which is enough" : "");
  }
}
