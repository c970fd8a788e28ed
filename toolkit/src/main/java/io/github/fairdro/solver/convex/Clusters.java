package io.github.fairdro.solver.convex;

import java.util.Arrays;

/**
 * How one sum's rows are grouped. Cluster 0 holds the single rows, which stand for themselves;
 * every other cluster is replaced by its mean. The kink cuts cluster c into two halves, numbered 2c
 * where the hinge is flat and 2c + 1 where it rises. A table takes each half to its next cluster.
 */
final class Clusters {
  static final int SINGLE = 0;

  /** Distances from the kink are counted in this many bins, four to each power of two. */
  static final int BINS = 256;

  /** The bits of the smallest distance that the bins tell apart. */
  private static final int FIRST_BIN = Float.floatToIntBits(0x1p-50f) >> 21;

  /** Clusters that together understate their sum by no more than this are left whole. */
  private static final double NEGLIGIBLE = 1e-14;

  /** The numbers of the halves must fit a char. */
  private static final int MOST = 1 << 15;

  /**
   * For each cluster, how many doublings of the band around the kink would make its rows single.
   */
  private int[] shells = {0};

  private char[] next = new char[0];
  private final int quota;
  private int widenings;

  static int bin(float distance) {
    return Math.max(0, Math.min(BINS - 1, (Float.floatToRawIntBits(distance) >> 21) - FIRST_BIN));
  }

  /**
   * Leaves about a quota of the rows single, those nearest the kink. The others go into shells on
   * either side of it, each of which doubles the rows so far.
   *
   * @param counts the number of rows for each half, with bins in the place of clusters
   */
  Clusters(int[] counts, int quota) {
    this.quota = quota;
    next = new char[counts.length];
    shells = new int[counts.length + 1];
    int clusters = 1;
    int shell = 0;
    long nearer = 0;
    for (int bin = 0; bin < BINS; bin++) {
      int rows = counts[2 * bin] + counts[2 * bin + 1];
      if (rows > 0 && nearer + rows / 2 > (long) quota << shell) {
        while (nearer + rows / 2 > (long) quota << shell) {
          shell++;
        }
        shells[clusters++] = shell;
        shells[clusters++] = shell;
      }
      next[2 * bin] = (char) (shell == 0 ? SINGLE : clusters - 2);
      next[2 * bin + 1] = (char) (shell == 0 ? SINGLE : clusters - 1);
      nearer += rows;
    }
    shells = Arrays.copyOf(shells, clusters);
  }

  int count() {
    return shells.length;
  }

  /** Returns the table from a half to its next cluster. */
  char[] next() {
    return next;
  }

  /**
   * Returns by how much the means understate the sum, given Σ weight · |argument of the hinge| for
   * each half.
   */
  static double shortfall(double[] masses) {
    double total = 0;
    for (int half = 2; half < masses.length; half += 2) {
      total += Math.min(masses[half], masses[half + 1]);
    }
    return total;
  }

  /**
   * Splits every cluster that lies across the kink. A few rows on the wrong side become single.
   * Many show that the band was too narrow: they form new clusters, and the band is doubled.
   *
   * @param mayWiden whether there is room for a wider band
   */
  void refine(int[] counts, double[] masses, boolean mayWiden) {
    double negligible = NEGLIGIBLE / count();
    long strays = 0;
    for (int half = 2; half < counts.length; half += 2) {
      if (Math.min(masses[half], masses[half + 1]) > negligible) {
        strays += Math.min(counts[half], counts[half + 1]);
      }
    }
    boolean few = 2 * strays <= (long) quota << widenings;
    widenings += !few && mayWiden ? 1 : 0;
    int[] newShells = new int[counts.length];
    int clusters = 1;
    next = new char[counts.length];
    for (int half = 2; half < counts.length; half += 2) {
      int shell = shells[half / 2];
      if (shell <= widenings || counts[half] + counts[half + 1] == 0) {
        continue;
      }
      next[half] = next[half + 1] = (char) clusters;
      newShells[clusters++] = shell;
      if (Math.min(masses[half], masses[half + 1]) > negligible) {
        int stray = counts[half] < counts[half + 1] ? half : half + 1;
        boolean full = clusters + shells.length >= MOST;
        next[stray] = (char) (few || full ? SINGLE : clusters);
        if (next[stray] != SINGLE) {
          newShells[clusters++] = shell;
        }
      }
    }
    shells = Arrays.copyOf(newShells, clusters);
  }
}
