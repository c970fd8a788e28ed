package io.github.fairdro.audit;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * The worst cell shares within a χ² distance of the observed ones (Lemma B.2 of the paper): the
 * largest Σ p·φ over Σ (p − p̂)² / p ≤ δ. Cells with p̂ = 0 stay empty.
 */
public final class ChiSquare {
  /** Shares must add up to 1 within this much. */
  private static final double SUM_ROUNDING = 1e-9;

  /** The search for m − max φ runs from 2^−RANGE to 2^RANGE, which is all that doubles hold. */
  private static final double RANGE = 1000;

  /** Enough halvings of that range to reach the last digit. */
  private static final int HALVINGS = 64;

  private final double[] shares;
  private final double value;

  private ChiSquare(double[] shares, double[] losses) {
    this.shares = shares;
    this.value = IntStream.range(0, shares.length).mapToDouble(c -> shares[c] * losses[c]).sum();
  }

  /**
   * Finds the worst shares. They have the form p ∝ p̂ / √(m − φ), for the one m > max φ at which
   * the distance is δ.
   *
   * @param observed p̂, which adds up to 1
   * @param losses φ, each cell's loss
   */
  public static ChiSquare worstCase(double[] observed, double[] losses, double delta) {
    checkShares(observed, losses.length);
    if (!(delta >= 0) || !Double.isFinite(delta + Arrays.stream(losses).sum())) {
      throw new IllegalArgumentException(
          "δ must be finite and not negative, and the losses finite, but δ is "
              + delta
              + " and the losses are "
              + Arrays.toString(losses)
              + ".");
    }
    double[] worst = observed.clone();
    double tooFar = -RANGE;
    double within = RANGE;
    for (int step = 0; delta > 0 && step < HALVINGS; step++) {
      double middle = (tooFar + within) / 2;
      double[] tilted = tilt(observed, losses, Math.pow(2, middle));
      if (divergence(tilted, observed) <= delta) {
        within = middle;
        worst = tilted;
      } else {
        tooFar = middle;
      }
    }
    return new ChiSquare(worst, losses);
  }

  /** Returns Σ (p − p̂)² / p for the shares p and the observed shares p̂. */
  public static double divergence(double[] shares, double[] observed) {
    checkShares(observed, shares.length);
    double sum = 0;
    for (int cell = 0; cell < shares.length; cell++) {
      double difference = shares[cell] - observed[cell];
      sum += difference == 0 ? 0 : difference * difference / shares[cell];
    }
    return sum;
  }

  private static double[] tilt(double[] observed, double[] losses, double headroom) {
    double largest = Double.NEGATIVE_INFINITY;
    for (int cell = 0; cell < observed.length; cell++) {
      largest = observed[cell] > 0 ? Math.max(largest, losses[cell]) : largest;
    }
    double[] tilted = new double[observed.length];
    double sum = 0;
    for (int cell = 0; cell < observed.length; cell++) {
      if (observed[cell] > 0) {
        tilted[cell] = observed[cell] / Math.sqrt(headroom + (largest - losses[cell]));
        sum += tilted[cell];
      }
    }
    for (int cell = 0; cell < observed.length; cell++) {
      tilted[cell] /= sum;
    }
    return tilted;
  }

  private static void checkShares(double[] observed, int cells) {
    double sum = 0;
    for (double share : observed) {
      sum += share >= 0 ? share : Double.NaN;
    }
    if (observed.length != cells || !(Math.abs(sum - 1) <= SUM_ROUNDING)) {
      throw new IllegalArgumentException(
          "The observed shares must be "
              + cells
              + " numbers, none negative, that add up to 1, but are "
              + Arrays.toString(observed)
              + ".");
    }
  }

  /** Returns the worst shares. */
  public double[] shares() {
    return shares.clone();
  }

  /** Returns the expected loss under the worst shares. */
  public double value() {
    return value;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "Worst loss %.4f, at the shares %s",
        value,
        Arrays.stream(shares).mapToObj(p -> String.format(Locale.ROOT, "%.4f", p)).toList());
  }
}
