package io.github.fairdro.solver.guarantee;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.data.internal.encoding.ColumnValues;
import io.github.fairdro.problem.Stratum;
import io.github.fairdro.solver.smooth.FittingRows;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Divides rows into those that shape the candidates and those that test them.
 *
 * <p>Only rows that the criterion averages over are held out. The division depends on the seed, and
 * on which group's stratum each row is in. It never reads a feature, nor a label that the strata do
 * not tell. So given the fitting rows, the held-out rows of a group's stratum are independent draws
 * from it.
 */
public final class HoldOut {
  /** More fitting rows of one kind than this improve no candidate. */
  private static final int MOST_FITTING = 25_000;

  /** With this many rows, a rate's standard error is about 0.001. */
  private static final int MOST_HELD_OUT = 200_000;

  private final Rows rows;
  private final boolean byLabel;
  private final int[] heldOutCounts;
  private final double[] expansion;
  private final int[] fitting;
  private final int[] heldOut;
  private final boolean testsEveryGroup;

  /** Divides rows that all have the weight 1. */
  public HoldOut(Rows rows, Promise promise, long seed) {
    this(rows, promise.strata(), sizes -> SampleSize.heldOutOf(sizes, promise), seed);
  }

  /** Holds out nothing, and only thins the cells that are large. The rows may have any weights. */
  public static HoldOut none(Rows rows, long seed) {
    return new HoldOut(rows, List.of(), sizes -> sizes, seed);
  }

  private HoldOut(Rows rows, List<Stratum> strata, UnaryOperator<int[]> heldOutOf, long seed) {
    this.rows = rows;
    byLabel = drawsByLabel(strata);
    int[] left = new int[rows.cellCount()];
    for (int row = 0; row < rows.size(); row++) {
      left[kindOf(rows.cell(row))] += rows.weight(row) > 0 ? 1 : 0;
    }
    heldOutCounts = new int[left.length];
    boolean everyGroup = true;
    for (Stratum stratum : strata) {
      int[] sizes = new int[rows.groupCount()];
      Arrays.setAll(sizes, group -> left[kindOf(stratum, group)]);
      int[] counts = heldOutOf.apply(sizes);
      for (int group = 0; group < counts.length; group++) {
        heldOutCounts[kindOf(stratum, group)] = Math.min(counts[group], MOST_HELD_OUT);
        everyGroup &= counts[group] > 0;
      }
    }
    testsEveryGroup = everyGroup;
    int[] toTest = heldOutCounts.clone();
    int[] toFit = new int[left.length];
    Arrays.setAll(toFit, kind -> Math.min(MOST_FITTING, left[kind] - toTest[kind]));
    expansion = new double[left.length];
    Arrays.setAll(
        expansion, cell -> Math.max(1.0, left[kindOf(cell)]) / Math.max(1, toFit[kindOf(cell)]));

    // Selection sampling (Knuth's algorithm S), one run for each kind of row.
    SplittableRandom random = new SplittableRandom(seed);
    IntStream.Builder fitted = IntStream.builder();
    IntStream.Builder tested = IntStream.builder();
    for (int row = 0; row < rows.size(); row++) {
      if (rows.weight(row) == 0) {
        continue;
      }
      int kind = kindOf(rows.cell(row));
      int place = random.nextInt(left[kind]--);
      if (place < toTest[kind]) {
        toTest[kind]--;
        tested.add(row);
      } else if (place < toTest[kind] + toFit[kind]) {
        toFit[kind]--;
        fitted.add(row);
      }
    }
    fitting = fitted.build().toArray();
    heldOut = tested.build().toArray();
  }

  private HoldOut(HoldOut other, double[] expansion) {
    rows = other.rows;
    byLabel = other.byLabel;
    heldOutCounts = other.heldOutCounts;
    fitting = other.fitting;
    heldOut = other.heldOut;
    testsEveryGroup = other.testsEveryGroup;
    this.expansion = expansion;
  }

  /** Returns the same division of rows that are themselves a sample: one in so many, by cell. */
  public HoldOut standingFor(double[] factors) {
    double[] product = new double[expansion.length];
    Arrays.setAll(product, cell -> expansion[cell] * factors[cell]);
    return new HoldOut(this, product);
  }

  /** Returns whether a draw may read the labels, which it may not under demographic parity. */
  public static boolean drawsByLabel(List<Stratum> strata) {
    return !strata.contains(Stratum.ALL);
  }

  /** Rows are drawn by cell, or under demographic parity by group alone. */
  private int kindOf(int cell) {
    return byLabel ? cell : Rows.cellOf(Rows.groupOfCell(cell), 1);
  }

  private int kindOf(Stratum stratum, int group) {
    return Rows.cellOf(group, stratum.includes(1) ? 1 : -1);
  }

  int heldOutCount(Stratum stratum, int group) {
    return heldOutCounts[kindOf(stratum, group)];
  }

  /** Returns whether every rate that the criterion compares has a held-out row. */
  boolean testsEveryGroup() {
    return testsEveryGroup;
  }

  /** Returns weights under which the fitting rows stand for all rows, and the others are absent. */
  public double[] fittingWeights() {
    double[] weights = new double[rows.size()];
    for (int row : fitting) {
      weights[row] = rows.weight(row) * expansion[rows.cell(row)];
    }
    return weights;
  }

  /** Returns the fitting part of the same rows under any encoding. */
  public FittingRows fittingPart(Rows encoded) {
    return new FittingRows(
        fitting.length == rows.size() ? encoded : encoded.select(fitting), expansion);
  }

  /** Returns the fitting part of one column of the same rows. */
  public ColumnValues fittingPart(ColumnValues column) {
    return fitting.length == rows.size() ? column : column.select(fitting);
  }

  /** Returns the held-out part of the same rows under any encoding. */
  Rows heldOutPart(Rows encoded) {
    return encoded.select(heldOut);
  }
}
