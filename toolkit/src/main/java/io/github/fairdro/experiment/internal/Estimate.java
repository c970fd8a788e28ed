package io.github.fairdro.experiment.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.TDistribution;
import tech.tablesaw.api.DoubleColumn;

/** The mean of some trials, their sample deviation, and Student's 95% interval for the mean. */
public record Estimate(double mean, double deviation, double low, double high) {
  /**
   * Summarises the values that are not NaN.
   *
   * @param block how many trials in a row share their test rows, and so count as one in the
   *     interval
   */
  public static Estimate of(double[] values, int block) {
    double[] known = known(values);
    double[] blocks =
        known(
            IntStream.range(0, values.length / block)
                .mapToDouble(k -> mean(Arrays.copyOfRange(values, k * block, (k + 1) * block)))
                .toArray());
    double halfWidth =
        blocks.length < 2
            ? Double.NaN
            : TDistribution.of(blocks.length - 1).inverseCumulativeProbability(0.975)
                * deviation(blocks)
                / Math.sqrt(blocks.length);
    double mean = mean(known);
    return new Estimate(mean, deviation(known), mean - halfWidth, mean + halfWidth);
  }

  /** Returns the mean of the values that are not NaN, or NaN if there are none. */
  public static double mean(double[] values) {
    return DoubleColumn.create("", values).mean();
  }

  /** Cuts the interval to what a share can be. */
  public Estimate asShare() {
    return new Estimate(mean, deviation, Math.max(0, low), Math.min(1, high));
  }

  private static double deviation(double[] values) {
    return values.length < 2 ? Double.NaN : DoubleColumn.create("", values).standardDeviation();
  }

  /** Returns the values that are not NaN. */
  public static double[] known(double[] values) {
    return Arrays.stream(values).filter(value -> !Double.isNaN(value)).toArray();
  }
}
