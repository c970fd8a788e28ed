package io.github.fairdro.audit.internal;

import io.github.fairdro.data.internal.Rows;

/**
 * Platt scaling (1999): the probability of the positive label is σ(slope · score + offset), fitted
 * to the training rows by maximum likelihood. The slope is never negative.
 */
public record Calibration(double slope, double offset) {
  /** Scores are pooled by their distance from the mean: 8 bins for each of 20 halvings. */
  private static final int BINS_PER_SIDE = 160;

  /** Shifting a double's bits by this leaves its exponent and three binary digits. */
  private static final int DROPPED_BITS = 49;

  private static final int MOST_STEPS = 50;

  /** A Newton step that gains less mean log-likelihood than this ends the fit. */
  private static final double SETTLED = 1e-12;

  /** Returns the probability that a row with this score is positive. */
  public double probability(double score) {
    return 1 / (1 + Math.exp(-(slope * score + offset)));
  }

  /** Fits to the rows' labels. Pooling the scores makes it one pass without an exponential. */
  public static Calibration of(Rows rows, double[] scores) {
    double unit = Rows.unitOf(rows.totalWeight());
    double total = unit * rows.totalWeight();
    double mean = 0;
    double lowest = Double.POSITIVE_INFINITY;
    double highest = Double.NEGATIVE_INFINITY;
    for (int row = 0; row < scores.length; row++) {
      if (rows.weight(row) > 0) {
        mean += unit * rows.weight(row) / total * scores[row];
        lowest = scores[row] < lowest ? scores[row] : lowest;
        highest = scores[row] > highest ? scores[row] : highest;
      }
    }
    double width = highest - lowest;
    double scale = width >= Double.MIN_NORMAL && Double.isFinite(width) ? 1 / width : 0;
    long top = Double.doubleToRawLongBits(1) >> DROPPED_BITS;
    double[] shares = new double[2 * BINS_PER_SIDE];
    double[] positives = new double[shares.length];
    double[] positions = new double[shares.length];
    int count = 0;
    for (int row = 0; row < scores.length; row++) {
      double share = unit * rows.weight(row) / total;
      if (share > 0) {
        double position = scale * scores[row] - scale * mean;
        long depth = top - (Double.doubleToRawLongBits(Math.abs(position)) >> DROPPED_BITS);
        int bin =
            2 * (int) Math.max(0, Math.min(BINS_PER_SIDE - 1, depth)) + (position < 0 ? 0 : 1);
        shares[bin] += share;
        positives[bin] += share * (rows.cell(row) & 1);
        positions[bin] += share * position;
        count++;
      }
    }
    Calibration pooled = new Pools(shares, positives, positions, count).fit();
    return new Calibration(pooled.slope * scale, pooled.offset - pooled.slope * (scale * mean));
  }

  /** The bins that hold rows: each one's share, share of positives, and mean score. */
  private static final class Pools {
    private final double[] shares;
    private final double[] targets;
    private final double[] positions;
    private final double baseRate;

    /** Platt's targets, 1 / (count + 2) short of 0 and 1, keep separable rows from certainty. */
    Pools(double[] allShares, double[] positives, double[] sums, int rows) {
      int bins = 0;
      for (double share : allShares) {
        bins += share > 0 ? 1 : 0;
      }
      double positive = 0;
      for (double share : positives) {
        positive = Math.min(1, positive + share);
      }
      double high = 1 - 1 / (rows * positive + 2);
      double low = 1 / (rows * (1 - positive) + 2);
      shares = new double[bins];
      targets = new double[bins];
      positions = new double[bins];
      for (int bin = 0, k = 0; bin < allShares.length; bin++) {
        if (allShares[bin] > 0) {
          shares[k] = allShares[bin];
          targets[k] = low + (high - low) * positives[bin] / allShares[bin];
          positions[k++] = sums[bin] / allShares[bin];
        }
      }
      baseRate = low + (high - low) * positive;
    }

    Calibration fit() {
      Calibration flat = new Calibration(0, Math.log(baseRate / (1 - baseRate)));
      Calibration best = flat;
      double least = loss(best);
      for (int step = 0; step < MOST_STEPS; step++) {
        Calibration next = newtonStep(best);
        double loss = loss(next);
        for (int halving = 0; halving < MOST_STEPS && loss > least + SETTLED; halving++) {
          next = new Calibration((next.slope + best.slope) / 2, (next.offset + best.offset) / 2);
          loss = loss(next);
        }
        if (!(loss < least - SETTLED)) {
          break;
        }
        best = next;
        least = loss;
      }
      return best.slope > 0 ? best : flat;
    }

    private Calibration newtonStep(Calibration from) {
      double[] gradient = new double[2];
      double[] hessian = new double[3];
      for (int k = 0; k < shares.length; k++) {
        double probability = from.probability(positions[k]);
        double residual = shares[k] * (targets[k] - probability);
        double curvature = shares[k] * probability * (1 - probability);
        gradient[0] += residual;
        gradient[1] += residual * positions[k];
        hessian[0] += curvature;
        hessian[1] += curvature * positions[k];
        hessian[2] += curvature * positions[k] * positions[k];
      }
      double determinant = hessian[0] * hessian[2] - hessian[1] * hessian[1];
      return determinant > 0
          ? new Calibration(
              from.slope + (hessian[0] * gradient[1] - hessian[1] * gradient[0]) / determinant,
              from.offset + (hessian[2] * gradient[0] - hessian[1] * gradient[1]) / determinant)
          : from;
    }

    private double loss(Calibration at) {
      double loss = 0;
      for (int k = 0; k < shares.length; k++) {
        double logOdds = at.slope * positions[k] + at.offset;
        loss +=
            shares[k]
                * (Math.max(0, logOdds)
                    + Math.log1p(Math.exp(-Math.abs(logOdds)))
                    - targets[k] * logOdds);
      }
      return loss;
    }
  }
}
