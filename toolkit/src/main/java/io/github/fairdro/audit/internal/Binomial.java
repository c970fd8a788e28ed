package io.github.fairdro.audit.internal;

/**
 * A binomial distribution, tabulated between its far tails by the ratio of neighbouring terms. The
 * exact test needs thousands of whole tables, and Commons Statistics gives one term at a time.
 */
final class Binomial {
  /** Each tail that is left out has a probability below exp(−TAIL), by Bernstein's inequality. */
  private static final double TAIL = 32;

  /** More than the four omitted tails (5e-14) and the rounding of the recurrence come to. */
  private static final double ERROR = 1e-11;

  private final int first;

  /** The probability of the count {@code first + k} is at k. */
  private final double[] probabilities;

  Binomial(int trials, double rate) {
    double p = Math.min(1, rate);
    double mean = trials * p;
    double reach = TAIL / 3 + Math.sqrt(TAIL * TAIL / 9 + 2 * TAIL * mean * (1 - p));
    first = (int) Math.max(0, mean - reach);
    int last = (int) Math.min(trials, Math.ceil(mean + reach));
    int mode = (int) Math.min(last, mean + p);
    double odds = p / (1 - p);
    probabilities = new double[last - first + 1];
    probabilities[mode - first] = 1;
    double total = 1;
    for (int k = mode; k < last; k++) {
      probabilities[k + 1 - first] = probabilities[k - first] * (odds * (trials - k) / (k + 1));
      total += probabilities[k + 1 - first];
    }
    for (int k = mode; k > first; k--) {
      probabilities[k - 1 - first] = probabilities[k - first] * (k / (odds * (trials - k + 1)));
      total += probabilities[k - 1 - first];
    }
    for (int k = 0; k < probabilities.length; k++) {
      probabilities[k] /= total;
    }
  }

  /**
   * Returns an upper bound on P(X ≤ limits[Y]), where X is this count and Y an independent one. The
   * limits must not fall.
   */
  double probabilityAtMost(int[] limits, Binomial other) {
    double sum = 0;
    double cumulative = 0;
    int next = 0;
    for (int k = 0; k < other.probabilities.length; k++) {
      while (next < probabilities.length && first + next <= limits[other.first + k]) {
        cumulative += probabilities[next++];
      }
      sum += other.probabilities[k] * cumulative;
    }
    return sum + ERROR;
  }
}
