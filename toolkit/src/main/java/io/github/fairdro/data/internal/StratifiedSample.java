package io.github.fairdro.data.internal;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Draws rows so that each cell keeps its share, and no cell is left out. */
public final class StratifiedSample {
  private StratifiedSample() {}

  /** Returns n different rows, in their original order. */
  public static int[] draw(Rows rows, int n, long seed) {

    int weightless = rows.cellCount();
    int[] left = new int[weightless + 1];
    for (int row = 0; row < rows.size(); row++) {
      left[stratumOf(rows, row)]++;
    }
    int[] wanted = new int[left.length];
    Arrays.setAll(wanted, stratum -> stratum < weightless && left[stratum] > 0 ? 1 : 0);
    int cells = Arrays.stream(wanted).sum();
    if (n < cells) {
      throw Words.refusal(
          "The data has %d combinations of group and label, which %s cannot all represent. Ask"
              + " for at least %d rows.",
          cells, Words.count(n, "row"), cells);
    }
    apportion(left, n, wanted);

    // Selection sampling (Knuth's algorithm S), one run for each stratum.
    SplittableRandom random = new SplittableRandom(seed);
    int[] drawn = new int[n];
    int count = 0;
    for (int row = 0; count < n; row++) {
      int stratum = stratumOf(rows, row);
      if (random.nextInt(left[stratum]--) < wanted[stratum]) {
        wanted[stratum]--;
        drawn[count++] = row;
      }
    }
    return drawn;
  }

  /** Rows of weight 0 cannot represent their cell, so they form one last stratum. */
  private static int stratumOf(Rows rows, int row) {
    return rows.weight(row) > 0 ? rows.cell(row) : rows.cellCount();
  }

  /** Divides n in proportion to the sizes, by largest remainders. The counts hold each minimum. */
  public static void apportion(int[] sizes, int n, int[] counts) {
    double share = (double) n / Arrays.stream(sizes).sum();
    int[] minimum = counts.clone();
    Arrays.setAll(counts, k -> Math.max(minimum[k], (int) (share * sizes[k])));
    for (int missing = n - Arrays.stream(counts).sum(); missing != 0; ) {
      int step = Integer.signum(missing);
      int best = -1;
      double largestRemainder = Double.NEGATIVE_INFINITY;
      for (int k = 0; k < counts.length; k++) {
        double remainder = step * (share * sizes[k] - counts[k]);
        if (counts[k] + step >= minimum[k] && remainder > largestRemainder) {
          best = k;
          largestRemainder = remainder;
        }
      }
      counts[best] += step;
      missing -= step;
    }
  }

  /** Returns the rows below size that an ascending selection leaves out. */
  public static int[] complement(int[] selected, int size) {
    int[] rest = new int[size - selected.length];
    int next = 0;
    for (int row = 0; row < size; row++) {
      if (next < selected.length && selected[next] == row) {
        next++;
      } else {
        rest[row - next] = row;
      }
    }
    return rest;
  }
}
