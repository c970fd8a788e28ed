package io.github.fairdro.solver.smooth;

/**
 * Equal bins over the bulk of a score, in which weighted quantiles cost one pass and no sorting.
 */
public final class ScoreHistogram {
  public static final int BINS = 2048;

  /** The bins reach this many deviations from the mean. The outermost take what lies beyond. */
  private static final double REACH = 5;

  private final double[] scores;
  private final double start;
  private final double width;

  public ScoreHistogram(SmoothedSample sample, double[] scores) {
    this.scores = scores;
    double[] moments = sample.meanAndDeviation(scores);
    double deviation = moments[1] > 0 ? moments[1] : 1;
    start = moments[0] - REACH * deviation;
    width = 2 * REACH * deviation / BINS;
  }

  public int bin(double score) {
    return Math.max(0, Math.min(BINS - 1, (int) ((score - start) / width)));
  }

  public double lowerEdge(int bin) {
    return start + bin * width;
  }

  /** Returns, for each of some falling amounts, the highest bin from which up the rows weigh it. */
  public int[] binsWeighing(double[] rowWeights, double... amounts) {
    double[] weights = new double[BINS];
    for (int row = 0; row < scores.length; row++) {
      weights[bin(scores[row])] += rowWeights[row];
    }
    int[] bins = new int[amounts.length];
    int bin = BINS - 1;
    double above = weights[bin];
    for (int k = amounts.length - 1; k >= 0; k--) {
      while (above < amounts[k] && bin > 0) {
        above += weights[--bin];
      }
      bins[k] = bin;
    }
    return bins;
  }

  /** Returns the threshold from which up the rows weigh an amount. */
  double threshold(double[] rowWeights, double amount) {
    return lowerEdge(binsWeighing(rowWeights, amount)[0]);
  }
}
