package io.github.fairdro.solver.convex;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A hinge model without its rows: few variables u, a few long sums of hinges, and linear
 * inequalities over both. The variables end with r, the weights and the intercept, in that order.
 *
 * @param cost the objective's coefficient on each variable
 * @param envelope for each variable, the first variable that shares an inequality with it
 * @param start a first guess at u, which need not be feasible
 * @param penalised the functions of the weights, numbered from 0, whose dual norm is at most r
 * @param offsets how far each feature was shifted, which tells how finely its values are known
 * @param conic whether that norm is Euclidean; the other norms are among the inequalities
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Program(
    double[] cost,
    int[] envelope,
    double[] start,
    List<Sum> sums,
    List<Inequality> inequalities,
    List<Linear> penalised,
    double[] offsets,
    boolean conic) {

  /** Stands for no variable, no inequality or no cell. */
  static final int NONE = -1;

  /**
   * The mean over a cell's rows of (sign · score + threshold)₊. With no cell, it is the mean of the
   * positive parts of the penalised functions.
   *
   * @param cost the sum's coefficient in the objective, 0 or more
   * @param inequality the one inequality that holds the sum, if any
   * @param share the sum's coefficient there, 0 or more
   */
  record Sum(int cell, int sign, Threshold threshold, double cost, int inequality, double share) {}

  /** The value offset + slope · u[variable]. */
  record Threshold(double offset, int variable, double slope) {
    double at(double[] u) {
      return offset + slope * u[variable];
    }
  }

  /**
   * Says that the sums which name it, plus coefficients · u[variables], are at most the limit.
   *
   * @param price a guess at the size of its multiplier
   */
  record Inequality(int[] variables, double[] coefficients, double limit, double price) {
    double linearPart(double[] u) {
      double total = 0;
      for (int k = 0; k < variables.length; k++) {
        total += coefficients[k] * u[variables[k]];
      }
      return total;
    }
  }

  int size() {
    return cost.length;
  }

  /** Returns the number of weights, plus one for the intercept. */
  int width() {
    return offsets.length + 1;
  }

  int firstWeight() {
    return size() - width();
  }

  /** Returns the index of r, which is the sensitivity times the largest radius. */
  int sensitivity() {
    return firstWeight() - 1;
  }

  /**
   * Returns the barrier weight of an inequality, as a share of the guess at its multiplier. Many
   * inequalities block the steps unless they weigh more; two groups make about seven sums.
   */
  double barrier() {
    return Math.max(0.1, Math.min(1, sums.size() / 70.0));
  }

  /** Returns whether a guess for this program can start another of the same model. */
  boolean hasShapeOf(Program other) {
    return size() == other.size()
        && sums.size() == other.sums.size()
        && inequalities.size() == other.inequalities.size()
        && conic == other.conic;
  }

  /** Returns the numbers of each cell's sums. */
  int[][] sumsByCell(int cells) {
    int[][] byCell = new int[cells][];
    Arrays.setAll(
        byCell,
        c -> IntStream.range(0, sums.size()).filter(m -> sums.get(m).cell() == c).toArray());
    return byCell;
  }

  /** Returns what one unit of a sum costs, given the inequalities' multipliers. */
  static double priceOf(Sum sum, double[] multipliers) {
    return sum.cost()
        + (sum.inequality() == NONE ? 0 : sum.share() * multipliers[sum.inequality()]);
  }
}
