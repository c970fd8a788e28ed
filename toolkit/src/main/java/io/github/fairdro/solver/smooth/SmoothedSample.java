package io.github.fairdro.solver.smooth;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Stratum;
import io.github.fairdro.solver.algebra.Vectors;
import java.util.Arrays;

/**
 * An estimate of the population, in which each fitting row is partly positive and partly negative.
 * Where a cell has few rows, the fitted probabilities let its group's other rows stand in for them.
 * Each cell keeps the share that it has in the whole sample.
 */
public final class SmoothedSample {
  /** A cell with this many rows is described half by them, and half by the probabilities. */
  private static final double HALF_TRUSTED_ROWS = 120;

  /** Fitted probabilities share their errors, so they are worth no more than this many rows. */
  private static final double BORROWED_ROWS = 15;

  private final Rows rows;
  private final double[] positive;
  private final double[] negative;

  /** Smooths the rows by their log-odds of being positive in the whole sample. */
  public SmoothedSample(FittingRows fitting, double[] logOdds) {
    rows = fitting.rows();
    int n = rows.size();
    int[] counts = new int[rows.cellCount()];
    double[] shares = new double[rows.cellCount()];
    for (int row = 0; row < n; row++) {
      counts[rows.cell(row)]++;
      shares[rows.cell(row)] += fitting.mass(row);
    }
    double total = Arrays.stream(shares).sum();
    Arrays.setAll(shares, cell -> shares[cell] / total);
    double[][] masses = new double[2][n];
    double[] sums = new double[rows.cellCount()];
    for (int row = 0; row < n; row++) {
      double fitted = LogisticFit.sigmoid(logOdds[row] + fitting.offset(row));
      for (int side = 0; side < 2; side++) {
        int cell = Rows.cellOf(rows.group(row), side);
        double trust = counts[cell] / (counts[cell] + HALF_TRUSTED_ROWS);
        double membership =
            trust * (rows.cell(row) == cell ? 1 : 0)
                + (1 - trust) * (side == 1 ? fitted : 1 - fitted);
        masses[side][row] = rows.weight(row) / rows.totalWeight() * membership;
        sums[cell] += masses[side][row];
      }
    }
    for (int row = 0; row < n; row++) {
      for (int side = 0; side < 2; side++) {
        int cell = Rows.cellOf(rows.group(row), side);
        masses[side][row] *= sums[cell] > 0 ? shares[cell] / sums[cell] : 0;
      }
    }
    negative = masses[0];
    positive = masses[1];
  }

  public Rows rows() {
    return rows;
  }

  /** Returns the share of the population that a row stands for within a stratum. */
  public double mass(int row, Stratum stratum) {
    return switch (stratum) {
      case POSITIVES -> positive[row];
      case NEGATIVES -> negative[row];
      case ALL -> positive[row] + negative[row];
    };
  }

  /** Returns each row's share of a stratum. */
  public double[] pooledShares(Stratum stratum) {
    double[] masses = new double[rows.size()];
    Arrays.setAll(masses, row -> mass(row, stratum));
    return Vectors.times(1 / Math.max(Double.MIN_NORMAL, Arrays.stream(masses).sum()), masses);
  }

  /** Returns each row's share of its own group's stratum. */
  public double[] shares(Stratum stratum) {
    double[] sums = new double[rows.groupCount()];
    for (int row = 0; row < rows.size(); row++) {
      sums[rows.group(row)] += mass(row, stratum);
    }
    double[] shares = new double[rows.size()];
    Arrays.setAll(
        shares, row -> sums[rows.group(row)] > 0 ? mass(row, stratum) / sums[rows.group(row)] : 0);
    return shares;
  }

  /** Returns, by group, how many equal rows would estimate a rate in a stratum as well (Kish). */
  public double[] effectiveRows(Stratum stratum) {
    double[] shares = shares(stratum);
    double[] squares = new double[rows.groupCount()];
    for (int row = 0; row < shares.length; row++) {
      squares[rows.group(row)] += shares[row] * shares[row];
    }
    double[] counts = new double[squares.length];
    for (int row = 0; row < shares.length; row++) {
      counts[rows.group(row)] += stratum.includes(rows.label(row)) ? 1 : 0;
    }
    Arrays.setAll(counts, g -> Math.max(1, Math.min(1 / squares[g], counts[g] + BORROWED_ROWS)));
    return counts;
  }

  /** Returns the mean and the deviation of some values in the population. */
  public double[] meanAndDeviation(double[] values) {
    double mean = 0;
    for (int row = 0; row < values.length; row++) {
      mean += mass(row, Stratum.ALL) * values[row];
    }
    double variance = 0;
    for (int row = 0; row < values.length; row++) {
      variance += mass(row, Stratum.ALL) * (values[row] - mean) * (values[row] - mean);
    }
    return new double[] {mean, Math.sqrt(variance)};
  }
}
