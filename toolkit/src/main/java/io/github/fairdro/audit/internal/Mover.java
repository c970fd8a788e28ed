package io.github.fairdro.audit.internal;

import io.github.fairdro.audit.ChiSquare;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.data.internal.Tally;
import io.github.fairdro.problem.Ambiguity;
import java.util.Arrays;

/**
 * The adversary when groups and labels are trusted. Each row moves within its own small ball, so
 * sums by cell hold the whole worst case; with δ > 0 the cells are also reweighted.
 */
final class Mover implements Adversary {
  private final Rows rows;
  private final double delta;
  private final Tally high;
  private final Tally low;
  private final Tally miss;

  Mover(Ambiguity ambiguity, Rows rows, double[] scores, double sensitivity, Gauge gauge) {
    this.rows = rows;
    this.delta = ambiguity.marginals();
    high = new Tally(rows.cellCount());
    low = new Tally(rows.cellCount());
    miss = new Tally(rows.cellCount());
    double[] reach = new double[rows.cellCount()];
    Arrays.setAll(
        reach, c -> sensitivity * ambiguity.radius(Rows.groupOfCell(c), Rows.labelOfCell(c)));
    for (int row = 0; row < scores.length; row++) {
      int cell = rows.cell(row);
      double weight = rows.weight(row);
      high.add(cell, weight * gauge.high(scores[row] + reach[cell]));
      low.add(cell, weight * gauge.low(scores[row] - reach[cell]));
      miss.add(cell, weight * gauge.miss(scores[row] - reach[cell]));
    }
  }

  @Override
  public double worstLoss() {
    if (delta > 0) {
      return worstShares().value();
    }
    double sum = 0;
    for (int cell = 0; cell < rows.cellCount(); cell++) {
      sum += loss(cell);
    }
    return sum / rows.totalWeight();
  }

  @Override
  public double worstGap(Comparison comparison) {
    return comparison.gap(rows, high::sum, low::sum);
  }

  @Override
  public void placeForLoss(Destinations destinations) {
    double[] factors = new double[rows.cellCount()];
    double[] shares = worstShares().shares();
    Arrays.setAll(factors, c -> delta > 0 && share(c) > 0 ? shares[c] / share(c) : 1);
    for (int row = 0; row < rows.size(); row++) {
      destinations.accept(row, rows.cell(row), rows.weight(row) * factors[rows.cell(row)]);
    }
  }

  @Override
  public void placeForGap(Comparison comparison, Destinations destinations) {
    for (int row = 0; row < rows.size(); row++) {
      destinations.accept(row, rows.cell(row), rows.weight(row));
    }
  }

  private ChiSquare worstShares() {
    double[] shares = new double[rows.cellCount()];
    double[] rates = new double[rows.cellCount()];
    Arrays.setAll(shares, this::share);
    Arrays.setAll(rates, cell -> shares[cell] > 0 ? loss(cell) / rows.cellWeight(cell) : 0);
    return ChiSquare.worstCase(shares, rates, delta);
  }

  private double share(int cell) {
    return rows.cellWeight(cell) / rows.totalWeight();
  }

  private double loss(int cell) {
    return Rows.labelOfCell(cell) > 0 ? miss.sum(cell) : high.sum(cell);
  }
}
