package io.github.fairdro.solver.search;

import java.util.Arrays;

/**
 * A small linear program: move mass between nodes for the greatest gain, so that every node gets
 * back what it loses, no supply gives more than it has, and all supplies together give at most a
 * budget.
 *
 * <p>The search solves up to a million of these, with a few dozen columns each, so this is a bare
 * tableau that allocates nothing and skips zeros. Measured on two groups, ojAlgo's LinearSolver
 * takes 150 µs for one, which would make a fit with flips ten times as long. It is the primal
 * simplex method from the flow 0: every step is feasible, so its value is never above the optimum.
 */
final class Circulation {
  /** Entries of the tableau are ratios of small integers, so anything smaller is rounding. */
  private static final double ZERO = 1e-9;

  /** A reduced gain below this share of the largest gain is rounding. */
  private static final double NO_GAIN = 1e-14;

  private static final int BUDGET_ROW = 0;

  private final WorkCounter counter;
  private double[] capacity = new double[64];
  private double[] gain = new double[64];
  private int[] ends = new int[3 * 64];
  private double[][] tableau = new double[0][];
  private int[] variables = new int[0];
  private int rows;
  private int columns;

  Circulation(WorkCounter counter) {
    this.counter = counter;
  }

  /** Starts a new program. */
  void reset(int nodes, double budget) {
    rows = 0;
    columns = 0;
    addSupply(budget);
    for (int node = 0; node < nodes; node++) {
      addSupply(0); // inflow − outflow ≤ 0 at every node; these add up to 0, so each is an equation
    }
  }

  /** Adds some mass that may leave its node, and returns its number. */
  int addSupply(double mass) {
    if (rows == capacity.length) {
      capacity = Arrays.copyOf(capacity, 2 * rows);
    }
    capacity[rows] = mass;
    return rows++;
  }

  /** Adds an arc between two nodes that draws on a supply and on the budget, unless supply < 0. */
  void addArc(int supply, int from, int to, double gainPerMass) {
    if (columns == gain.length) {
      gain = Arrays.copyOf(gain, 2 * columns);
      ends = Arrays.copyOf(ends, 6 * columns);
    }
    ends[3 * columns] = supply;
    ends[3 * columns + 1] = 1 + from;
    ends[3 * columns + 2] = 1 + to;
    gain[columns++] = gainPerMass;
  }

  /** Returns the greatest gain, or the gain so far if the fit must stop. */
  double solve() {
    double least = NO_GAIN * fill();
    double total = 0;
    int stalled = 0;
    while (true) {
      // Bland's rule cannot cycle, but is slow: it takes over only after many empty steps.
      int column = entering(least, stalled > rows);
      int row = column < 0 ? -1 : leaving(column);
      if (row < 0 || counter.stopped()) {
        return total;
      }
      double step = gain[column] * capacity[row] / tableau[row][column];
      stalled = step > 0 ? 0 : stalled + 1;
      total += step;
      pivot(row, column);
    }
  }

  /** Writes the tableau, and returns the largest size of a gain. */
  private double fill() {
    if (tableau.length < rows || tableau[0].length < columns) {
      tableau = new double[capacity.length][gain.length];
      variables = new int[capacity.length + gain.length];
    }
    for (int row = 0; row < rows; row++) {
      Arrays.fill(tableau[row], 0, columns, 0);
    }
    Arrays.setAll(variables, variable -> variable);
    double largest = 0;
    for (int column = 0; column < columns; column++) {
      if (ends[3 * column] >= 0) {
        tableau[BUDGET_ROW][column] = 1;
        tableau[ends[3 * column]][column] = 1;
      }
      tableau[ends[3 * column + 1]][column] -= 1;
      tableau[ends[3 * column + 2]][column] += 1;
      largest = Math.max(largest, Math.abs(gain[column]));
    }
    counter.add(300 + 20.0 * columns + 0.25 * rows * columns);
    return largest;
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
      if (tableau[row][column] > ZERO) {
        double ratio = capacity[row] / tableau[row][column];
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
    double[] source = tableau[row];
    double inverse = 1 / source[column];
    source[column] = 1;
    for (int j = 0; j < columns; j++) {
      source[j] *= inverse;
    }
    capacity[row] *= inverse;
    for (int other = 0; other < rows; other++) {
      double factor = tableau[other][column];
      if (other != row && Math.abs(factor) > ZERO) {
        eliminate(tableau[other], source, column);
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
