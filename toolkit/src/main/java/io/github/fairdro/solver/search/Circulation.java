package io.github.fairdro.solver.search;

import java.util.Arrays;

/**
 * A small linear program: move mass between nodes for the greatest gain, so that every node gets
 * back what it loses, no supply gives more than it has, and all supplies together give at most a
 * budget.
 */
final class Circulation {
  /** A reduced gain below this share of the largest gain is rounding. */
  private static final double NO_GAIN = 1e-14;

  private static final int BUDGET_ROW = 0;

  private final Tableau tableau;
  private double[] capacity = new double[64];
  private double[] gain = new double[64];
  private int[] ends = new int[3 * 64];
  private int rows;
  private int columns;

  Circulation(WorkCounter counter) {
    tableau = new Tableau(counter);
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
    tableau.reset(rows, columns);
    System.arraycopy(capacity, 0, tableau.capacity, 0, rows);
    System.arraycopy(gain, 0, tableau.gain, 0, columns);
    double[][] entries = tableau.entries;
    double largest = 0;
    for (int column = 0; column < columns; column++) {
      if (ends[3 * column] >= 0) {
        entries[BUDGET_ROW][column] = 1;
        entries[ends[3 * column]][column] = 1;
      }
      entries[ends[3 * column + 1]][column] -= 1;
      entries[ends[3 * column + 2]][column] += 1;
      largest = Math.max(largest, Math.abs(gain[column]));
    }
    return tableau.solve(NO_GAIN * largest, Integer.MAX_VALUE);
  }
}
