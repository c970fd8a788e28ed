package io.github.fairdro.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.fairdro.data.FairData;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Criterion;
import io.github.fairdro.problem.Flips;
import io.github.fairdro.problem.Norm;
import io.github.fairdro.testing.Samples;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class WorstCaseTest {
  @Property(tries = 300, seed = "3")
  void liesInTheSetAndAttainsTheCertificate(@ForAll long seed) {
    Random random = new Random(seed);
    FairData data = Samples.data(random, 40, 3, 2 + random.nextInt(3));
    if (random.nextBoolean()) {
      data = data.withWeights(random.doubles(40, 0.1, 3).toArray());
    }
    Criterion criterion = Samples.oneOf(random, Criterion.values());
    Ambiguity set = Samples.ambiguity(random, 3, criterion);
    Audit audit =
        Audit.of(random.doubles(3, -1, 1).toArray(), 0.1).ambiguity(set).criterion(criterion);

    WorstCase error = audit.worstCaseForError(data);
    WorstCase gap = audit.worstCaseForGap(data);

    assertInSet(error, set);
    assertInSet(gap, set);
    assertThat(1 - audit.evaluate(error.data()).accuracy())
        .isCloseTo(audit.on(data).worstError(), within(1e-12));
    assertThat(audit.evaluate(gap.data()).unfairness())
        .isCloseTo(audit.on(data).worstUnfairness(), within(1e-12));
    assertThat(error.table().rowCount()).isEqualTo(error.moves().size());
  }

  private static void assertInSet(WorstCase worst, Ambiguity set) {
    FairData from = worst.original();
    FairData to = worst.data();
    double[] scales = set.featureScales().orElse(new double[] {1, 1, 1});
    double[] sent = new double[from.size()];
    double flipped = 0;
    for (int at = 0; at < to.size(); at++) {
      int row = worst.origin(at);
      double[] move = new double[3];
      for (int j = 0; j < 3; j++) {
        double difference = to.features(at)[j] - from.features(row)[j];
        move[j] = difference == 0 ? 0 : difference / scales[j];
      }
      double cost =
          (to.group(at) == from.group(row) ? 0 : set.flips().groupCost())
              + (to.label(at) == from.label(row) ? 0 : 2 * set.flips().labelCost());
      assertThat(set.norm().of(move) + cost)
          .isLessThanOrEqualTo(set.radius(from.group(row), from.label(row)) + 1e-12);
      flipped += cost > 0 ? to.weight(at) / from.rows().totalWeight() : 0;
      sent[row] += to.weight(at);
    }
    assertThat(flipped).isLessThanOrEqualTo(set.flips().share() + 1e-12);
    assertThat(worst.flippedShare()).isCloseTo(flipped, within(1e-12));
    assertThat(ChiSquare.divergence(shares(to.rows()), shares(from.rows())))
        .isLessThanOrEqualTo(set.marginals() * (1 + 1e-12) + 1e-24);
    for (int row = 0; set.marginals() == 0 && row < sent.length; row++) {
      assertThat(sent[row]).isCloseTo(from.weight(row), within(1e-12));
    }
  }

  private static double[] shares(Rows rows) {
    return IntStream.range(0, rows.cellCount())
        .mapToDouble(cell -> rows.cellWeight(cell) / rows.totalWeight())
        .toArray();
  }

  @Property(tries = 60, seed = "4")
  void noRandomMoveOrSwapOfCellsExceedsTheCertificate(@ForAll long seed) {
    Random random = new Random(seed);
    int n = 16;
    FairData data = Samples.data(random, n, 2, 2);
    Norm norm = Samples.oneOf(random, Norm.values());
    int swaps = random.nextInt(3);
    Ambiguity set =
        Ambiguity.DEFAULT
            .withRadius(0.5)
            .withNorm(norm)
            .withFlips(new Flips(2.0 * swaps / n, 0.1, 0.1));
    Audit audit = Audit.of(random.doubles(2, -1, 1).toArray(), 0).ambiguity(set);
    Certificate certificate = audit.on(data);

    for (int trial = 0; trial < 40; trial++) {
      int[] cellOf = IntStream.range(0, n).toArray();
      for (int swap = 0; swap < swaps; swap++) {
        int i = random.nextInt(n);
        int j = random.nextInt(n);
        int held = cellOf[i];
        cellOf[i] = cellOf[j];
        cellOf[j] = held;
      }
      int[] group = IntStream.of(cellOf).map(data::group).toArray();
      int[] label = IntStream.of(cellOf).map(data::label).toArray();
      double[][] x = new double[n][];
      for (int i = 0; i < n; i++) {
        double left =
            0.5 - (group[i] == data.group(i) ? 0 : 0.1) - (label[i] == data.label(i) ? 0 : 0.2);
        double[] move = random.doubles(2, -1, 1).toArray();
        x[i] = data.features(i);
        x[i][0] += left * move[0] / norm.of(move);
        x[i][1] += left * move[1] / norm.of(move);
      }
      Evaluation moved = audit.evaluate(FairData.of(x, group, label));
      assertThat(1 - moved.accuracy()).isLessThanOrEqualTo(certificate.worstError());
      assertThat(moved.unfairness()).isLessThanOrEqualTo(certificate.worstUnfairness() + 1e-15);
    }
  }
}
