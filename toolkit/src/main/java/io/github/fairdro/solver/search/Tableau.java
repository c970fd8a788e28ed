package io.github.fairdro.solver.search;

import java.util.Arrays;

/**
 * A small dense linear program: the greatest gain·x over x ≥ 0 with entries·x ≤ capacity, where no
 * capacity is negative. It is solved by the primal simplex method from x = 0. Every step is
 * feasible, so the value is never above the optimum.
 *
 * <p>The search solves up to a million of these, so this is a bare tableau that allocates nothing
 * and skips zeros. For a {@link Circulation} with two groups, ojAlgo's LinearSolver takes 150 µs,
 * which would make a fit with flips ten times as long.
 */
final class Tableau {
  /** Capacities of about this size, in place of 0, keep the simplex method from stalling. */
  static final double PERTURBATION = 1e-10;

  /** A program takes about two pivots for each of its rows. */
  static final int MOST_PIVOTS_PER_ROW = 10;

  /** Callers scale their entries to about 1, so anything smaller is rounding. */
  private static final double ZERO = 1e-9;

  // The program, which the caller writes after a reset, and which solving overwrites.
  double[][] entries = new double[0][];
  double[] capacity = new double[0];
  double[] gain = new double[0];

  private final WorkCounter counter;

  /** The variable of each column, and then of each row. Slacks are numbered after the others. */
  private int[] variables = new int[0];

  private int rows;
  private int columns;

  Tableau(WorkCounter counter) {
    this.counter = counter;
  }

  /** Starts a program whose entries are all 0. */
  void reset(int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
    if (capacity.length < rows || gain.length < columns) {
      capacity = new double[Math.max(capacity.length, rows + rows / 2)];
      gain = new double[Math.max(gain.length, columns + columns / 2)];
      entries = new double[capacity.length][gain.length];
      variables = new int[capacity.length + gain.length];
    }
    for (int row = 0; row < rows; row++) {
      Arrays.fill(entries[row], 0, columns, 0);
    }
    Arrays.setAll(variables, variable -> variable);
    counter.add(300 + 20.0 * columns + 0.25 * rows * columns);
  }

  /**
   * Returns the greatest gain, or the gain so far if the fit must stop.
   *
   * @param least a reduced gain up to this is rounding
   * @param mostPivots where rounding may keep the method from ending, the steps after which it
   *     stops
   */
  double solve(double least, int mostPivots) {
    double total = 0;
    int stalled = 0;
    for (int pivots = 0; pivots < mostPivots && !counter.stopped(); pivots++) {
      // Bland's rule cannot cycle, but is slow: it takes over only after many empty steps.
      int column = entering(least, stalled > rows);
      int row = column < 0 ? -1 : leaving(column);
      if (row < 0) {
        break;
      }
      double step = gain[column] * capacity[row] / entries[row][column];
      stalled = step > 0 ? 0 : stalled + 1;
      total += step;
      pivot(row, column);
    }
    return total;
  }

  /** Returns x. */
  double[] solution() {
    double[] x = new double[columns];
    for (int row = 0; row < rows; row++) {
      if (variables[columns + row] < columns) {
        x[variables[columns + row]] = capacity[row];
      }
    }
    return x;
  }

  /** Returns the solution of the dual: what a unit of each row's capacity gains. */
  double[] prices() {
    double[] prices = new double[rows];
    for (int column = 0; column < columns; column++) {
      if (variables[column] >= columns) {
        prices[variables[column] - columns] = -gain[column];
      }
    }
    return prices;
  }

  private int entering(double least, boolean bland) {
    int best = -1;
    for (int column = 0; column < columns; column++) {
      if (gain[column] > least
          && (best < 0
              || (bland ? variables[column] < variables[best] : gain[column] > gain[best]))) {
        best = column;
      }
    }
    return best;
  }

  private int leaving(int column) {
    int best = -1;
    double smallest = Double.POSITIVE_INFINITY;
    for (int row = 0; row < rows; row++) {
      if (entries[row][column] > ZERO) {
        double ratio = capacity[row] / entries[row][column];
        if (ratio < smallest
            || (ratio == smallest && variables[columns + row] < variables[columns + best])) {
          smallest = ratio;
          best = row;
        }
      }
    }
    return best;
  }

  private void pivot(int row, int column) {
    double[] source = entries[row];
    double inverse = 1 / source[column];
    source[column] = 1;
    for (int j = 0; j < columns; j++) {
      source[j] *= inverse;
    }
    capacity[row] *= inverse;
    for (int other = 0; other < rows; other++) {
      double factor = entries[other][column];
      if (other != row && Math.abs(factor) > ZERO) {
        eliminate(entries[other], source, column);
        capacity[other] = Math.max(0, capacity[other] - factor * capacity[row]);
      }
    }
    eliminate(gain, source, column);
    int variable = variables[column];
    variables[column] = variables[columns + row];
    variables[columns + row] = variable;
    counter.add(3.0 * (rows + columns));
  }

  private void eliminate(double[] target, double[] source, int column) {
    double factor = target[column];
    target[column] = 0;
    for (int j = 0; j < columns; j++) {
      target[j] -= factor * source[j];
    }
    counter.add(10 + 0.5 * columns);
  }
}
