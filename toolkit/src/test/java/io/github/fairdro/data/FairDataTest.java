package io.github.fairdro.data;

import static io.github.fairdro.data.Fixtures.assertRefused;
import static io.github.fairdro.data.Fixtures.cellCounts;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class FairDataTest {
  private static final double[][] X = {{1, 2}, {3, 4}};
  private static final int[] TWO = {0, 1};

  /** Returns rows whose one feature is their index. */
  private static FairData numbered(int[] cells) {
    return FairData.of(
        IntStream.range(0, cells.length).mapToObj(i -> new double[] {i}).toArray(double[][]::new),
        Arrays.stream(cells).map(cell -> cell / 2).toArray(),
        Arrays.stream(cells).map(cell -> cell % 2).toArray());
  }

  @Test
  void arraysAreCopiedAndTakenAsTheyAre() {
    double[][] x = {{1, 2}, {3, 4}};
    FairData data = FairData.of(x, TWO, TWO);
    x[1][0] = 9;
    data.features(1)[1] = 9;
    assertThat(data.features(1)).containsExactly(3, 4);
    assertThat(Fixtures.labels(data)).containsExactly(-1, 1);
    assertThat(data.encoding().negativeLabel()).isEqualTo("0");
    assertThat(data.head(1).features(0)).containsExactly(1, 2);
  }

  @Test
  void badArraysNameTheirCause() {
    assertRefused(() -> FairData.of(new double[0][], new int[0], new int[0]), "no rows");
    assertRefused(() -> FairData.of(X, new int[3], TWO), "group has 3");
    assertRefused(() -> FairData.of(new double[][] {{1, 2}, {3}}, TWO, TWO), "ragged", "row 1");
    assertRefused(() -> FairData.of(new double[][] {{1}, {Double.NaN}}, TWO, TWO), "row 1", "NaN");
    assertRefused(() -> FairData.of(X, new int[] {0, 64}, TWO), "row 1", "64");
    assertRefused(() -> FairData.of(X, new int[] {-1, 0}, TWO), "row 0", "-1");
    assertRefused(() -> FairData.of(X, TWO, new int[] {1, 2}), "row 1 is 2");
    assertRefused(() -> FairData.of(X, TWO, new int[] {0, -1}), "row 1 is -1");
  }

  @Test
  void badWeightsAndSizesNameTheirCause() {
    FairData data = FairData.of(X, TWO, TWO);
    assertRefused(() -> data.withWeights(new double[] {1, -1}), "row 1", "negative");
    assertRefused(() -> data.withWeights(new double[] {Double.NaN, 1}), "row 0", "finite");
    assertRefused(() -> data.withWeights(new double[] {0, 0}), "Every weight is 0");
    assertRefused(() -> data.withWeights(new double[] {1}), "1 weights for 2 rows");
    assertRefused(() -> data.split(1, 0), "between 0 and 1");
    assertRefused(() -> data.split(Double.NaN, 0), "NaN");
    assertRefused(() -> data.splitAt(2), "each side");
    assertRefused(() -> data.sample(3, 0), "1 to 2");
    assertRefused(() -> data.sample(1, 0), "at least 2 rows");
    assertRefused(() -> data.head(0), "at least one");
    assertRefused(() -> data.select(new int[] {2}), "no row 2");
    assertRefused(() -> Generators.zafar(1_000_000_000, 12, 0), "12,000,000,000 values", "limit");
  }

  @Property(tries = 100, seed = "3")
  void aSplitPartitionsTheRowsAndKeepsEveryCellInTraining(@ForAll long seed) {
    Random random = new Random(seed);
    int[] cells = random.ints(30 + random.nextInt(200), 0, 64).map(Integer::bitCount).toArray();
    FairData data = numbered(cells);
    int trainRows = 7 + random.nextInt(cells.length - 7);

    FairData.Split split = data.splitRows(trainRows, seed);

    assertThat(split.train().size()).isEqualTo(trainRows);
    DoubleStream both =
        DoubleStream.concat(
            Arrays.stream(split.train().rows().x()), Arrays.stream(split.test().rows().x()));
    assertThat(both.sorted().toArray()).isEqualTo(data.rows().x());
    for (int row = 0; row < data.size(); row++) {
      assertThat(split.train().count(data.group(row), data.label(row))).isPositive();
    }
    for (int row = 0; row < trainRows; row++) {
      assertThat(split.train().rows().cell(row))
          .isEqualTo(cells[(int) split.train().features(row)[0]]);
    }
  }

  @Test
  void samplesKeepTheCellsSharesAndFollowTheSeed() {
    FairData data = Generators.toy(700, 1);
    assertThat(cellCounts(data.sample(70, 5))).containsExactly(10, 10, 25, 25);
    assertThat(cellCounts(data.split(0.8, 5).test())).containsExactly(20, 20, 50, 50);
    assertThat(data.sample(70, 5).fingerprint())
        .isEqualTo(data.sample(70, 5).fingerprint())
        .isNotEqualTo(data.sample(70, 6).fingerprint());
  }

  @Test
  void aRowOfNoWeightDoesNotRepresentItsCell() {
    FairData data = numbered(new int[] {0, 0, 0, 1, 1}).withWeights(new double[] {0, 2, 0, 3, 0});
    assertThat(data.sample(2, 0).rows().x()).containsExactly(1, 3);
    assertThat(data.sample(2, 0).weight(1)).isEqualTo(3);
  }

  @Test
  void theFingerprintFollowsEveryPartOfARow() {
    FairData data = FairData.of(X, TWO, TWO);
    assertThat(
            Arrays.asList(
                data.fingerprint(),
                FairData.of(new double[][] {{-1, -2}, {3, 4}}, TWO, TWO).fingerprint(),
                FairData.of(new double[][] {{2, 1}, {3, 4}}, TWO, TWO).fingerprint(),
                FairData.of(X, new int[] {1, 0}, TWO).fingerprint(),
                FairData.of(X, TWO, new int[] {1, 0}).fingerprint(),
                data.withWeights(new double[] {1, 2}).fingerprint()))
        .doesNotHaveDuplicates();
  }

  @Test
  void rowsUnderTheSameEncodingAreNotCopied() {
    FairData data = Fixtures.column(',', "u", "v", "w").load();
    FairData wrapped = data.withRows(data.rows());
    assertThat(wrapped.encodedBy(data.encoding())).isSameAs(wrapped);
    assertRefused(() -> wrapped.encodedBy(data.head(2).encoding()), "another model's encoding");
    FairData arrays = FairData.of(X, TWO, TWO);
    assertThat(arrays.encodedBy(Generators.toy(9, 0).encoding()).rows()).isSameAs(arrays.rows());
    assertRefused(() -> arrays.encodedBy(Generators.zafar(9, 3, 0).encoding()), "2 features", "3");
  }

  @Test
  void dataKnowsWhetherLoadingLeftRowsOut() {
    FairDataBuilder file =
        Fixtures.read("x,g,h,y\n1,a,a,0\n2,b,b,1\n3,a,,1\n4,b,a,0\n").label("y", 1);
    assertThat(file.sensitive("g").dropRows("x", "9").load().hasDroppedRows()).isFalse();
    assertThat(file.sensitive("h").load().head(2).hasDroppedRows()).isTrue();
    assertThat(file.sensitive("g").dropRows("x", "1").load().hasDroppedRows()).isTrue();
    FairDataBuilder filtered = FairData.from(file.dropRows("x", "1").table());
    assertThat(filtered.label("y", 1).sensitive("g").load().hasDroppedRows()).isTrue();
  }
}
