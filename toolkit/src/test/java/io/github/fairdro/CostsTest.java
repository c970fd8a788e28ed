package io.github.fairdro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.github.fairdro.data.FairData;
import io.github.fairdro.data.Generators;
import io.github.fairdro.problem.Criterion;
import io.github.fairdro.problem.Norm;
import io.github.fairdro.problem.Solution;
import io.github.fairdro.problem.Status;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CostsTest {
  /** The two rows at 1 have opposite labels, so one of them is an error. */
  private static final FairData TIED =
      FairData.of(
          new double[][] {{0}, {0}, {1}, {1}, {2}, {2}},
          new int[] {0, 1, 0, 1, 0, 1},
          new int[] {-1, -1, -1, 1, 1, 1});

  /** 2% of group 0 and 6% of group 1 are positive, and the second feature is the group. */
  private static FairData rarePositives() {
    Random random = new Random(1);
    double[][] x = new double[4_000][];
    int[] groups = new int[x.length];
    int[] labels = new int[x.length];
    for (int i = 0; i < x.length; i++) {
      groups[i] = i % 2;
      labels[i] = random.nextDouble() < (groups[i] == 0 ? 0.02 : 0.06) ? 1 : -1;
      x[i] = new double[] {random.nextGaussian() + labels[i], groups[i]};
    }
    return FairData.of(x, groups, labels);
  }

  private static long found(FairClassifier model, FairData data) {
    int[] predictions = model.predict(data);
    return IntStream.range(0, data.size())
        .filter(i -> data.label(i) > 0 && predictions[i] > 0)
        .count();
  }

  @Test
  void theCheaperErrorIsMade() {
    EpsTrainer free = FairDRO.eps().unconstrained();
    FairClassifier lenient = free.costs(1, 4).fit(TIED);
    FairClassifier strict = free.costs(10, 2).fit(TIED);
    assertThat(lenient.predict(TIED)).containsExactly(-1, -1, 1, 1, 1, 1);
    assertThat(lenient.solution().objective()).isEqualTo(0.25 / 6);
    assertThat(strict.predict(TIED)).containsExactly(-1, -1, -1, -1, 1, 1);
    assertThat(strict.solution().objective()).isEqualTo(0.2 / 6);
    assertThat(strict.certificate().worstError()).isEqualTo(1.0 / 6);
  }

  /** With row weights in place of costs, the gap on the rows as they are is far above η. */
  @Test
  void rarePositivesAreFoundAndTheCertificateStaysAboutTheRealRows() {
    FairData data = rarePositives();
    EpsTrainer trainer =
        FairDRO.eps().criterion(Criterion.DEMOGRAPHIC_PARITY).eta(0.05).radius(0.01).effort(0.1);
    FairClassifier model = trainer.costs(1, 24).fit(data);
    assertThat(found(model, data)).isGreaterThan(2 * found(trainer.fit(data), data));
    assertThat(model.certificate().worstUnfairness())
        .isBetween(model.evaluate(data).unfairness(), 0.05);
    assertThat(model.certificate()).usingRecursiveComparison().isEqualTo(model.audit().on(data));
  }

  /** Weighting a label changes no true-positive rate, so here the two problems are the same. */
  @Test
  void underEqualOpportunityCostsAreRowWeightsByLabel() {
    FairData data = Generators.zafar(200, 3, 1);
    double[] weights =
        IntStream.range(0, 200).mapToDouble(i -> data.label(i) > 0 ? 1 : 0.2).toArray();
    double meanWeight = IntStream.range(0, 200).mapToDouble(i -> weights[i]).sum() / 200;
    FairClassifier model = FairDRO.eps().costs(1, 5).fit(data);
    assertThat(model.solution().status()).isEqualTo(Status.OPTIMAL);
    assertThat(model.solution().objective())
        .isCloseTo(
            meanWeight * FairDRO.eps().fit(data.withWeights(weights)).solution().objective(),
            within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "0.1, 0", "0, 0.05"})
  void bothEnginesReachTheSameOptimum(double gamma, double delta) {
    EpsTrainer plain = FairDRO.eps().unconstrained().radius(0.1).costs(1, 4).marginals(delta);
    EpsTrainer trainer = gamma > 0 ? plain.flips(gamma, 0.05, 0.05) : plain;
    FairClassifier literal = trainer.engine(Engine.LITERAL).fit(TIED);
    assertThat(literal.predict(TIED)).containsExactly(-1, -1, 1, 1, 1, 1);
    assertThat(literal.solution().objective())
        .isCloseTo(trainer.fit(TIED).solution().objective(), within(1e-12));
  }

  /** ojAlgo's classifier, from the paper's own program, must meet the convex engine's bound. */
  @ParameterizedTest
  @CsvSource({"1, 3, 0, LINF", "2, 1, 0, L1", "1, 2, 0.05, LINF", "1.5, 1, 0.05, L1"})
  void bothEnginesReachTheSameHingeOptimum(
      double falsePositive, double falseNegative, double gamma, Norm norm) {
    FairData data = Generators.zafar(30, 2, 1);
    HingeTrainer trusting = FairDRO.hinge().zeta(1.4).norm(norm);
    HingeTrainer equal = gamma > 0 ? trusting.flips(gamma, 0.02, 0.01) : trusting;
    HingeTrainer trainer = equal.costs(falsePositive, falseNegative);
    FairClassifier fast = trainer.fit(data);
    Solution literal = trainer.engine(Engine.LITERAL).fit(data).solution();
    assertThat(fast.solution().status()).isEqualTo(Status.OPTIMAL);
    assertThat(fast.solution().objective()).isCloseTo(literal.objective(), within(1e-7));
    assertThat(fast.solution().objective()).isLessThan(equal.fit(data).solution().objective());
    assertThat(fast.weights()[0]).isNotZero();
  }

  @Test
  void hingeCostsAreRowWeightsByLabelAlongAPath() {
    FairData data = rarePositives();
    double[] weights =
        IntStream.range(0, data.size()).mapToDouble(i -> data.label(i) > 0 ? 1 : 0.05).toArray();
    double meanWeight = Arrays.stream(weights).average().orElseThrow();
    double[] radii = {0, 0.01, 0.05};
    List<FairClassifier> path = FairDRO.hinge().costs(1, 20).path(data, radii);
    for (int k = 0; k < radii.length; k++) {
      Solution weighted =
          FairDRO.hinge().radius(radii[k]).fit(data.withWeights(weights)).solution();
      assertThat(path.get(k).solution().objective())
          .isCloseTo(meanWeight * weighted.objective(), within(1e-8));
      assertThat(found(path.get(k), data)).isPositive();
    }
    assertThat(found(FairDRO.hinge().fit(data), data)).isZero();
  }

  @Test
  void equalCostsChangeNothing() {
    FairData data = Generators.zafar(200, 3, 1);
    assertThat(FairDRO.eps().costs(7, 7).fit(data).weights())
        .isEqualTo(FairDRO.eps().fit(data).weights());
  }

  @Test
  void costsArePrintedAndSaved(@TempDir Path folder) {
    Path file = folder.resolve("model.json");
    FairDRO.eps().costs(1, 24).fit(TIED).save(file);
    FairClassifier model = FairClassifier.load(file);
    assertThat(model.parameters())
        .containsEntry("falsePositiveCost", 1.0)
        .containsEntry("falseNegativeCost", 24.0);
    assertThat(model.toString()).contains("cost of a false negative = 24");
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "1, -1", "-1, -1", "NaN, 1", "1, Infinity", "Infinity, Infinity", "1, 1.1e6"})
  void refusesCostsThatAreNotPositiveFiniteAndComparable(
      double falsePositive, double falseNegative) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> FairDRO.hinge().costs(falsePositive, falseNegative))
        .withMessageContaining("two finite numbers above 0");
  }
}
