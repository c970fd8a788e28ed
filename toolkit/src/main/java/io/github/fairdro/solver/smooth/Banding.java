package io.github.fairdro.solver.smooth;

import io.github.fairdro.data.internal.encoding.ColumnCode;
import io.github.fairdro.data.internal.encoding.ColumnValues;
import io.github.fairdro.solver.Controls;
import io.github.fairdro.solver.Workers;
import io.github.fairdro.solver.smooth.AdditiveFit.BinnedTerm;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Chooses a scorecard's bands. Each numeric column is cut finely, an additive model shows its
 * shape, and the fine bins are merged wherever a step earns too little.
 */
public final class Banding {
  /**
   * One column of the fitting rows.
   *
   * @param code a scorecard's code, so far without cuts
   * @param reach how far a number may move
   */
  public record UncutColumn(
      ColumnCode code, ColumnValues values, ColumnShape shape, double reach) {}

  private static final int FINE_BINS = 100;

  /** A linear column's bands only serve to show how the rows are distributed. */
  private static final int LINEAR_BINS = 10;

  /** A band must take this much off the mean squared error in log-odds of the rows in doubt. */
  private static final double PRICE = 0.001;

  /** The precision of the prior on the log-odds of a category, or of a missing value. */
  private static final double CATEGORY_RIDGE = 2;

  private final UncutColumn column;
  private final double[] cuts;
  private final BinnedTerm term;

  private Banding(UncutColumn column, int rows, boolean hurried) {
    this.column = column;
    int[] bins = new int[rows];
    if (column.values instanceof ColumnValues.Numbers numbers) {
      double[] values = numbers.values();
      cuts =
          hurried
              ? new double[0]
              : new CandidateCuts(values, column.reach)
                  .forBins(column.shape.linear() ? LINEAR_BINS : FINE_BINS);
      int missing = cuts.length + 1;
      Arrays.setAll(
          bins,
          row -> numbers.isMissing(row) ? missing : ColumnCode.Steps.bandOf(cuts, values[row]));
      double[] positions = BandPositions.of(values, bins, missing).standardised();
      term = new BinnedTerm(bins, missing + 1, (h, hy) -> smoothed(positions, h, hy));
    } else {
      ColumnValues.Categories categories = column.values.asCategories();
      int missing = categories.levels().size();
      cuts = new double[0];
      Arrays.setAll(bins, row -> categories.isMissing(row) ? missing : categories.codes()[row]);
      term = new BinnedTerm(bins, missing + 1, Banding::shrunk);
    }
  }

  /** Returns each column's code with its cuts. */
  public static List<ColumnCode> codes(
      List<UncutColumn> columns, int mostBands, FittingRows fitting, Controls controls) {
    Workers workers = new Workers(controls.threads());
    Banding[] all = new Banding[columns.size()];
    workers.run(
        all.length,
        k -> all[k] = new Banding(columns.get(k), fitting.rows().size(), controls.mustStop()));
    AdditiveFit.fit(Arrays.stream(all).map(banding -> banding.term).toList(), fitting, controls);
    ColumnCode[] codes = new ColumnCode[all.length];
    workers.run(all.length, k -> codes[k] = all[k].merged(controls.mustStop() ? 1 : mostBands));
    return List.of(codes);
  }

  private static double[] shrunk(double[] curvatures, double[] targets) {
    double[] values = new double[targets.length];
    Arrays.setAll(values, bin -> targets[bin] / (curvatures[bin] + CATEGORY_RIDGE));
    return values;
  }

  /** The last bin is for missing values. */
  private double[] smoothed(double[] positions, double[] curvatures, double[] targets) {
    double[] weights = Arrays.copyOf(curvatures, positions.length);
    double[] smooth =
        TrendSmoother.fit(
            positions, weights, Arrays.copyOf(targets, positions.length), column.shape.linear());
    double[] values = shrunk(curvatures, targets);
    System.arraycopy(column.shape.nearestSteps(smooth, weights), 0, values, 0, smooth.length);
    return values;
  }

  private ColumnCode merged(int mostBands) {
    if (!(column.code instanceof ColumnCode.Steps steps)) {
      return column.code;
    }
    IntStream kept = IntStream.rangeClosed(1, cuts.length);
    if (!column.shape.linear()) {
      double price = PRICE * Arrays.stream(term.curvatures).sum();
      kept =
          Arrays.stream(
              Segmentation.starts(
                  term.logOdds, Arrays.copyOf(term.curvatures, cuts.length + 1), price, mostBands));
    }
    return new ColumnCode.Steps(
        steps.column(),
        steps.mean(),
        steps.deviation(),
        kept.mapToObj(bin -> cuts[bin - 1]).toList());
  }
}
