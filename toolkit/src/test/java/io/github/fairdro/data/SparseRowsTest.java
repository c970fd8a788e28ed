package io.github.fairdro.data;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fairdro.FairClassifier;
import io.github.fairdro.FairDRO;
import io.github.fairdro.Trainer;
import io.github.fairdro.data.internal.CentredRows;
import io.github.fairdro.data.internal.DenseFeatures;
import io.github.fairdro.data.internal.FeatureMatrix;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.data.internal.SparseFeatures;
import io.github.fairdro.data.internal.encoding.ColumnCode;
import io.github.fairdro.data.internal.encoding.Fingerprint;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The sparse store of features must be the dense one, to the last bit. */
class SparseRowsTest {
  /** Has a dominant category, rare ones, missing values, and a column without any value. */
  private static FairData table(int rows, long seed) {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder("town,age,void,job,pay,g,y\n");
    for (int row = 0; row < rows; row++) {
      int town = random.nextInt(3) > 0 ? 4 : random.nextInt(12);
      int job = random.nextInt(6);
      double pay = random.nextGaussian();
      text.append("t" + (char) ('a' + town) + "," + random.nextInt(70) + ",,")
          .append((job == 0 ? "" : "job " + (char) ('a' + job)) + "," + pay)
          .append(random.nextBoolean() ? ",f," : ",m,")
          .append(pay + job % 2 - town % 3 + random.nextGaussian() > 0 ? "1\n" : "0\n");
    }
    return Fixtures.read(text.toString()).label("y", "1").sensitive("g").categorical("void").load();
  }

  /** Test rows, some of whose categories are new and set no feature. */
  private static Rows testRows(long seed) {
    return table(3000, seed).splitRows(20, seed).test().rows();
  }

  private static Rows dense(Rows rows) {
    assertThat(rows.matrix()).isInstanceOf(SparseFeatures.class);
    return rows.withFeatures(rows.x());
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void everyReadingAgreesWithTheDenseMatrix(long seed) {
    Rows sparse = testRows(seed);
    Rows dense = dense(sparse);
    Random random = new Random(seed);
    int d = sparse.featureCount();
    double[] w = random.doubles(d, -1, 1).toArray();
    int[] chosen = random.ints(50, 0, sparse.size()).toArray();
    assertThat(sparse.scores(w, 0.3)).isEqualTo(dense.scores(w, 0.3));
    assertThat(sparse.select(chosen).x()).isEqualTo(dense.select(chosen).x());
    for (int row : chosen) {
      assertThat(sparse.features(row)).isEqualTo(dense.features(row));
      assertThat(sparse.score(row, w, 0.3)).isEqualTo(dense.score(row, w, 0.3));
    }
    for (int j = 0; j < d; j++) {
      assertThat(sparse.matrix().column(j)).isEqualTo(dense.matrix().column(j));
      Map<Integer, double[]> others = Map.of(j, random.doubles(sparse.size()).toArray());
      assertThat(sparse.matrix().withColumns(others).dense())
          .isEqualTo(dense.matrix().withColumns(others).dense());
    }
    assertThat(sparse.matrix().levels(0, 2))
        .isEqualTo(dense.matrix().levels(0, 2))
        .contains(FeatureMatrix.NONE);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.2, 1})
  void centredEntriesAreTheDifferencesFromAnyOrigin(double shifted) {
    Rows sparse = testRows(4);
    Random random = new Random(4);
    int d = sparse.featureCount();
    double[] origin = random.doubles(d).map(u -> u < shifted ? 1 + random.nextInt(2) : 0).toArray();
    double[] w = random.doubles(d, -1, 1).toArray();
    CentredRows entries = new CentredRows(sparse, origin);
    CentredRows whole = new CentredRows(dense(sparse), origin);
    double[] sums = new double[d];
    double[] expectedSums = new double[d];
    for (int row = 0; row < 500; row++) {
      double[] rebuilt = origin.clone();
      double[] expected = sparse.features(row);
      for (int k = 0, last = -1; k < entries.entryCount(); k++) {
        if (entries.value(row, k) != 0) {
          assertThat(entries.feature(row, k)).isGreaterThan(last);
          last = entries.feature(row, k);
          assertThat(entries.value(row, k)).isEqualTo(expected[last] - origin[last]);
          rebuilt[last] = expected[last];
        }
      }
      assertThat(rebuilt).isEqualTo(expected);
      assertThat(entries.score(row, w, 0.3)).isEqualTo(whole.score(row, w, 0.3));
      entries.addTo(row, 0.7, sums);
      whole.addTo(row, 0.7, expectedSums);
    }
    assertThat(sums).isEqualTo(expectedSums);
    double[] scores = new double[11];
    Arrays.setAll(scores, k -> whole.score(3 + k, w, 0.3));
    assertThat(whole.scores(3, 14, w, 0.3)).isEqualTo(scores);
    assertThat(entries.scores(3, 14, w, 0.3)).isEqualTo(scores);
  }

  @Test
  void bothFormsGiveTheSameModelsAndFingerprint() {
    FairData sparse = table(6000, 5);
    FairData dense = sparse.withRows(dense(sparse.rows()));
    assertThat(dense.rows().matrix()).isInstanceOf(DenseFeatures.class);
    List<ColumnCode> codes = sparse.encoding().codes();
    assertThat(Fingerprint.of(sparse.rows(), codes)).isEqualTo(Fingerprint.of(dense.rows(), codes));
    for (Trainer trainer :
        List.<Trainer>of(FairDRO.hinge(), FairDRO.hinge().zeta(1.3).radius(0.02))) {
      FairClassifier model = trainer.fit(sparse);
      FairClassifier expected = trainer.fit(dense);
      assertThat(model.weights()).isEqualTo(expected.weights());
      assertThat(model.intercept()).isEqualTo(expected.intercept());
    }
  }

  /** As a dense matrix these would be 2.5 billion values, more than an array can hold. */
  @Test
  void tenThousandCategoriesTakeOneCodeForEachRow() {
    String[] cells = new String[250_000];
    Arrays.setAll(cells, row -> "c" + row % 10_000);
    FairData data = Fixtures.column(',', cells).load();
    double[] w = new double[10_000];
    w[data.featureNames().indexOf("x=c7")] = 1;
    double[] scores = data.rows().scores(w, 0);
    assertThat(IntStream.range(0, cells.length).filter(row -> scores[row] == 1))
        .hasSize(25)
        .allMatch(row -> cells[row].equals("c7"));
    assertThat(data.select(IntStream.range(0, cells.length).toArray()).fingerprint())
        .isEqualTo(data.fingerprint());
    cells[9] = "c7";
    assertThat(Fixtures.column(',', cells).load().fingerprint()).isNotEqualTo(data.fingerprint());
  }
}
