package io.github.fairdro.audit.internal;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.data.internal.Tally;
import io.github.fairdro.problem.Ambiguity;
import java.util.Arrays;

/**
 * The adversary when rows may change cell (section 5). It solves the transport problem whose dual
 * the engines and the paper's programs use, so an error in either shows as a disagreement.
 */
final class Flipper implements Adversary {
  /** What a score is worth once it stands in a cell and may still move by {@code reach}. */
  private interface Worth {
    double of(int cell, double score, double reach);
  }

  /** What is left of a lot, relative to a row's weight, when only rounding is left. */
  private static final double CRUMB = 1e-9;

  private final Rows rows;
  private final double[] scores;
  private final Gauge gauge;
  private final double budget;
  private final int cells;

  /** How far a score moves after going from one cell to another; NaN where it cannot go. */
  private final double[][] reach;

  private final Lots lots;

  Flipper(Ambiguity ambiguity, Rows rows, double[] scores, double sensitivity, Gauge gauge) {
    this.rows = rows;
    this.scores = scores;
    this.gauge = gauge;
    budget = ambiguity.flips().share() * rows.totalWeight();
    cells = rows.cellCount();
    reach = new double[cells][cells];
    double[][] distinct = new double[cells][];
    for (int from = 0; from < cells; from++) {
      for (int to = 0; to < cells; to++) {
        double left =
            ambiguity.radiusLeft(
                Rows.groupOfCell(from),
                Rows.labelOfCell(from),
                Rows.groupOfCell(to),
                Rows.labelOfCell(to));
        reach[from][to] = left < 0 ? Double.NaN : left * sensitivity;
      }
      distinct[from] = Arrays.stream(reach[from]).filter(r -> r >= 0).distinct().toArray();
    }
    lots = new Lots(rows, scores, distinct, gauge);
  }

  @Override
  public double worstLoss() {
    Tally sums = sums(transport(this::loss), this::loss);
    return Arrays.stream(sums.sums()).sum() / rows.totalWeight();
  }

  @Override
  public double worstGap(Comparison comparison) {
    if (comparison.weight(rows, comparison.above()) == 0
        || comparison.weight(rows, comparison.below()) == 0) {
      return Double.NaN;
    }
    Tally sums = sums(transportForGap(comparison), gapTerm(comparison));
    return comparison.gap(rows, sums::sum, sums::sum);
  }

  @Override
  public void placeForLoss(Destinations destinations) {
    place(transport(this::loss), destinations);
  }

  @Override
  public void placeForGap(Comparison comparison, Destinations destinations) {
    place(transportForGap(comparison), destinations);
  }

  private double loss(int cell, double score, double reach) {
    return gauge.loss(Rows.labelOfCell(cell), score, reach);
  }

  private Worth gapTerm(Comparison comparison) {
    return (cell, score, reach) ->
        switch (comparison.direction(cell)) {
          case 1 -> gauge.high(score + reach);
          case -1 -> gauge.low(score - reach);
          default -> 0;
        };
  }

  private double[] transportForGap(Comparison comparison) {
    Worth term = gapTerm(comparison);
    double above = rows.totalWeight() / comparison.weight(rows, comparison.above());
    double below = rows.totalWeight() / comparison.weight(rows, comparison.below());
    return transport(
        (cell, score, reach) ->
            term.of(cell, score, reach) * (comparison.direction(cell) > 0 ? above : below));
  }

  /** Returns the weight that each lot sends to each cell, at lot · cells + cell. */
  private double[] transport(Worth worth) {
    int[] homes = new int[lots.count()];
    double[] weights = new double[lots.count()];
    double[] values = new double[Math.multiplyExact(lots.count(), cells)];
    for (int lot = 0; lot < homes.length; lot++) {
      homes[lot] = rows.cell(lots.row(lot));
      weights[lot] = lots.weight(lot);
      for (int cell = 0; cell < cells; cell++) {
        values[lot * cells + cell] = value(worth, lot, cell);
      }
    }
    return new Transport(cells, homes, weights, values).solve(budget);
  }

  private double value(Worth worth, int lot, int cell) {
    int row = lots.row(lot);
    double left = reach[rows.cell(row)][cell];
    return Double.isNaN(left) ? Double.NEGATIVE_INFINITY : worth.of(cell, scores[row], left);
  }

  private Tally sums(double[] plan, Worth worth) {
    Tally sums = new Tally(cells);
    for (int at = 0; at < plan.length; at++) {
      if (plan[at] > 0) {
        sums.add(at % cells, plan[at] * value(worth, at / cells, at % cells));
      }
    }
    return sums;
  }

  /** Hands out each lot's flipped weight to its rows in order; the rest of a row stays home. */
  private void place(double[] plan, Destinations destinations) {
    for (int row = 0; row < rows.size(); row++) {
      double left = rows.weight(row);
      double crumb = CRUMB * left;
      for (int cell = 0; cell < cells; cell++) {
        int at = lots.of(row) * cells + cell;
        double sent = Math.min(left, plan[at]);
        if (cell != rows.cell(row) && sent > crumb) {
          destinations.accept(row, cell, sent);
          plan[at] -= sent;
          left -= sent;
        }
      }
      if (left > crumb) {
        destinations.accept(row, rows.cell(row), left);
      }
    }
  }
}
