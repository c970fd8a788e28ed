package io.github.fairdro.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.fairdro.FairDRO;
import io.github.fairdro.audit.Evaluation;
import io.github.fairdro.data.internal.file.CsvWriter;
import java.nio.file.Path;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GeneratorsTest {
  private static final Path SAMPLE = Path.of("..", "data", "loans.csv");

  /** Returns the two means, and then the covariances xx, xy and yy. */
  private static double[] moments(FairData data, IntPredicate keep, int first) {
    double[][] x =
        IntStream.range(0, data.size())
            .filter(keep)
            .mapToObj(data::features)
            .toArray(double[][]::new);
    double[] moments = new double[5];
    for (double[] row : x) {
      moments[0] += row[first] / x.length;
      moments[1] += row[first + 1] / x.length;
    }
    for (double[] row : x) {
      double a = row[first] - moments[0];
      double b = row[first + 1] - moments[1];
      moments[2] += a * a / (x.length - 1);
      moments[3] += a * b / (x.length - 1);
      moments[4] += b * b / (x.length - 1);
    }
    return moments;
  }

  /** Returns the density of the normal law with the mean (m, m) and the covariance (p 1; 1 q). */
  private static double density(double[] x, double m, double p, double q) {
    double a = x[0] - m;
    double b = x[1] - m;
    double determinant = p * q - 1;
    return Math.exp(-(q * a * a - 2 * a * b + p * b * b) / (2 * determinant))
        / (2 * Math.PI * Math.sqrt(determinant));
  }

  @Test
  void theToyHasThePapersCells() {
    FairData toy = Generators.toy(70_000, 1);
    assertThat(Fixtures.cellCounts(toy)).containsExactly(10_000, 10_000, 25_000, 25_000);
    double[][] expected = {
      {-4, 0, 5, 0, 5}, {-2, 0, 5, 0, 5}, {2, 0, 3.5, 0, 3.5}, {6, 0, 3.5, 0, 3.5}
    };
    for (int cell = 0; cell < 4; cell++) {
      int wanted = cell;
      assertThat(moments(toy, row -> toy.rows().cell(row) == wanted, 0))
          .containsExactly(expected[cell], within(0.25));
    }
    assertThat(toy.head(7000).count(1, 1)).isCloseTo(2500, within(150));
  }

  @Test
  void zafarsDataHasItsMomentsAndItsGroupRule() {
    FairData data = Generators.zafar(40_000, 4, 1);
    assertThat(moments(data, row -> data.label(row) > 0, 0))
        .containsExactly(new double[] {2, 2, 5, 1, 5}, within(0.3));
    assertThat(moments(data, row -> data.label(row) < 0, 0))
        .containsExactly(new double[] {-2, -2, 10, 1, 3}, within(0.3));
    assertThat(moments(data, row -> true, 2))
        .containsExactly(new double[] {0, 0, 1, 0, 1}, within(0.03));

    double cos = Math.cos(Math.PI / 4);
    double sin = Math.sin(Math.PI / 4);
    double[] residuals = new double[2];
    for (int row = 0; row < data.size(); row++) {
      double[] x = data.features(row);
      double[] rotated = {x[0] * cos + x[1] * sin, -x[0] * sin + x[1] * cos};
      double plus = density(rotated, 2, 5, 5);
      double chance = plus / (plus + density(rotated, -2, 10, 3));
      residuals[chance > 0.5 ? 1 : 0] += (data.group(row) - chance) / data.size();
    }
    assertThat(residuals).containsExactly(new double[2], within(0.005));
  }

  @Test
  void theSampleIsTheGeneratorsOutput(@TempDir Path folder) {
    Path written = folder.resolve("loans.csv");
    CsvWriter.write(Generators.loans(), written);
    assertThat(SAMPLE).hasSameTextualContentAs(written);
  }

  @Test
  void theSampleHasADisparityThatAFairModelClosesAtModestCost() {
    FairData.Split split =
        FairData.read(SAMPLE)
            .label("repaid", "yes")
            .sensitive("sex")
            .drop("id")
            .load()
            .split(0.7, 42);
    Evaluation plain =
        FairDRO.hinge().radius(0).unconstrained().fit(split.train()).evaluate(split.test());
    Evaluation fair = FairDRO.hinge().radius(0).fit(split.train()).evaluate(split.test());
    assertThat(plain.unfairness()).isGreaterThan(0.15);
    assertThat(fair.unfairness()).isLessThan(plain.unfairness() / 2);
    assertThat(fair.accuracy()).isGreaterThan(plain.accuracy() - 0.03);
  }

  @Test
  void theSampleLoadsAlikeFromItsFileAndItsTable() {
    FairData file = FairData.read(SAMPLE).label("repaid", "yes").sensitive("sex").drop("id").load();
    FairData table =
        FairData.from(Generators.loans()).label("repaid", "yes").sensitive("sex").drop("id").load();
    assertThat(file.encoding()).isEqualTo(table.encoding());
    assertThat(file.rows().x()).isEqualTo(table.rows().x());
    assertThat(file.warnings()).hasSize(3).allMatch(warning -> warning.contains("missing values"));
  }
}
