package io.github.fairdro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.fairdro.baseline.Baselines;
import io.github.fairdro.data.FairData;
import io.github.fairdro.problem.Criterion;
import io.github.fairdro.problem.Norm;
import io.github.fairdro.problem.Solution;
import io.github.fairdro.problem.Status;
import io.github.fairdro.testing.Samples;
import java.util.Random;
import org.junit.jupiter.api.Test;

/**
 * At radius 0, an invertible change of columns leaves the optimum as it is. So neither fit's bound
 * may be above the other's objective, however badly conditioned the new columns are.
 */
class ConditionedFitsTest {
  private static final double GAP = 1e-7;

  /**
   * The same rows in two sets of columns. The values are whole numbers below 2⁵³ times powers of
   * two, so the change is exact in doubles.
   */
  private record Twins(FairData plain, FairData changed) {
    /** The columns (u, v, t) become (u, u + v, t) or (u, u + v, u − t), shifted and scaled. */
    static Twins of(Random random, int size, int mostDigits) {
      double spread = 16 * Math.pow(10, random.nextInt(6, mostDigits + 1));
      double offset = Math.rint(Math.min(4e15, spread * Math.pow(10, 3 * random.nextInt(4))));
      offset *= random.nextInt(2);
      double signal = Samples.oneOf(random, new Double[] {0.0, 0.1, 1.5});
      boolean threeAlike = random.nextInt(3) == 0;
      boolean sentinels = random.nextInt(4) == 0;
      double[] units = random.ints(3, -2, 3).mapToDouble(k -> Math.scalb(1.0, 15 * k)).toArray();
      double[][] plain = new double[size][];
      double[][] changed = new double[size][];
      int[] groups = new int[size];
      int[] labels = new int[size];
      for (int i = 0; i < size; i++) {
        groups[i] = i % 2;
        labels[i] = i < 4 ? i / 2 * 2 - 1 : random.nextBoolean() ? 1 : -1;
        double u = Math.rint(spread * random.nextGaussian());
        double v = Math.rint(16 * (random.nextGaussian() + signal * labels[i]));
        double t = Math.rint(16 * (random.nextGaussian() + 0.3 * labels[i] + 0.3 * groups[i]));
        // In a few rows, which any good classifier gets right, the two columns are far apart.
        v += sentinels && i % 20 == 7 ? labels[i] * spread : 0;
        plain[i] = new double[] {u, v, t};
        changed[i] = new double[] {u, u + v, threeAlike ? u - t : t};
        for (int j = 0; j < 3; j++) {
          changed[i][j] = units[j] * (changed[i][j] + offset);
        }
      }
      return new Twins(FairData.of(plain, groups, labels), FairData.of(changed, groups, labels));
    }

    /** Returns the solution in the changed columns, after it has compared the two. */
    Solution compare(HingeTrainer trainer, int seed) {
      Solution one = trainer.fit(plain).solution();
      Solution other = trainer.fit(changed).solution();
      assertThat(other.bound()).as("seed %d", seed).isLessThanOrEqualTo(one.objective() + GAP);
      assertThat(one.bound()).as("seed %d", seed).isLessThanOrEqualTo(other.objective() + GAP);
      return other;
    }

    /** The changed columns' scores are rounded coarsely, so only their bound is compared. */
    void compareBound(Trainer trainer, int seed) {
      assertThat(trainer.fit(changed).solution().bound())
          .as("seed %d, %s", seed, trainer)
          .isLessThanOrEqualTo(trainer.fit(plain).solution().objective() + GAP);
    }
  }

  private static Random seeded(int seed) {
    return new Random(seed * 0x9E3779B97F4A7C15L);
  }

  private static HingeTrainer anyHinge(Random random) {
    HingeTrainer trainer =
        FairDRO.hinge().radius(0).threads(1).criterion(Samples.oneOf(random, Criterion.values()));
    int kind = random.nextInt(4);
    return kind == 0 ? trainer.unconstrained() : trainer.zeta(kind == 1 ? 1 : 1.5 + kind);
  }

  @Test
  void noHingeBoundIsAboveTheObjectiveInOtherColumns() {
    int cases = 150;
    int close = 0;
    for (int seed = 0; seed < cases; seed++) {
      Random random = seeded(seed);
      Twins twins = Twins.of(random, seed % 5 == 0 ? 1_500 : 150, 13);
      Solution solution = twins.compare(anyHinge(random), seed);
      close += solution.objective() - solution.bound() < 0.01 ? 1 : 0;
    }
    assertThat(close).as("fits with a useful bound").isGreaterThan(cases * 3 / 4);
  }

  /** Few rows carry multipliers here, so they can look dependent by chance. */
  @Test
  void norIsOneOnAFewRows() {
    for (int seed = 0; seed < 700; seed++) {
      Random random = seeded(seed);
      Twins twins = Twins.of(random, 16, 13);
      twins.compare(anyHinge(random), seed);
    }
  }

  @Test
  void theLiteralEngineAndTheBaselinesClaimNoMore() {
    for (int seed = 0; seed < 30; seed++) {
      Random random = seeded(seed);
      Twins twins = Twins.of(random, 40, 13);
      twins.compareBound(anyHinge(random).engine(Engine.LITERAL), seed);
      twins.compareBound(Baselines.drflr().radius(0), seed);
      twins.compareBound(Baselines.cvar(), seed);
    }
  }

  /** Without its radius the first classifier would be at least as good, and with it is feasible. */
  @Test
  void aSlightRadiusHidesNoClassifier() {
    for (int seed = 0; seed < 30; seed++) {
      Random random = seeded(seed);
      Twins twins = Twins.of(random, 150, 12);
      HingeTrainer trainer =
          FairDRO.hinge().unconstrained().norm(Samples.oneOf(random, Norm.values()));
      double optimum = trainer.radius(0).fit(twins.plain).solution().objective();
      // The least difference of two values is 2⁻³⁰, so this radius costs less than GAP.
      assertThat(trainer.radius(1e-18).fit(twins.changed).solution().bound())
          .as("seed %d", seed)
          .isLessThanOrEqualTo(optimum + GAP);
    }
  }

  @Test
  void findsTheDurationBetweenAStartAndAnEnd() {
    Random random = new Random(1562);
    int size = 1_500;
    double[][] ends = new double[size][];
    double[][] durations = new double[size][];
    int[] groups = new int[size];
    int[] labels = new int[size];
    for (int i = 0; i < size; i++) {
      groups[i] = i % 2;
      labels[i] = random.nextBoolean() ? 1 : -1;
      double start = Math.rint(random.nextGaussian() * 1e9);
      double duration = Math.rint(10 * (random.nextGaussian() + 1.5 * labels[i]));
      double other = random.nextGaussian() + 0.3 * labels[i];
      ends[i] = new double[] {start, start + duration, other};
      durations[i] = new double[] {start, duration, other};
    }
    HingeTrainer trainer = FairDRO.hinge().zeta(1).radius(0);
    Solution plain = trainer.fit(FairData.of(durations, groups, labels)).solution();
    Solution hidden = trainer.fit(FairData.of(ends, groups, labels)).solution();
    assertThat(plain.status()).isEqualTo(Status.OPTIMAL);
    assertThat(hidden.objective()).isCloseTo(0.553591, within(1e-6));
    assertThat(hidden.bound()).isCloseTo(plain.objective(), within(GAP));
  }
}
