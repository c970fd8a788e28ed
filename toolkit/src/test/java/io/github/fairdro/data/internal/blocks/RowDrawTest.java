package io.github.fairdro.data.internal.blocks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.fairdro.data.FairData;
import io.github.fairdro.data.Generators;
import io.github.fairdro.data.internal.encoding.ColumnValues;
import io.github.fairdro.data.internal.file.ValueType;
import io.github.fairdro.testing.ListedBlocks;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RowDrawTest {
  /** Draws independent rows whose one feature is a fair coin, so that nearly all are copies. */
  private static FairData coins(int rows, SplittableRandom random) {
    double[][] x = new double[rows][];
    Arrays.setAll(x, row -> new double[] {random.nextInt(2)});
    return FairData.of(x, random.ints(rows, 0, 2).toArray(), random.ints(rows, 0, 2).toArray());
  }

  private static RowDraw draw(FairData data, int blocks, int wanted, long seed) {
    return RowDraw.of(
        BlockTable.learn(new ListedBlocks(data, blocks, blocks), "1", ValueType.INTEGER),
        wanted,
        true,
        seed);
  }

  private static double[] values(RowDraw draw) {
    return ((ColumnValues.Numbers) draw.data().columns().get(0)).values();
  }

  /** Returns how many standard errors the share of heads lies from ½. */
  private static double standardised(double[] coins, int from, int to) {
    return (2 * Arrays.stream(coins, from, to).sum() - (to - from)) / Math.sqrt(to - from);
  }

  /**
   * Lots by value alone would give a variance of about a hundred. Streams that are the same in
   * every table would give one near 0, around a mean that is not 0.
   */
  @Test
  void underOneSeedTheHalvesOfASampleOfCopiesAreIndependentBinomials() {
    SplittableRandom random = new SplittableRandom(1);
    int tables = 400;
    double sum = 0;
    double squares = 0;
    double products = 0;
    for (int table = 0; table < tables; table++) {
      double[] coins = values(draw(coins(2_000, random), 3, 400, 1));
      double first = standardised(coins, 0, coins.length / 2);
      double second = standardised(coins, coins.length / 2, coins.length);
      sum += first + second;
      squares += first * first + second * second;
      products += first * second;
    }

    // Each limit is four standard errors.
    assertThat(sum / (2 * tables)).isCloseTo(0, within(0.14));
    assertThat(squares / (2 * tables)).isCloseTo(1, within(0.2));
    assertThat(products / tables).isCloseTo(0, within(0.2));
  }

  @Test
  void theSampleDependsOnTheSeedAndNotOnTheBlocks() {
    FairData data = Generators.zafar(3_000, 2, 1);

    double[] sample = values(draw(data, 1, 300, 1));

    assertThat(sample).hasSizeBetween(230, 370).isEqualTo(values(draw(data, 64, 300, 1)));
    assertThat(sample).isNotEqualTo(values(draw(data, 1, 300, 2)));
  }

  @Test
  void theWeightsAddUpToEachCellAndASmallCellIsTakenWhole() {
    double[][] x =
        IntStream.range(0, 5_000)
            .mapToObj(row -> new double[] {row % 1_000})
            .toArray(double[][]::new);
    int[] groups = IntStream.range(0, x.length).map(row -> row < 20 ? 1 : 0).toArray();
    FairData data =
        FairData.of(x, groups, IntStream.range(0, x.length).map(row -> row % 2).toArray());

    RowDraw draw = draw(data, 5, 400, 1);

    assertThat(draw.isWhole()).isFalse();
    assertThat(draw.data().count(1, 1)).isEqualTo(10);
    assertThat(draw.weighted(draw.data()).rows().cellWeight(0)).isCloseTo(2_490, within(1e-9));
    assertThat(draw.copies()).isEqualTo(5_000 - 1_020);
    assertThat(draw.equalPairs()).isEqualTo(980 * 10 + 20 * 6);
  }
}
