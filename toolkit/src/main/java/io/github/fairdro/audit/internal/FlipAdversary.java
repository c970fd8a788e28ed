package io.github.fairdro.audit.internal;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.data.internal.Tally;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Stratum;
import io.github.fairdro.problem.internal.ErrorCosts;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * The adversary when rows may change cell (section 5). It solves the transport problem whose dual
 * the engines and the paper's programs use, so an error in either shows as a disagreement.
 */
final class FlipAdversary implements Adversary {
  /** What a row adds to the adversary's objective in a cell, with this much radius left. */
  private interface Payoff {
    double of(int row, int cell, double radius);
  }

  /** One group of a comparison, with the direction in which its scores widen the gap. */
  private record Side(Stratum stratum, int group, int direction) {}

  /** A part below this share of a row's weight is only rounding. */
  private static final double NEGLIGIBLE_PART = 1e-9;

  private final Rows rows;
  private final ScoreRange range;
  private final RowLoss loss;
  private final double budget;
  private final int cells;

  /** The radius left after going from one cell to another; negative where a row cannot go. */
  private final double[][] radiusLeft;

  private final RowClasses classes;
  private final Map<Side, Double> sideCeilings = new HashMap<>();

  FlipAdversary(Ambiguity ambiguity, Rows rows, ScoreRange range, RowLoss loss) {
    this.rows = rows;
    this.range = range;
    this.loss = loss;
    budget = ambiguity.flips().share() * rows.totalWeight();
    cells = rows.cellCount();
    radiusLeft = new double[cells][cells];
    double[][] distinct = new double[cells][];
    for (int from = 0; from < cells; from++) {
      for (int to = 0; to < cells; to++) {
        radiusLeft[from][to] = CellRadii.left(ambiguity, from, to);
      }
      distinct[from] = Arrays.stream(radiusLeft[from]).filter(r -> r >= 0).distinct().toArray();
    }
    classes = new RowClasses(rows, range, distinct, loss);
  }

  @Override
  public double worstLoss(ErrorCosts costs) {
    Payoff cost =
        (row, cell, radius) -> costs.weight(Rows.labelOfCell(cell)) * loss(row, cell, radius);
    Tally sums = sums(transport(cost), cost);
    return Arrays.stream(sums.sums()).sum() / rows.totalWeight();
  }

  @Override
  public double worstGap(Comparison comparison) {
    if (weight(comparison, comparison.above()) == 0
        || weight(comparison, comparison.below()) == 0) {
      return Double.NaN;
    }
    Tally sums = sums(transportForGap(comparison), gapTerm(comparison));
    return comparison.gap(rows::cellWeight, sums::sum, sums::sum);
  }

  /**
   * Under a 0-1 loss, a group gains at most the rows that count for it and can come in from outside
   * its stratum. As much weight must leave, so they weigh at most half of the budget.
   */
  @Override
  public double ceiling(Comparison comparison) {
    if (loss instanceof RowLoss.HingeLoss) {
      return Double.POSITIVE_INFINITY;
    }
    return sideCeiling(comparison, 1) + sideCeiling(comparison, -1) - 1;
  }

  private double sideCeiling(Comparison comparison, int direction) {
    int group = direction > 0 ? comparison.above() : comparison.below();
    return sideCeilings.computeIfAbsent(
        new Side(comparison.stratum(), group, direction),
        side -> {
          Payoff term = gapTerm(comparison);
          Tally counting = new Tally(2);
          for (int source = 0; source < classes.count(); source++) {
            double most = 0;
            for (int cell = Rows.cellOf(group, -1); cell <= Rows.cellOf(group, 1); cell++) {
              most = Math.max(most, value(term, source, cell));
            }
            boolean inside = comparison.direction(rows.cell(classes.row(source))) == direction;
            counting.add(inside ? 0 : 1, most * classes.weight(source));
          }
          double most = counting.sum(0) + Math.min(budget / 2, counting.sum(1));
          double weight = weight(comparison, group);
          return Math.min(most, weight) / weight;
        });
  }

  @Override
  public void placeForLoss(Destinations destinations) {
    place(transport(this::loss), destinations);
  }

  @Override
  public void placeForGap(Comparison comparison, Destinations destinations) {
    place(transportForGap(comparison), destinations);
  }

  private double weight(Comparison comparison, int group) {
    return Comparison.sum(comparison.stratum(), group, rows::cellWeight);
  }

  private double loss(int row, int cell, double radius) {
    return Rows.labelOfCell(cell) > 0
        ? loss.miss(range.lowest(row, radius))
        : loss.high(range.highest(row, radius));
  }

  private Payoff gapTerm(Comparison comparison) {
    return (row, cell, radius) ->
        switch (comparison.direction(cell)) {
          case 1 -> loss.high(range.highest(row, radius));
          case -1 -> loss.low(range.lowest(row, radius));
          default -> 0;
        };
  }

  private double[] transportForGap(Comparison comparison) {
    Payoff term = gapTerm(comparison);
    double above = rows.totalWeight() / weight(comparison, comparison.above());
    double below = rows.totalWeight() / weight(comparison, comparison.below());
    return transport(
        (row, cell, radius) ->
            term.of(row, cell, radius) * (comparison.direction(cell) > 0 ? above : below));
  }

  /** Returns the weight that each source sends to each cell, at source · cells + cell. */
  private double[] transport(Payoff payoff) {
    int[] homes = new int[classes.count()];
    double[] weights = new double[classes.count()];
    double[] values = new double[Math.multiplyExact(classes.count(), cells)];
    for (int source = 0; source < homes.length; source++) {
      homes[source] = rows.cell(classes.row(source));
      weights[source] = classes.weight(source);
      for (int cell = 0; cell < cells; cell++) {
        values[source * cells + cell] = value(payoff, source, cell);
      }
    }
    return new Transport(cells, homes, weights, values).solve(budget);
  }

  private double value(Payoff payoff, int source, int cell) {
    int row = classes.row(source);
    double left = radiusLeft[rows.cell(row)][cell];
    return left < 0 ? Double.NEGATIVE_INFINITY : payoff.of(row, cell, left);
  }

  private Tally sums(double[] plan, Payoff payoff) {
    Tally sums = new Tally(cells);
    for (int at = 0; at < plan.length; at++) {
      if (plan[at] > 0) {
        sums.add(at % cells, plan[at] * value(payoff, at / cells, at % cells));
      }
    }
    return sums;
  }

  /** Hands out each source's flipped weight to its rows in order; the rest of a row stays home. */
  private void place(double[] plan, Destinations destinations) {
    for (int row = 0; row < rows.size(); row++) {
      double left = rows.weight(row);
      double negligible = NEGLIGIBLE_PART * left;
      for (int cell = 0; cell < cells; cell++) {
        int at = classes.of(row) * cells + cell;
        double sent = Math.min(left, plan[at]);
        if (cell != rows.cell(row) && sent > negligible) {
          destinations.accept(row, cell, sent);
          plan[at] -= sent;
          left -= sent;
        }
      }
      if (left > negligible) {
        destinations.accept(row, rows.cell(row), left);
      }
    }
  }
}
