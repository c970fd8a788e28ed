package io.github.fairdro.solver.smooth;

import io.github.fairdro.audit.internal.BandedRows;
import io.github.fairdro.audit.internal.BandedRows.BandedColumn;
import io.github.fairdro.data.internal.encoding.ColumnCode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The functions that one scorecard column's points are made of. A number with bands has a trend and
 * one step for each cut, so that shrinking the steps leaves a smooth rise. They are 0 on the
 * commonest band, which keeps the design matrix sparse.
 */
final class ColumnEffects {
  /**
   * A column of the design matrix: byLevel(the row's band or category) + slope · (its value).
   *
   * @param exposure how far the adversary can move it in one direction, on average over the rows
   */
  record Effect(IntToDoubleFunction byLevel, double slope, double exposure) {}

  /** A step is expected to be about this much of a category's effect, or a trend's. */
  private static final double STEP = 0.25;

  /** A step of fewer points changes the odds by less than 7%, and is not worth a line. */
  private static final double SMALLEST_STEP = 5;

  private static final MathContext SLOPE_DIGITS = new MathContext(3);

  final BandedColumn column;
  final List<Effect> effects = new ArrayList<>();
  private final ColumnShape shape;
  private final int missing;

  /** Each level's share of the fitting rows, in the whole sample's terms. */
  private final double[] shares;

  private double meanValue;

  /** Takes each fitting row's share of the sample, and how far the column's values may move. */
  ColumnEffects(BandedColumn column, ColumnShape shape, double[] rowShares, double reach) {
    this.column = column;
    this.shape = shape;
    missing = column.missingLevel();
    shares = new double[missing + 1];
    for (int row = 0; row < column.levels().length; row++) {
      if (column.levels()[row] != BandedRows.NONE) {
        shares[column.levels()[row]] += rowShares[row];
      }
    }
    if (column.code() instanceof ColumnCode.Steps steps) {
      addNumeric(steps, reach);
    }
    for (int level = column.values().length > 0 ? missing : 0; level <= missing; level++) {
      int own = level;
      if (shares[own] > 0) {
        effects.add(new Effect(other -> other == own ? 1 : 0, 0, 0));
      }
    }
  }

  private void addNumeric(ColumnCode.Steps steps, double reach) {
    BandPositions bands = BandPositions.of(column.values(), column.levels(), missing);
    meanValue = bands.mean();
    double slope = 1 / bands.deviation();
    if (!Double.isFinite(slope)) {
      return;
    }
    if (shape.linear()) {
      effects.add(
          new Effect(level -> level == missing ? 0 : -slope * meanValue, slope, reach * slope));
      return;
    }
    int commonest =
        IntStream.range(0, missing)
            .reduce((best, k) -> shares[k] > shares[best] ? k : best)
            .orElseThrow();
    double[] positions = bands.standardised();
    double[] exposed = sharesWithinReach(steps.cutArray(), reach);
    double trendExposure = 0;
    for (int cut = 0; cut < exposed.length; cut++) {
      int first = cut + 1;
      int base = commonest >= first ? 1 : 0;
      effects.add(
          new Effect(
              level -> level == missing ? 0 : STEP * ((level >= first ? 1 : 0) - base),
              0,
              STEP * exposed[cut] / 2));
      trendExposure += (positions[first] - positions[cut]) * exposed[cut] / 2;
    }
    if (exposed.length > 0) {
      effects.add(
          new Effect(
              level -> level == missing ? 0 : positions[level] - positions[commonest],
              0,
              trendExposure));
    }
  }

  /** Returns, for each cut, the share of the rows that can cross it. */
  private double[] sharesWithinReach(double[] cuts, double reach) {
    double[] crossing = new double[cuts.length];
    double[] values = column.values();
    for (int row = 0; row < values.length && reach > 0; row++) {
      int last =
          column.levels()[row] == missing ? 0 : ColumnCode.Steps.bandOf(cuts, values[row] + reach);
      for (int cut = ColumnCode.Steps.bandOf(cuts, values[row] - reach); cut < last; cut++) {
        crossing[cut] += 1.0 / values.length;
      }
    }
    return crossing;
  }

  /**
   * Writes the column's weights: whole points that have its shape, and are 0 for the average row
   * and for a level that no fitting row has.
   *
   * @param amounts the points for a unit of each effect
   * @return the points that were taken off every row to centre them
   */
  double write(double[] amounts, double[] weights) {
    double[] points = new double[missing + 1];
    double slope = 0;
    for (int k = 0; k < amounts.length; k++) {
      Effect effect = effects.get(k);
      slope += amounts[k] * effect.slope;
      for (int level = 0; amounts[k] != 0 && effect.slope == 0 && level <= missing; level++) {
        points[level] += amounts[k] * effect.byLevel.applyAsDouble(level);
      }
    }
    boolean numeric = column.values().length > 0;
    if (numeric) {
      double[] bandShares =
          Arrays.stream(shares, 0, missing).map(share -> share + Double.MIN_NORMAL).toArray();
      points = shape.nearestSteps(points, bandShares);
      poolSmallSteps(points, bandShares);
      slope =
          Double.isFinite(slope)
              ? BigDecimal.valueOf(shape.nearestSlope(slope)).round(SLOPE_DIGITS).doubleValue()
              : 0;
      weights[column.start()] = slope;
    }
    double mean = 0;
    for (int level = 0; level <= missing; level++) {
      mean += shares[level] * points[level];
    }
    for (int level = 0; level <= missing; level++) {
      boolean band = numeric && level < missing;
      weights[column.firstLevel() + level] =
          band || shares[level] > 0
              ? Math.rint(points[level] - mean - (band ? slope * meanValue : 0)) + 0.0
              : 0;
    }
    return mean;
  }

  /** Gives each run of bands that are only small steps apart its mean, which keeps their order. */
  private static void poolSmallSteps(double[] points, double[] bandShares) {
    double total = bandShares[0];
    for (int first = 0, band = 1; band < bandShares.length; band++) {
      if (Math.abs(points[band] - points[first]) < SMALLEST_STEP) {
        total += bandShares[band];
        double mean = points[first] + (points[band] - points[first]) * (bandShares[band] / total);
        double low = Math.min(points[first], points[band]);
        double high = Math.max(points[first], points[band]);
        Arrays.fill(points, first, band + 1, Math.max(low, Math.min(high, mean)));
      } else {
        first = band;
        total = bandShares[band];
      }
    }
  }
}
