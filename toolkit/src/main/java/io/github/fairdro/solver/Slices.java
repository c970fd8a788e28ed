package io.github.fairdro.solver;

import io.github.fairdro.data.internal.Rows;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Cuts a pass over rows into ranges that depend on the number of rows alone, not on threads. */
public final class Slices {
  /** The work on one range of rows. */
  public interface Pass<T> {
    T over(int from, int to);
  }

  /** Fewer rows than this do not repay handing them to another thread. */
  private static final int SMALLEST = 8192;

  private static final int MOST = 16;

  /** Fewer multiplications than this do not repay handing them to another thread. */
  private static final long SMALLEST_GRAM_WORK = 500_000;

  private static final int MOST_GRAM_PARTS = 8;

  /** The parts' Gram matrices together have at most this many entries, unless one has more. */
  private static final long GRAM_ENTRIES = 1 << 23;

  private Slices() {}

  /** Returns into how many parts to cut a Gram product of so many multiplications and columns. */
  public static int gramParts(long work, int columns) {
    long affordable =
        Math.min(work / SMALLEST_GRAM_WORK, GRAM_ENTRIES / (1 + (long) columns * columns));
    return Integer.highestOneBit((int) Math.max(1, Math.min(MOST_GRAM_PARTS, affordable)));
  }

  /** Returns each range's result, in the order of the rows. */
  public static <T> List<T> map(int rows, Workers workers, Pass<T> pass) {
    return map(rows, SMALLEST, workers, pass);
  }

  /** Does the same for a pass so costly that a smaller range repays another thread. */
  public static <T> List<T> map(int rows, int smallest, Workers workers, Pass<T> pass) {
    int count = Integer.highestOneBit(Math.max(1, Math.min(MOST, rows / smallest)));
    List<T> results = new ArrayList<>(Collections.nCopies(count, null));
    workers.run(
        count,
        k -> {
          int from = (int) ((long) rows * k / count);
          results.set(k, pass.over(from, (int) ((long) rows * (k + 1) / count)));
        });
    return results;
  }

  /** Returns every row's score. */
  public static double[] scores(Rows rows, double[] w, double b, Workers workers) {
    double[] scores = new double[rows.size()];
    map(
        rows.size(),
        workers,
        (from, to) -> {
          rows.score(w, b, from, to, scores);
          return scores;
        });
    return scores;
  }
}
