package io.github.fairdro.solver.guarantee;

import io.github.fairdro.audit.internal.ScoreRange;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Stratum;
import io.github.fairdro.solver.Hyperplane;
import io.github.fairdro.solver.smooth.ModelFamily;
import io.github.fairdro.solver.smooth.ScoreHistogram;
import io.github.fairdro.solver.smooth.SmoothedSample;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One score, with a threshold for each of a fixed list of overall rates. For each fitting row it
 * keeps how many of the thresholds the row reaches, from which any sample's rates follow by
 * counting.
 */
final class Thresholds {
  /** The shares of the first stratum that are accepted: from 0.993 down, evenly in log-odds. */
  static final double[] RATES =
      IntStream.rangeClosed(-33, 33).mapToDouble(k -> 1 / (1 + Math.exp(0.15 * k))).toArray();

  /** The ends of a row's range of scores: as tested, and the upper one widened by ε. */
  enum End {
    LOWEST(0),
    HIGHEST(1),
    HIGHEST_WITH_MARGIN(2);

    final int index;

    End(int index) {
      this.index = index;
    }
  }

  private final Hyperplane hyperplane;
  private final double[] thresholds = new double[RATES.length];
  private final byte[][] reached;
  private final double[] losses = new double[RATES.length];

  /**
   * Places the thresholds.
   *
   * @param shares each row's share of the first stratum
   */
  Thresholds(Promise promise, SmoothedSample sample, double[] shares, ModelFamily.Member score) {
    hyperplane = score.hyperplane();
    ScoreRange range = score.range();
    ScoreHistogram histogram = new ScoreHistogram(sample, score.values());
    int[] bins = histogram.binsWeighing(shares, RATES);
    Arrays.setAll(thresholds, k -> histogram.lowerEdge(bins[k]));
    byte[] reachedFrom = new byte[ScoreHistogram.BINS];
    for (int bin = 0, count = 0; bin < reachedFrom.length; bin++) {
      while (count < bins.length && bins[count] <= bin) {
        count++;
      }
      reachedFrom[bin] = (byte) count;
    }

    Rows rows = sample.rows();
    Ambiguity ambiguity = promise.problem().ambiguity();
    Stratum stratum = promise.strata().get(0);
    double[] radii = new double[rows.cellCount()];
    for (int cell = 0; cell < radii.length; cell++) {
      int label = Rows.labelOfCell(cell);
      radii[cell] =
          ambiguity.radius(Rows.groupOfCell(cell), stratum.includes(label) ? label : -label);
    }
    double margin = promise.problem().epsilon() * ambiguity.norm().dual().of(hyperplane.weights());
    reached = new byte[End.values().length][rows.size()];
    double[] positives = new double[RATES.length + 1];
    double[] negatives = new double[RATES.length + 1];
    for (int row = 0; row < rows.size(); row++) {
      double lowest = range.lowest(row, radii[rows.cell(row)]);
      double highest = range.highest(row, radii[rows.cell(row)]);
      reached[End.LOWEST.index][row] = reachedFrom[histogram.bin(lowest)];
      reached[End.HIGHEST.index][row] = reachedFrom[histogram.bin(highest)];
      reached[End.HIGHEST_WITH_MARGIN.index][row] = reachedFrom[histogram.bin(highest + margin)];
      positives[reachedFrom[histogram.bin(lowest - margin)]] += sample.mass(row, Stratum.POSITIVES);
      negatives[reached[End.HIGHEST_WITH_MARGIN.index][row]] += sample.mass(row, Stratum.NEGATIVES);
    }
    double missed = 0;
    double accepted = Arrays.stream(negatives).sum();
    for (int k = 0; k < losses.length; k++) {
      missed += positives[k];
      accepted -= negatives[k];
      losses[k] = promise.cost(1) * missed + promise.cost(-1) * accepted;
    }
  }

  /** Returns the classifier that has the overall rate {@code RATES[rate]}. */
  Hyperplane classifier(int rate) {
    return new Hyperplane(hyperplane.weights(), hyperplane.intercept() - thresholds[rate]);
  }

  /** Returns the estimated objective of that classifier. */
  double loss(int rate) {
    return losses[rate];
  }

  /** Returns the rate at which the estimated objective is least. */
  int bestRate() {
    return IntStream.range(0, losses.length)
        .reduce((best, k) -> losses[k] < losses[best] ? k : best)
        .orElseThrow();
  }

  /**
   * Returns, for each threshold, the share of some rows that reach it at one end of their range.
   */
  float[] accepted(int[] rows, End end) {
    byte[] counts = reached[end.index];
    int[] histogram = new int[RATES.length + 1];
    for (int row : rows) {
      histogram[counts[row]]++;
    }
    float[] accepted = new float[RATES.length];
    for (int k = accepted.length - 1, above = 0; k >= 0; k--) {
      above += histogram[k + 1];
      accepted[k] = (float) above / rows.length;
    }
    return accepted;
  }

  /** Returns the same for rows that have weights, which add up to 1. */
  float[] accepted(int[] rows, double[] weights, End end) {
    byte[] counts = reached[end.index];
    double[] histogram = new double[RATES.length + 1];
    for (int row : rows) {
      histogram[counts[row]] += weights[row];
    }
    float[] accepted = new float[RATES.length];
    double above = 0;
    for (int k = accepted.length - 1; k >= 0; k--) {
      above += histogram[k + 1];
      accepted[k] = (float) above;
    }
    return accepted;
  }
}
