package io.github.fairdro.solver.partitioned;

import io.github.fairdro.data.internal.Tally;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * Some rows of one cell, which a mean will stand for.
 *
 * <p>Rounding in a plain mean would break the exact dependencies among one-hot columns, on which
 * the engine's proof relies where no radius bounds their weights. So each of the n rows gets the
 * share q, which is 1 / n rounded up to a multiple of 2⁻⁵², and one member's share is cut so that
 * they add up to 1. That mean is exact in every 0/1 feature. It weighs 1 / q, and the member keeps
 * the rest of its own weight, n − 1 / q.
 */
final class MergedRows implements Serializable {
  private static final long serialVersionUID = 1;

  private static final long ONE = 1L << 52;

  /** A rest below this share of the rows moves no bound that is reported, and is left out. */
  private static final double NEGLIGIBLE = 1e-12;

  /** A row, or a mean of rows, and the number of rows that it stands for. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record StandIn(double[] features, double weight) {}

  private final Tally sums;
  private long count;

  /** The least row, which is the same in any order of the rows. */
  private double[] member;

  MergedRows(double[] first) {
    sums = new Tally(first.length);
    member = first;
    add(first);
  }

  void add(double[] features) {
    for (int j = 0; j < features.length; j++) {
      sums.add(j, features[j]);
    }
    count++;
    keepLesser(features);
  }

  MergedRows merge(MergedRows other) {
    sums.addAll(other.sums);
    count += other.count;
    keepLesser(other.member);
    return this;
  }

  private void keepLesser(double[] features) {
    member = Arrays.compare(features, member) < 0 ? features : member;
  }

  /** Returns the mean, and the member if its rest counts. */
  List<StandIn> standIns() {
    double rows = (double) count;
    long units = (ONE + count - 1) / count;
    double share = (double) units / ONE;
    double rest = (double) (count * units - ONE) / (double) units;
    if (rest > 1) {
      // Past 2²⁶ rows the member may lack that much weight. A plain mean is as valid.
      return List.of(
          new StandIn(Arrays.stream(sums.sums()).map(sum -> sum / rows).toArray(), rows));
    }
    double[] mean = new double[member.length];
    Arrays.setAll(mean, j -> member[j] + share * (sums.sum(j) - rows * member[j]));
    return rest <= NEGLIGIBLE * rows
        ? List.of(new StandIn(mean, rows))
        : List.of(new StandIn(mean, rows - rest), new StandIn(member, rest));
  }
}
