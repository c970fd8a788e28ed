package io.github.fairdro.audit.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Criterion;
import io.github.fairdro.problem.Flips;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Under flips the audit solves only the pairs of groups that may have the widest gap. */
class WidestGapTest {
  private static Adversary adversary(Random random, int groups, double weight, RowLoss loss) {
    int size = 2 * groups + random.nextInt(40);
    byte[] cells = new byte[size];
    for (int row = 0; row < size; row++) {
      cells[row] = (byte) (row < 2 * groups ? row : random.nextInt(2 * groups));
    }
    double[] weights = random.doubles(random.nextBoolean() ? size : 0, 0.1, 3).toArray();
    Rows rows = new Rows(1, groups, random.doubles(size, -1, 1).toArray(), cells, weights);
    double share = Math.pow(10, -3 * random.nextDouble());
    Flips flips = new Flips(share, 0.3 * random.nextDouble(), 0.1 * random.nextDouble());
    Ambiguity ambiguity = Ambiguity.DEFAULT.withRadius(0.2).withFlips(flips);
    double[] w = {weight};
    ScoreRange range = new LinearRange(rows, w, rows.scores(w, 0.3), ambiguity);
    return Adversary.of(ambiguity, rows, range, loss);
  }

  @Property(tries = 300, seed = "1")
  void isTheLargestOfAllPairsAndNoPairIsAboveItsCeiling(@ForAll long seed) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    int groups = 2 + random.nextInt(4);
    Criterion criterion = List.of(Criterion.values()).get(random.nextInt(4));
    RowLoss loss = random.nextBoolean() ? new RowLoss.ZeroOneLoss() : new RowLoss.MarginLoss(0.1);
    Adversary adversary = adversary(random, groups, 1, loss);
    double largest = Double.NEGATIVE_INFINITY;
    for (Comparison pair : Comparison.all(criterion, groups)) {
      double gap = adversary.worstGap(pair);
      assertThat(gap).isLessThanOrEqualTo(adversary.ceiling(pair) + Adversary.GAP_ROUNDING);
      largest = Math.max(largest, gap);
    }
    assertThat(adversary.worstUnfairness(criterion, groups)).isCloseTo(largest, within(2e-15));
  }

  /** This is the classifier of a fit that had no time, so its audit must not solve 8,064 pairs. */
  @Test
  void everyCeilingOfAConstantClassifierIsItsGap() {
    Adversary adversary = adversary(new Random(1), 64, 0, new RowLoss.ZeroOneLoss());
    assertThat(Comparison.all(Criterion.EQUALIZED_ODDS, 64).stream().map(adversary::ceiling))
        .allSatisfy(ceiling -> assertThat(ceiling).isCloseTo(0, within(Adversary.GAP_ROUNDING)));
  }
}
