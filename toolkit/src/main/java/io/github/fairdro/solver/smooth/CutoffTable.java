package io.github.fairdro.solver.smooth;

import io.github.fairdro.audit.internal.ScoreRange;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Stratum;
import io.github.fairdro.problem.internal.Problem;
import io.github.fairdro.solver.algebra.Vectors;
import java.util.Arrays;

/** One score's worst loss and worst gaps at every threshold of whole points, from one pass. */
final class CutoffTable {
  /** The thresholds lie within so many points of 0: a factor of a million in the odds. */
  private static final int REACH = 1000;

  private static final int SIZE = 2 * REACH + 1;

  private final double[] losses = new double[SIZE];

  /** How far the groups' gaps exceed η, in all. It is 0 where the constraint is met. */
  private final double[] excesses = new double[SIZE];

  /**
   * Sweeps the rows.
   *
   * @param positive the share of each row that counts as positive in the loss
   */
  CutoffTable(Problem problem, Rows rows, double[] positive, ScoreRange range) {
    double[][] high = new double[rows.cellCount()][SIZE];
    double[][] low = new double[rows.cellCount()][SIZE];
    double[] missed = new double[SIZE];
    double radius = problem.ambiguity().radius();
    for (int row = 0; row < rows.size(); row++) {
      int lowest = bin(range.lowest(row, radius));
      int highest = bin(range.highest(row, radius));
      double weight = rows.weight(row);
      high[rows.cell(row)][highest] += weight;
      low[rows.cell(row)][lowest] += weight;
      missed[lowest] += weight * positive[row];
      losses[highest] += weight * (1 - positive[row]);
    }
    accumulate(missed);
    accumulate(losses);
    for (int at = 0; at < SIZE; at++) {
      losses[at] =
          (problem.costs().weight(-1) * losses[at]
                  + problem.costs().weight(1) * (missed[0] - missed[at]))
              / rows.totalWeight();
    }
    if (problem.constrained()) {
      for (Stratum stratum : problem.criterion().strata()) {
        addExcesses(rates(high, stratum), rates(low, stratum), problem.loss().limit());
      }
    }
  }

  private static int bin(double score) {
    return (int) Math.max(0, Math.min(SIZE - 1, Math.floor(score) + REACH));
  }

  /** Turns the weight in each bin into the weight from that bin up. */
  private static void accumulate(double[] weights) {
    for (int at = SIZE - 2; at >= 0; at--) {
      weights[at] += weights[at + 1];
    }
  }

  private static double[][] rates(double[][] byCell, Stratum stratum) {
    double[][] rates = new double[byCell.length / 2][SIZE];
    for (int cell = 0; cell < byCell.length; cell++) {
      if (stratum.includes(Rows.labelOfCell(cell))) {
        Vectors.add(rates[Rows.groupOfCell(cell)], 1, byCell[cell]);
      }
    }
    for (double[] rate : rates) {
      accumulate(rate);
      double total = rate[0];
      Arrays.setAll(rate, at -> rate[at] / total);
    }
    return rates;
  }

  /** Adds each group's excess over the lowest other group, and under the highest other. */
  private void addExcesses(double[][] high, double[][] low, double eta) {
    for (int at = 0; at < SIZE; at++) {
      addExcesses(at, high, low, 1, eta);
      addExcesses(at, low, high, -1, eta);
    }
  }

  private void addExcesses(int at, double[][] own, double[][] others, int sign, double eta) {
    int farthest = -1;
    double least = Double.POSITIVE_INFINITY;
    double second = least;
    for (int group = 0; group < own.length; group++) {
      double rate = sign * others[group][at];
      second = Math.min(second, Math.max(least, rate));
      farthest = rate < least ? group : farthest;
      least = Math.min(least, rate);
    }
    for (int group = 0; group < own.length; group++) {
      excesses[at] +=
          Math.max(0, sign * own[group][at] - (group == farthest ? second : least) - eta) / 2;
    }
  }

  /**
   * Returns the threshold with the least loss + weight · excess. An infinite weight forbids any.
   */
  int best(double weight) {
    int best = 1 - REACH;
    int last = best;
    for (int threshold = best; threshold <= REACH; threshold++) {
      if (merit(threshold, weight) < merit(best, weight)) {
        best = threshold;
        last = threshold;
      } else if (last == threshold - 1 && merit(threshold, weight) == merit(best, weight)) {
        last = threshold;
      }
    }
    return (best + last) / 2;
  }

  double merit(int threshold, double weight) {
    double excess = excesses[threshold + REACH];
    return losses[threshold + REACH] + (excess > 0 ? weight * excess : 0);
  }
}
