package io.github.fairdro.baseline;

import io.github.fairdro.FairClassifier;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.solver.Hyperplane;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The upper tail of a classifier's losses −y·s on some rows (appendix C of the paper). A level t is
 * a share of the rows' weight, counted from the largest loss. Immutable.
 */
public final class TailRisk {
  /** Keeps a level such as 0.3 from falling short of three shares of 0.1. */
  private static final double LEVEL_ROUNDING = 1e-12;

  private final double[] losses;
  private final double[] shares;
  private final double safeLevel;
  private final double lossAtSafeLevel;

  TailRisk(Hyperplane hyperplane, Rows rows) {
    double[] byRow = new double[rows.size()];
    Arrays.setAll(byRow, row -> 0 - hyperplane.margin(rows, row));
    int[] order = IntStream.range(0, rows.size()).filter(row -> rows.weight(row) > 0).toArray();
    DoubleArrays.radixSortIndirect(order, byRow, true);
    IntArrays.reverse(order);
    losses = Arrays.stream(order).mapToDouble(row -> byRow[row]).toArray();
    shares =
        Arrays.stream(order).mapToDouble(row -> rows.weight(row) / rows.totalWeight()).toArray();

    // t·CVaRₜ is the running sum of the losses: find where it turns negative.
    double level = 0;
    double sum = 0;
    int next = 0;
    while (next < losses.length && sum + shares[next] * losses[next] >= 0) {
      sum += shares[next] * losses[next];
      level += shares[next++];
    }
    lossAtSafeLevel = losses[Math.min(next, losses.length - 1)];
    safeLevel = next == losses.length ? 1 : Math.min(1, level - sum / lossAtSafeLevel);
  }

  /** Returns the tail of a model's losses on some data, under the model's own encoding. */
  public static TailRisk of(FairClassifier model, FairData data) {
    return of(model.weights(), model.intercept(), model.encode(data));
  }

  /** Returns the tail of the losses of the score w·x + b on the data's encoded features. */
  public static TailRisk of(double[] weights, double intercept, FairData data) {
    if (weights.length != data.featureCount()) {
      throw new IllegalArgumentException(
          "There are "
              + weights.length
              + " weights, but the data has "
              + data.featureCount()
              + " encoded features. Give one weight for each of data.featureNames().");
    }
    if (!Double.isFinite(intercept) || !Arrays.stream(weights).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException(
          "The weights and the intercept must be finite numbers, but one is NaN or infinite.");
    }
    return new TailRisk(new Hyperplane(weights, intercept), data.rows());
  }

  /**
   * Returns VaRₜ, the smallest loss that at most the share t of the rows exceeds.
   *
   * @param level t, above 0 and at most 1
   */
  public double valueAtRisk(double level) {
    double left = checked(level) + LEVEL_ROUNDING;
    int next = 0;
    while (next < losses.length - 1 && shares[next] <= left) {
      left -= shares[next++];
    }
    return losses[next];
  }

  /**
   * Returns CVaRₜ, the mean loss of the worst share t of the rows. It is never below VaRₜ.
   *
   * @param level t, above 0 and at most 1
   */
  public double conditionalValueAtRisk(double level) {
    double threshold = valueAtRisk(level);
    double excess = 0;
    for (int next = 0; losses[next] > threshold; next++) {
      excess += shares[next] * (losses[next] - threshold);
    }
    return threshold + excess / level;
  }

  /**
   * Returns the level above which the CVaR is negative, or 1 if it never is. It bounds the error
   * rate from above, and it is what {@link Baselines#cvar} minimises.
   */
  public double smallestSafeLevel() {
    return safeLevel;
  }

  double lossAtSafeLevel() {
    return lossAtSafeLevel;
  }

  private static double checked(double level) {
    if (!(level > 0 && level <= 1)) {
      throw new IllegalArgumentException(
          "The level t is a share of the rows: it must be above 0 and at most 1, but is "
              + level
              + ".");
    }
    return level;
  }
}
