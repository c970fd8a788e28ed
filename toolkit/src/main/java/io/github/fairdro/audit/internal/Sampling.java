package io.github.fairdro.audit.internal;

import io.github.fairdro.data.FairData;
import io.github.fairdro.data.internal.CentredRows;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.data.internal.Words;
import io.github.fairdro.data.internal.encoding.Fingerprint;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What the rows behind a guarantee show of how they were drawn.
 *
 * @param rowsDropped whether loading left rows out, so that the rest stand for fewer people
 * @param warnings the signs that the rows are not independent draws
 */
public record Sampling(boolean rowsDropped, List<String> warnings) {
  /** Fewer copies than this share of the rows hardly change a test's level. */
  private static final double FEW_COPIES = 0.05;

  /** Columns go together, which makes equal rows commoner than independence would: this much. */
  private static final double DEPENDENCE = 20;

  /** The chance of two equal rows is judged by this many of the most varied features. */
  private static final int FEATURES_JUDGED = 3;

  private static final int ROWS_JUDGED = 2000;

  public Sampling {
    warnings = List.copyOf(warnings);
  }

  /** Examines unweighted rows. */
  public static Sampling of(FairData data) {
    Rows rows = data.rows();
    Long2IntOpenHashMap seen = new Long2IntOpenHashMap(rows.size());
    CentredRows entries = CentredRows.atZero(rows);
    double equalPairs = 0;
    for (int row = 0; row < rows.size(); row++) {
      equalPairs += seen.addTo(Fingerprint.ofRow(rows.cell(row), entries, row), 1);
    }
    return of(data.hasDroppedRows(), rows.size(), rows.size() - seen.size(), equalPairs, rows);
  }

  /**
   * Judges rows whose copies have been counted.
   *
   * @param copies how many of them repeat another
   * @param equalPairs how many pairs of them are equal
   * @param some those rows, or a random part of them
   */
  public static Sampling of(
      boolean rowsDropped, int size, long copies, double equalPairs, Rows some) {
    Sampling sampling = new Sampling(rowsDropped, List.of());
    if (copies <= FEW_COPIES * size
        || equalPairs <= DEPENDENCE * chanceOfEqualRows(some) * pairs(size)) {
      return sampling;
    }
    return sampling.with(
        Words.format(
            "%,d of the %,d rows repeat another row exactly, more than chance explains. If they are"
                + " copies, as after oversampling, this guarantee is not valid. Give each person"
                + " once, and use costs(falsePositive, falseNegative) for a rare label.",
            copies, size));
  }

  /** Returns this with one more warning, which comes first. */
  public Sampling with(String warning) {
    List<String> all = new ArrayList<>(List.of(warning));
    all.addAll(warnings);
    return new Sampling(rowsDropped, all);
  }

  private static double chanceOfEqualRows(Rows rows) {
    Rows first = rows.select(IntStream.range(0, Math.min(ROWS_JUDGED, rows.size())).toArray());
    return IntStream.range(0, first.featureCount())
        .mapToDouble(feature -> chanceOfEqualValues(first, feature))
        .sorted()
        .limit(FEATURES_JUDGED)
        .reduce(1, (a, b) -> a * b);
  }

  private static double chanceOfEqualValues(Rows rows, int feature) {
    double[] values = rows.matrix().column(feature).clone();
    Arrays.sort(values);
    double equalPairs = 0;
    for (int k = 1, run = 0; k < values.length; k++) {
      run = values[k] == values[k - 1] ? run + 1 : 0;
      equalPairs += run;
    }
    return equalPairs / pairs(values.length);
  }

  private static double pairs(int count) {
    return count * (count - 1.0) / 2;
  }
}
