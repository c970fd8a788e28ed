package io.github.fairdro.solver.guarantee;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.solver.Workers;
import io.github.fairdro.solver.algebra.ColumnProfile;
import io.github.fairdro.solver.algebra.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How many rows a test needs, by the normal approximation. These figures plan, and decide nothing.
 */
public final class SampleSize {
  /** With one gap, the share of the smaller group that is held out lies between these. */
  private static final double LEAST_SHARE = 0.5;

  private static final double MOST_SHARE = 0.9;

  /** Within those, this many times the rows that would just pass a classifier without a gap. */
  private static final double SPARE = 1.3;

  /** With several gaps the fitting rows must close all but one, so more of them stay. */
  private static final double SHARE_FOR_SEVERAL = 0.7;

  /** A group's held-out rows grow with this power of its size: the last of them add little. */
  private static final double POWER = 0.85;

  private SampleSize() {}

  /**
   * Returns by what factor a stratum's rows must grow before a classifier with rates near ½, where
   * they vary most, will usually pass. It is infinite if the radius alone uses up η.
   */
  public static double growthNeeded(int[] sizes, Promise promise, Rows rows) {
    double room = promise.eta() - band(promise.problem().ambiguity(), rows);
    if (!(room > 0)) {
      return Double.POSITIVE_INFINITY;
    }
    int[] ascending = Arrays.stream(sizes).sorted().toArray();
    double standardError = Math.sqrt(1.0 / ascending[0] + 1.0 / ascending[1]) / 2;
    // A line adapts to one gap. The others need room for their errors, which grow as a maximum
    // does.
    double others = Math.sqrt(Math.log(promise.comparisons().size() / 2.0));
    double margin =
        (1.1 * Promise.standardErrors(promise.level() / 2) + others)
            / Math.sqrt(promise.hasOneGap() ? MOST_SHARE : SHARE_FOR_SEVERAL);
    return Math.pow(margin * standardError / room, 2);
  }

  /** Returns the share of the rows within the radius of a boundary in one typical feature. */
  private static double band(Ambiguity ambiguity, Rows rows) {
    if (!ambiguity.movesFeatures()) {
      return 0;
    }
    ColumnProfile profile = new ColumnProfile(rows, new Workers(1));
    double[] scales = ambiguity.featureScales().orElse(Vectors.filled(rows.featureCount(), 1));
    double[] moves =
        IntStream.range(0, scales.length)
            .filter(profile::varies)
            .mapToDouble(j -> scales[j] / profile.spread(j))
            .sorted()
            .toArray();
    double normalDensity = 1 / Math.sqrt(2 * Math.PI);
    return moves.length == 0
        ? 0
        : 2 * ambiguity.largestRadius() * moves[moves.length / 2] * normalDensity;
  }

  /** Returns how many of each group's rows in a stratum to hold out. */
  static int[] heldOutOf(int[] sizes, Promise promise) {
    int smallest = Arrays.stream(sizes).min().orElseThrow();
    double share = SHARE_FOR_SEVERAL;
    if (promise.hasOneGap()) {
      double error = Promise.standardErrors(promise.level() / 2) / (2 * promise.eta());
      double needed = error * error * (1.0 / sizes[0] + 1.0 / sizes[1]);
      share = Math.max(LEAST_SHARE, Math.min(MOST_SHARE, SPARE * needed));
    }
    int[] counts = new int[sizes.length];
    for (int group = 0; group < sizes.length; group++) {
      counts[group] = (int) (share * smallest * Math.pow((double) sizes[group] / smallest, POWER));
    }
    return counts;
  }
}
