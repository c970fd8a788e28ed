package io.github.fairdro.audit.internal;

import io.github.fairdro.audit.internal.BandedRows.BandedColumn;
import io.github.fairdro.data.internal.Words;
import io.github.fairdro.data.internal.encoding.ColumnCode;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Norm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The range of a scorecard's score b + Σ f(x), for a function f of each column x. A number may move
 * by ρ · scale standard deviations. Under L∞ the columns move independently, so the highest score
 * is b + Σ (the largest f on x's interval), and the lowest likewise. Categories and missing values
 * do not move.
 */
public final class ScorecardRange implements ScoreRange {
  /** A numeric column whose points can change. It has a slope or steps, never both. */
  private static final class MovingColumn {
    final BandedColumn column;
    final double[] cuts;
    final double[] points;
    final double slope;

    /** How far its values move at the radius 1. */
    final double unit;

    MovingColumn(BandedColumn column, ColumnCode.Steps code, double[] weights, double scale) {
      this.column = column;
      cuts = code.cutArray();
      points = Arrays.copyOfRange(weights, column.firstLevel(), column.firstLevel() + code.bands());
      slope = weights[column.start()];
      unit = scale * code.deviation();
      if (slope != 0 && hasSteps()) {
        throw Words.refusal("Column %s has both a slope and steps.", Words.quote(code.column()));
      }
    }

    boolean hasSteps() {
      return Arrays.stream(points).anyMatch(value -> value != points[0]);
    }

    boolean isMissing(int row) {
      return column.levels()[row] == points.length;
    }

    /** Returns the band within reach whose points are highest (direction +1) or lowest (−1). */
    int extremeBand(int row, double reach, int direction) {
      int own = column.levels()[row];
      double value = column.values()[row];
      int best = own;
      for (int band = own + 1; band < points.length && value + reach >= cuts[band - 1]; band++) {
        best = direction * points[band] > direction * points[best] ? band : best;
      }
      for (int band = own - 1; band >= 0 && value - reach < cuts[band]; band--) {
        best = direction * points[band] > direction * points[best] ? band : best;
      }
      return best;
    }
  }

  private final BandedRows rows;
  private final double[] scores;
  private final MovingColumn[] moving;

  public ScorecardRange(BandedRows rows, double[] weights, double[] scores, Ambiguity ambiguity) {
    checkNorm(ambiguity.norm());
    this.rows = rows;
    this.scores = scores;
    List<MovingColumn> found = new ArrayList<>();
    double[] scales = ambiguity.featureScales().orElse(null);
    for (BandedColumn column : rows.columns()) {
      if (column.code() instanceof ColumnCode.Steps steps) {
        found.add(
            new MovingColumn(column, steps, weights, scales == null ? 1 : scales[column.start()]));
      } else if (scales != null
          && Arrays.stream(scales, column.start(), column.start() + column.code().width())
              .anyMatch(scale -> scale > 0)) {
        throw Words.refusal(
            "Column %s holds categories, which do not move in a scorecard's ball. Give it the scale 0.",
            Words.quote(column.code().column()));
      }
    }
    moving =
        found.stream()
            .filter(column -> column.unit > 0 && (column.slope != 0 || column.hasSteps()))
            .toArray(MovingColumn[]::new);
  }

  /** Refuses a norm that couples the columns, under which the worst case is a knapsack problem. */
  public static void checkNorm(Norm norm) {
    if (norm != Norm.LINF) {
      throw Words.refusal(
          "A scorecard cannot be combined with the norm %s: its worst case is exact only under"
              + " Norm.LINF, where each column moves by itself. Use that, or FairDRO.eps().",
          norm.name());
    }
  }

  @Override
  public double highest(int row, double radius) {
    return extreme(row, radius, 1);
  }

  @Override
  public double lowest(int row, double radius) {
    return extreme(row, radius, -1);
  }

  private double extreme(int row, double radius, int direction) {
    double score = scores[row];
    for (int k = 0; radius > 0 && k < moving.length; k++) {
      MovingColumn term = moving[k];
      if (term.isMissing(row)) {
        continue;
      }
      double reach = radius * term.unit;
      score +=
          term.slope != 0
              ? direction * Math.abs(term.slope) * reach
              : term.points[term.extremeBand(row, reach, direction)]
                  - term.points[term.column.levels()[row]];
    }
    return score;
  }

  @Override
  public double[] extremePoint(int row, double radius, int direction) {
    double[] point = rows.rows().features(row);
    for (MovingColumn term : moving) {
      if (term.isMissing(row)) {
        continue;
      }
      int own = term.column.levels()[row];
      double value = term.column.values()[row];
      double reach = radius * term.unit;
      int band = term.extremeBand(row, reach, direction);
      if (term.slope != 0) {
        value += direction * Math.signum(term.slope) * reach;
      } else if (band > own) {
        value = term.cuts[band - 1];
      } else if (band < own) {
        value = Math.max(value - reach, band == 0 ? -Double.MAX_VALUE : term.cuts[band - 1]);
      }
      point[term.column.start()] = value;
      point[term.column.firstLevel() + own] = 0;
      point[term.column.firstLevel() + ColumnCode.Steps.bandOf(term.cuts, value)] = 1;
    }
    return point;
  }
}
