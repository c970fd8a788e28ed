package io.github.fairdro.solver.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fairdro.Engine;
import io.github.fairdro.EpsTrainer;
import io.github.fairdro.FairDRO;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Norm;
import io.github.fairdro.solver.Candidate;
import io.github.fairdro.solver.Controls;
import io.github.fairdro.solver.algebra.Vectors;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Bounds on badly conditioned columns. A change of columns changes what ε means, so the two optima
 * need not agree. But a classifier of one problem can be rewritten for the other and audited there,
 * and no bound may be above it. A status is OPTIMAL only at the bound, so this checks it too.
 */
class ConditioningTest {
  /** The columns (u, v) become (a·u + offset, b·(u + closeness·v) + offset). */
  private record ColumnMix(double a, double b, double closeness, double offset) {
    static ColumnMix random(Random random) {
      return new ColumnMix(
          Math.pow(10, random.nextInt(3) * random.nextInt(-3, 4)),
          Math.pow(10, random.nextInt(3) * random.nextInt(-3, 4)),
          random.nextInt(4) == 0 ? 1 : Math.pow(10, -random.nextInt(6, 13)),
          random.nextInt(3) == 0 ? Math.pow(10, random.nextInt(3, 10)) : 0);
    }

    Rows of(Rows rows) {
      double[] x = rows.x().clone();
      for (int at = 0; at < x.length; at += 2) {
        x[at + 1] = b * (x[at] + closeness * x[at + 1]) + offset;
        x[at] = a * x[at] + offset;
      }
      return rows.withFeatures(x);
    }

    double[] forward(double[] w) {
      return new double[] {(w[0] - w[1] / closeness) / a, w[1] / closeness / b};
    }

    double[] back(double[] w) {
      return new double[] {a * w[0] + b * w[1], b * closeness * w[1]};
    }
  }

  /** The label follows v, so only the difference of the two changed columns can predict it. */
  private static Rows rows(Random random) {
    byte[] cells = new byte[24];
    double[] x = new double[2 * cells.length];
    for (int row = 0; row < cells.length; row++) {
      cells[row] = (byte) (row % 4);
      x[2 * row] = random.nextGaussian();
      x[2 * row + 1] = random.nextGaussian() + Rows.labelOfCell(cells[row]);
    }
    return new Rows(2, 2, x, cells, new double[0]);
  }

  private static double bestAlong(EpsCase problem, double[] w) {
    double length = problem.problem().ambiguity().norm().dual().of(w);
    return length == 0 ? 1 : BruteForce.best(problem, Vectors.times(1 / length, w));
  }

  @Test
  void noBoundIsAboveAClassifierFoundInOtherColumns() {
    int proven = 0;
    int usedTheDifference = 0;
    int cases = 120;
    for (int seed = 0; seed < cases; seed++) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      Norm norm = List.of(Norm.values()).get(random.nextInt(3));
      double epsilon = Math.pow(10, -2 - 6 * random.nextInt(4));
      double eta = random.nextBoolean() ? 0.2 : Double.POSITIVE_INFINITY;
      EpsCase plain =
          EpsCase.of(rows(random), Ambiguity.DEFAULT.withRadius(0).withNorm(norm), epsilon, eta);
      ColumnMix change = ColumnMix.random(random);
      EpsCase changed = plain.with(change.of(plain.rows()));

      Candidate inPlain = plain.solve();
      Candidate inChanged = changed.solve(Controls.start(1, 1, null, 0.003, progress -> {}));
      double carried = bestAlong(changed, change.forward(inPlain.weights()));
      assertThat(Math.max(inChanged.bound(), changed.packing()))
          .as("seed %d: %s", seed, change)
          .isLessThanOrEqualTo(carried + EpsCase.TIE);
      assertThat(inPlain.bound())
          .as("seed %d: %s", seed, change)
          .isLessThanOrEqualTo(bestAlong(plain, change.back(inChanged.weights())) + EpsCase.TIE);
      proven += changed.objective(inChanged) - inChanged.bound() <= EpsCase.TIE ? 1 : 0;
      boolean beatsOneColumn = carried < bestAlong(changed, new double[] {1, 0}) - 0.1;
      usedTheDifference += change.closeness() < 1 && beatsOneColumn ? 1 : 0;
    }
    assertThat(proven).as("cases that are OPTIMAL").isGreaterThan(cases / 4);
    assertThat(usedTheDifference)
        .as("cases that a merged column would fail")
        .isGreaterThan(cases / 6);
  }

  @Test
  void norIsTheBoundOfAFitWithTheLiteralEngine() {
    for (int seed = 0; seed < 12; seed++) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      Rows rows = rows(random).select(IntStream.range(0, 8).toArray());
      EpsCase plain = EpsCase.of(rows, Ambiguity.DEFAULT.withRadius(0), 1e-14, 0.5);
      ColumnMix change = ColumnMix.random(random);
      EpsCase changed = plain.with(change.of(rows));
      EpsTrainer literal =
          FairDRO.eps().radius(0).epsilon(1e-14).eta(0.5).effort(0.003).engine(Engine.LITERAL);
      assertThat(literal.fit(FairData.of(changed.rows())).solution().bound())
          .as("seed %d: %s", seed, change)
          .isLessThanOrEqualTo(
              bestAlong(changed, change.forward(plain.solve().weights())) + EpsCase.TIE);
    }
  }
}
