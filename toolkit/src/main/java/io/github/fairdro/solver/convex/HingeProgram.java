package io.github.fairdro.solver.convex;

import io.github.fairdro.solver.algebra.SparseVector;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A hinge model without its rows: few variables u, a few long sums of hinges, and linear
 * inequalities over both. The variables end with r, the weights and the intercept, in that order.
 *
 * @param cost the objective's coefficient on each variable
 * @param ridge its coefficient on half of each variable's square
 * @param envelope for each variable, the first variable that shares an inequality with it
 * @param start a first guess at u, which need not be feasible
 * @param equations vectors a for which a · u = 0; see {@link Equations}
 * @param penalised the functions of the weights, numbered from 0, whose dual norm is at most r
 * @param width the number of weights, plus one for the intercept
 * @param conic whether that norm is Euclidean; the other norms are among the inequalities
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record HingeProgram(
    double[] cost,
    double[] ridge,
    int[] envelope,
    double[] start,
    List<HingeSum> sums,
    List<Inequality> inequalities,
    List<SparseVector> equations,
    List<SparseVector> penalised,
    int width,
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
  record HingeSum(
      int cell, int sign, Threshold threshold, double cost, int inequality, double share) {
    /** Returns the sum's coefficient in the Lagrangian, given the inequalities' multipliers. */
    double price(double[] multipliers) {
      return cost + (inequality == NONE ? 0 : share * multipliers[inequality]);
    }
  }

  /** The value offset + slope · u[variable]. */
  record Threshold(double offset, int variable, double slope) {
    double at(double[] u) {
      return offset + slope * u[variable];
    }
  }

  /**
   * Says that the sums which name it, plus coefficients · u, are at most the limit.
   *
   * @param price a guess at the size of its multiplier
   */
  record Inequality(SparseVector coefficients, double limit, double price) {}

  int size() {
    return cost.length;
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

  /** Returns whether a solution of this program can start another of the same model. */
  boolean hasShapeOf(HingeProgram other) {
    return size() == other.size()
        && sums.size() == other.sums.size()
        && inequalities.size() == other.inequalities.size()
        && conic == other.conic;
  }

  /** Returns the guesses at the inequalities' multipliers. */
  double[] prices() {
    double[] prices = new double[inequalities.size()];
    for (int j = 0; j < prices.length; j++) {
      prices[j] = inequalities.get(j).price();
    }
    return prices;
  }

  /** Returns the weights and the intercept, from all the variables. */
  double[] planeOf(double[] u) {
    return Arrays.copyOfRange(u, firstWeight(), u.length);
  }

  /** Returns the numbers of each cell's sums. */
  int[][] sumsByCell(int cells) {
    int[][] byCell = new int[cells][];
    Arrays.setAll(
        byCell,
        c -> IntStream.range(0, sums.size()).filter(m -> sums.get(m).cell() == c).toArray());
    return byCell;
  }
}
