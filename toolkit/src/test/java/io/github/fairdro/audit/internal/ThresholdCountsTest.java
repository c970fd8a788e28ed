package io.github.fairdro.audit.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fairdro.data.FairData;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Criterion;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ThresholdCountsTest {
  @Test
  void theSumsAtEachThresholdAreThoseOfTheMovedClassifierEvenAtTies() {
    SplittableRandom random = new SplittableRandom(1);
    double[][] x = new double[300][];
    Arrays.setAll(x, row -> new double[] {random.nextInt(-12, 12) / 4.0});
    Rows rows =
        FairData.of(x, random.ints(x.length, 0, 3).toArray(), random.ints(x.length, 0, 2).toArray())
            .rows();
    Ambiguity ambiguity = Ambiguity.DEFAULT.withRadius(0.25).withRadius(1, 1, 0.5);
    double[] w = {1};
    double[] thresholds = {-9, -1, -0.25, 0, 0.5, 2.75};

    for (RowLoss loss : List.of(new RowLoss.ZeroOneLoss(), new RowLoss.MarginLoss(0.25))) {
      ScoreRange range = new LinearRange(rows, w, rows.scores(w, 0), ambiguity);
      List<CellSums> all = new ThresholdCounts(rows, range, ambiguity, loss, thresholds).sums();

      for (int k = 0; k < thresholds.length; k++) {
        CellSums moved =
            CellSums.of(
                rows,
                new LinearRange(rows, w, rows.scores(w, -thresholds[k]), ambiguity),
                ambiguity,
                loss);
        for (int cell = 0; cell < rows.cellCount(); cell++) {
          assertThat(all.get(k).loss(cell)).isEqualTo(moved.loss(cell));
        }
        for (Comparison comparison : Comparison.all(Criterion.EQUALIZED_ODDS, 3)) {
          assertThat(all.get(k).gap(comparison)).isEqualTo(moved.gap(comparison));
        }
      }
    }
  }
}
