package io.github.fairdro.audit.internal;

import io.github.fairdro.audit.Certificate;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Criterion;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** The gaps and the accuracy that a column of scores would give at other thresholds. */
public final class ThresholdCurve {
  /** With more different scores than this, the thresholds are their percentiles. */
  private static final int STEPS = 100;

  private static final Ambiguity AS_OBSERVED = Ambiguity.DEFAULT.withRadius(0);

  private ThresholdCurve() {}

  /**
   * Returns a row for each threshold. Each data set's only feature is the score.
   *
   * @param chosen a threshold that must be among them
   */
  public static Table of(FairData decided, Optional<FairData> labelled, double chosen) {
    double[] thresholds = thresholds(decided.rows().x(), chosen);
    Table table = Table.create("By threshold", DoubleColumn.create("threshold", thresholds));
    addGap(table, binned(decided, thresholds), Criterion.DEMOGRAPHIC_PARITY);
    if (labelled.isPresent()) {
      FairData bins = binned(labelled.get(), thresholds);
      addGap(table, bins, Criterion.EQUAL_OPPORTUNITY);
      List<Certificate> figures = addGap(table, bins, Criterion.PREDICTIVE_EQUALITY);
      table.addColumns(
          DoubleColumn.create("accuracy", figures.stream().mapToDouble(c -> 1 - c.worstError())));
    }
    return table;
  }

  private static double[] thresholds(double[] scores, double chosen) {
    double[] sorted = Arrays.stream(scores).sorted().toArray();
    double[] different = Arrays.stream(sorted).distinct().limit(STEPS + 1).toArray();
    DoubleStream steps =
        different.length <= STEPS
            ? Arrays.stream(different)
            : IntStream.rangeClosed(0, STEPS)
                .mapToDouble(step -> sorted[(int) ((sorted.length - 1L) * step / STEPS)]);
    // Adding 0 turns −0 into 0.
    return DoubleStream.concat(steps, DoubleStream.of(chosen))
        .map(threshold -> threshold + 0.0)
        .sorted()
        .distinct()
        .toArray();
  }

  /**
   * Merges the rows of each cell that reach the same number of thresholds into one weighted row,
   * whose feature is that number. So the rows are read once, and not once for each threshold.
   */
  private static FairData binned(FairData data, double[] thresholds) {
    Rows rows = data.rows();
    int cellCount = rows.cellCount();
    double[] counts = new double[(thresholds.length + 1) * cellCount];
    for (int row = 0; row < rows.size(); row++) {
      int at = Arrays.binarySearch(thresholds, rows.x()[row] + 0.0);
      int reached = at >= 0 ? at + 1 : -at - 1;
      counts[reached * cellCount + rows.cell(row)]++;
    }
    double[] reached = new double[counts.length];
    byte[] cells = new byte[counts.length];
    for (int bin = 0; bin < counts.length; bin++) {
      reached[bin] = Math.floorDiv(bin, cellCount);
      cells[bin] = (byte) (bin % cellCount);
    }
    return data.withRows(new Rows(1, rows.groupCount(), reached, cells, counts));
  }

  private static List<Certificate> addGap(Table table, FairData bins, Criterion criterion) {
    List<Certificate> figures =
        IntStream.rangeClosed(1, table.rowCount())
            .mapToObj(needed -> Scored.of(bins, new LinearScorer(new double[] {1}, -needed)))
            .map(scored -> scored.certificate(AS_OBSERVED, criterion))
            .toList();
    table.addColumns(
        DoubleColumn.create(
            "gap in " + Figures.ratesOf(criterion),
            figures.stream().mapToDouble(Certificate::worstUnfairness)));
    return figures;
  }
}
