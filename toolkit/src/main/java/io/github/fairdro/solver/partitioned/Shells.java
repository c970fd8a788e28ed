package io.github.fairdro.solver.partitioned;

import io.github.fairdro.audit.internal.CellSums;
import io.github.fairdro.audit.internal.RowLoss;
import io.github.fairdro.audit.internal.Scored;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.data.internal.blocks.BlockLayout;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * A rule that tells from a row alone whether it stays single, or with which others of its cell it
 * is merged. Rows in a band around the centre's kinks stay single. The others form shells on either
 * side, each twice as far out as the last.
 *
 * @param bandEnds by cell, the first bin of {@link KinkDistance} that is outside the band
 * @param rates by cell, the share of the band's rows that is kept
 * @param singling classifiers at which a row that has crossed a kink stays single too
 * @param cutting classifiers along whose kinks the shells are cut
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Shells(
    KinkDistance distance,
    Kinks centre,
    int[] bandEnds,
    double[] rates,
    List<Kinks> singling,
    List<Kinks> cutting)
    implements Serializable {
  private static final int OUTERMOST = 7;

  /**
   * What a pass finds of a classifier.
   *
   * @param histogram by cell, the number of rows in each bin of distance from its kinks
   * @param strays the rows outside the band that are on another side of a kink than at the centre
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record KinkSurvey(CellSums sums, long[][] histogram, long strays) implements Serializable {
    KinkSurvey merge(KinkSurvey other) {
      for (int cell = 0; cell < histogram.length; cell++) {
        for (int bin = 0; bin < KinkDistance.BINS; bin++) {
          histogram[cell][bin] += other.histogram[cell][bin];
        }
      }
      return new KinkSurvey(sums.merge(other.sums), histogram, strays + other.strays);
    }
  }

  /** Returns whether rows are left out, so that the rest are an estimate and no relaxation. */
  boolean thins() {
    return Arrays.stream(rates).anyMatch(rate -> rate < 1);
  }

  KinkSurvey survey(FairData data, Kinks found, BlockAudit audit) {
    Rows rows = data.rows();
    Scored scored = PartitionedRows.scored(data, found.plane());
    double[] central = centre.scores(rows);
    long[][] histogram = new long[rows.cellCount()][KinkDistance.BINS];
    long strays = 0;
    for (int row = 0; row < central.length; row++) {
      int cell = rows.cell(row);
      double score = scored.scores()[row];
      double[] features = rows.features(row);
      histogram[cell][distance.bin(features, found.distance(cell, score))]++;
      if (found.passed(cell, score) != centre.passed(cell, central[row])
          && distance.bin(features, centre.distance(cell, central[row])) >= bandEnds[cell]) {
        strays++;
      }
    }
    return new KinkSurvey(audit.sums(scored, new RowLoss.HingeLoss()), histogram, strays);
  }

  Condensed condense(Rows rows, int mostRows) {
    Condensed condensed = new Condensed(rows.featureCount(), rows.groupCount(), mostRows);
    double[] central = centre.scores(rows);
    boolean[] crossed = new boolean[rows.size()];
    for (Kinks other : singling) {
      double[] scores = other.scores(rows);
      for (int row = 0; row < scores.length; row++) {
        int cell = rows.cell(row);
        crossed[row] |= other.passed(cell, scores[row]) != centre.passed(cell, central[row]);
      }
    }
    long[] sides = new long[rows.size()];
    for (Kinks other : cutting) {
      double[] scores = other.scores(rows);
      Arrays.setAll(
          sides, row -> BlockLayout.mix(sides[row], other.passed(rows.cell(row), scores[row])));
    }
    for (int row = 0; row < central.length; row++) {
      int cell = rows.cell(row);
      double[] features = rows.features(row);
      int beyond = distance.bin(features, centre.distance(cell, central[row])) - bandEnds[cell];
      if (beyond < 0 || crossed[row]) {
        condensed.addSingle(cell, features, rates[cell]);
      } else {
        int shell = Math.min(OUTERMOST, beyond / KinkDistance.BINS_PER_DOUBLING);
        int side = 2 * centre.passed(cell, central[row]) + (central[row] > 0 ? 1 : 0);
        condensed.addToMean(
            cell, BlockLayout.mix(BlockLayout.mix(sides[row], side), shell), features);
      }
    }
    return condensed;
  }
}
