package io.github.fairdro.solver.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.solver.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AlgebraTest {
  private final Random random = new Random(1);

  /** The first column is always full, as a numeric column among one-hot ones is. */
  private double[][] entries(int rows, int columns, double density) {
    double[][] x = new double[rows][columns];
    for (double[] row : x) {
      Arrays.setAll(row, j -> j == 0 || random.nextDouble() < density ? random.nextGaussian() : 0);
    }
    return x;
  }

  private static RowMatrix byRows(double[][] x, int threads) {
    return RowMatrix.of(
        x.length, x[0].length, new Workers(threads), (i, entries) -> entries.addAll(x[i]));
  }

  @ParameterizedTest
  @CsvSource({"1,1,1", "7,2,1", "50,13,1", "50,13,0.05", "3000,31,1", "3000,31,0.1", "9,40,0"})
  void productsAreThoseOfTheirDefinitions(int n, int d, double density) {
    double[][] x = entries(n, d, density);
    double[] w = random.doubles(d).toArray();
    double[] v = random.doubles(n).toArray();
    double[][] columns = new double[d][n];
    double[] scores = new double[n];
    double[] sums = new double[d];
    double[] magnitudes = new double[d];
    double[][] gram = Vectors.lowerTriangle(d);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < d; j++) {
        columns[j][i] = x[i][j];
        scores[i] += x[i][j] * w[j];
        sums[j] += v[i] * x[i][j];
        magnitudes[j] += v[i] * Math.abs(x[i][j]);
        for (int k = 0; k <= j; k++) {
          gram[j][k] += v[i] * x[i][j] * x[i][k];
        }
      }
    }
    for (RowMatrix matrix : List.of(byRows(x, 2), RowMatrix.ofColumns(n, columns))) {
      assertThat(matrix.times(w)).containsExactly(scores, within(1e-12));
      assertThat(matrix.transposeTimes(v)).containsExactly(sums, within(1e-10));
      double[] found = new double[d];
      matrix.addMagnitudes(v, found);
      assertThat(found).containsExactly(magnitudes, within(1e-10));
      double[][] lower = matrix.gram(v);
      for (int j = 0; j < d; j++) {
        assertThat(lower[j]).containsExactly(gram[j], within(1e-10));
      }
    }
  }

  @Test
  void threadsChangeNoBit() {
    double[][] x = entries(9_000, 30, 1);
    double[] v = random.doubles(x.length).toArray();
    assertThat(byRows(x, 3).gram(v)).isEqualTo(byRows(x, 1).gram(v));
    assertThat(byRows(x, 3).transposeTimes(v)).isEqualTo(byRows(x, 1).transposeTimes(v));
  }

  @Test
  void aSubsetOfRowsIsShiftedAndGetsAnIntercept() {
    Rows rows = new Rows(2, 1, new double[] {1, 2, 3, 4, 5, 6}, new byte[3], new double[0]);
    RowMatrix matrix =
        RowMatrix.withIntercept(rows, new int[] {2, 0}, new double[] {1, 4}, new Workers(1));
    assertThat(matrix.times(new double[] {1, 10, 100})).containsExactly(124, 80);
  }

  @Test
  void choleskySolvesASingularSystemByHoldingARepeatedColumnAtZero() {
    double[][] x = entries(40, 6, 1);
    for (double[] row : x) {
      row[4] = row[1];
    }
    RowMatrix matrix = byRows(x, 1);
    double[] w = {1, 2, 3, 4, 0, 6};
    EnvelopeMatrix factor = EnvelopeMatrix.cholesky(matrix.gram(Vectors.filled(40, 1)));
    assertThat(factor.isDependent(4)).isTrue();
    double[] solved = factor.solve(matrix.transposeTimes(matrix.times(w)));
    assertThat(solved).containsExactly(w, within(1e-12));
    assertThat(solved[4]).isZero();
  }

  @Test
  void bothKernelsAreExactOnWholeNumbers() {
    SplittableRandom random = new SplittableRandom(1);
    for (int width = 1; width <= 11; width++) {
      double[][] x = new double[9][];
      for (int i = 0; i < x.length; i++) {
        x[i] = random.ints(width, -2, 3).asDoubleStream().toArray();
      }
      double[] factors = random.ints(x.length, 1, 9).asDoubleStream().toArray();
      double[][] columns = new double[width][];
      Arrays.setAll(columns, j -> Arrays.stream(x).mapToDouble(row -> row[j]).toArray());
      assertProducts(new DenseBlock(x.length, columns), x, factors);
      assertProducts(SparseBlock.ofColumns(x.length, columns), x, factors);
    }
  }

  private static void assertProducts(RowMatrix points, double[][] x, double[] factors) {
    int width = x[0].length;
    double[][] gram = new double[width][width];
    double[] sums = new double[width];
    double[] scores = new double[x.length];
    points.addGram(factors, gram, () -> {});
    points.transposeTimes(factors, sums);
    points.times(x[0], 7, scores);
    for (int[] at = {0, 0}; at[0] < width; at[0]++) {
      assertThat(sums[at[0]]).isEqualTo(sum(x.length, i -> factors[i] * x[i][at[0]]));
      for (at[1] = 0; at[1] <= at[0]; at[1]++) {
        assertThat(gram[at[0]][at[1]])
            .isEqualTo(sum(x.length, i -> factors[i] * x[i][at[0]] * x[i][at[1]]));
      }
    }
    assertThat(scores)
        .containsExactly(
            Arrays.stream(x).mapToDouble(row -> 7 + sum(width, j -> row[j] * x[0][j])).toArray());
  }

  private static double sum(int count, IntToDoubleFunction term) {
    return IntStream.range(0, count).mapToDouble(term).sum();
  }
}
