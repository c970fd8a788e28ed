package io.github.fairdro.audit.internal;

import io.github.fairdro.audit.ChiSquare;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.internal.ErrorCosts;
import java.util.Arrays;

/**
 * The adversary when groups and labels are trusted, and only features move. With δ > 0 the cells
 * are also reweighted (Theorem B.1).
 */
final class FeatureAdversary implements Adversary {
  private final Rows rows;
  private final CellSums sums;
  private final double delta;

  FeatureAdversary(Rows rows, CellSums sums, double delta) {
    this.rows = rows;
    this.sums = sums;
    this.delta = delta;
  }

  @Override
  public double worstLoss(ErrorCosts costs) {
    if (delta > 0) {
      return worstShares(costs).value();
    }
    double sum = 0;
    for (int cell = 0; cell < rows.cellCount(); cell++) {
      sum += loss(cell, costs);
    }
    return sum / rows.totalWeight();
  }

  @Override
  public double worstGap(Comparison comparison) {
    return sums.gap(comparison);
  }

  @Override
  public void placeForLoss(Destinations destinations) {
    double[] factors = new double[rows.cellCount()];
    double[] shares = worstShares(ErrorCosts.EQUAL).shares();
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

  private ChiSquare worstShares(ErrorCosts costs) {
    double[] shares = new double[rows.cellCount()];
    double[] rates = new double[rows.cellCount()];
    Arrays.setAll(shares, this::share);
    Arrays.setAll(rates, cell -> shares[cell] > 0 ? loss(cell, costs) / rows.cellWeight(cell) : 0);
    return ChiSquare.worstCase(shares, rates, delta);
  }

  private double loss(int cell, ErrorCosts costs) {
    return costs.weight(Rows.labelOfCell(cell)) * sums.loss(cell);
  }

  private double share(int cell) {
    return rows.cellWeight(cell) / rows.totalWeight();
  }
}
