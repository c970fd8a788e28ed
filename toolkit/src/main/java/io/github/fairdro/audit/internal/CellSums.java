package io.github.fairdro.audit.internal;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.data.internal.Tally;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Stratum;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The worst case when groups and labels are trusted. Each row then moves within its own small ball
 * (Lemma A.3), so four sums for each cell hold all of it, and the sums of disjoint sets of rows
 * merge into those of their union.
 */
public final class CellSums implements Serializable {
  private static final long serialVersionUID = 1;

  private final Tally weight;
  private final Tally high;
  private final Tally low;
  private final Tally miss;

  CellSums(int cells) {
    weight = new Tally(cells);
    high = new Tally(cells);
    low = new Tally(cells);
    miss = new Tally(cells);
  }

  /** Sums what each row counts for at its highest and at its lowest score. */
  public static CellSums of(Rows rows, ScoreRange range, Ambiguity ambiguity, RowLoss loss) {
    CellSums sums = new CellSums(rows.cellCount());
    double[] radii = new double[rows.cellCount()];
    for (int cell = 0; cell < radii.length; cell++) {
      radii[cell] = CellRadii.left(ambiguity, cell, cell);
      sums.weight.add(cell, rows.cellWeight(cell));
    }
    for (int row = 0; row < rows.size(); row++) {
      int cell = rows.cell(row);
      double weight = rows.weight(row);
      double lowest = range.lowest(row, radii[cell]);
      sums.high.add(cell, weight * loss.high(range.highest(row, radii[cell])));
      sums.low.add(cell, weight * loss.low(lowest));
      sums.miss.add(cell, weight * loss.miss(lowest));
    }
    return sums;
  }

  /** Adds rows of one cell, by their four sums. */
  void add(int cell, double rows, double highs, double lows, double misses) {
    weight.add(cell, rows);
    high.add(cell, highs);
    low.add(cell, lows);
    miss.add(cell, misses);
  }

  /** Returns the sums over these rows and the other's, which have the same cells. */
  public CellSums merge(CellSums other) {
    CellSums merged = new CellSums(cellCount());
    for (CellSums part : Arrays.asList(this, other)) {
      merged.weight.addAll(part.weight);
      merged.high.addAll(part.high);
      merged.low.addAll(part.low);
      merged.miss.addAll(part.miss);
    }
    return merged;
  }

  public int cellCount() {
    return weight.size();
  }

  /** Returns the weight of a cell's rows. */
  public double weight(int cell) {
    return weight.sum(cell);
  }

  /** Returns the weight of a group's rows in a stratum. */
  public double weight(Stratum stratum, int group) {
    return Comparison.sum(stratum, group, weight::sum);
  }

  /** Returns the sum of {@link RowLoss#high} over a group's rows in a stratum. */
  public double high(Stratum stratum, int group) {
    return Comparison.sum(stratum, group, high::sum);
  }

  /** Returns the sum of {@link RowLoss#low} over a group's rows in a stratum. */
  public double low(Stratum stratum, int group) {
    return Comparison.sum(stratum, group, low::sum);
  }

  /** Returns the worst total loss of a cell's rows. */
  public double loss(int cell) {
    return Rows.labelOfCell(cell) > 0 ? miss.sum(cell) : high.sum(cell);
  }

  /** Returns the largest value of one constraint, or NaN if a group lacks the rows for it. */
  public double gap(Comparison comparison) {
    return comparison.gap(weight::sum, high::sum, low::sum);
  }
}
