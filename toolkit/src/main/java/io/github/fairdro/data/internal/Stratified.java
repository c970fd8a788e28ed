package io.github.fairdro.data.internal;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Draws rows so that each cell keeps its share, and no cell is left out. */
public final class Stratified {
  private Stratified() {}

  /** Returns n different rows, in their original order. */
  public static int[] draw(Rows rows, int n, long seed) {
    // Rows of weight 0 cannot represent their cell, so they form one last stratum.
    int weightless = rows.cellCount();
    int[] left = new int[weightless + 1];
    for (int row = 0; row < rows.size(); row++) {
      left[rows.weight(row) > 0 ? rows.cell(row) : weightless]++;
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
      int stratum = rows.weight(row) > 0 ? rows.cell(row) : weightless;
      if (random.nextInt(left[stratum]--) < wanted[stratum]) {
        wanted[stratum]--;
        drawn[count++] = row;
      }
    }
    return drawn;
  }

  /** Raises the seats from their given minimum until they add up to n, in proportion to sizes. */
  public static void apportion(int[] sizes, int n, int[] seats) {
    double share = (double) n / Arrays.stream(sizes).sum();
    int[] minimum = seats.clone();
    Arrays.setAll(seats, k -> Math.max(minimum[k], (int) (share * sizes[k])));
    for (int missing = n - Arrays.stream(seats).sum(); missing != 0; ) {
      int step = Integer.signum(missing);
      int best = -1;
      double largestClaim = Double.NEGATIVE_INFINITY;
      for (int k = 0; k < seats.length; k++) {
        double claim = step * (share * sizes[k] - seats[k]);
        if (seats[k] + step >= minimum[k] && claim > largestClaim) {
          best = k;
          largestClaim = claim;
        }
      }
      seats[best] += step;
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
