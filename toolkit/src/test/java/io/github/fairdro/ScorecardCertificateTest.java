package io.github.fairdro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.fairdro.audit.Audit;
import io.github.fairdro.audit.Certificate;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.internal.encoding.ColumnCode;
import io.github.fairdro.problem.Criterion;
import io.github.fairdro.problem.Stratum;
import io.github.fairdro.testing.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** A scorecard's certificate against brute force: every raw point that can matter is scored. */
class ScorecardCertificateTest {
  private static final List<String> NUMBERS = List.of("x1", "x2");

  @Property(tries = 60, seed = "15")
  void onATableItEqualsBruteForceAndIsWithinEta(@ForAll long seed) {
    Random random = new Random(seed);
    Table table = table(random, true);
    FairData data = FairData.from(table).label("y", 1).sensitive("group").load();
    double eta = 0.1 * random.nextInt(6);
    double scale = random.nextInt(3);
    Criterion criterion = Samples.oneOf(random, Criterion.values());
    ScorecardTrainer trainer =
        FairDRO.scorecard()
            .eta(eta)
            .radius(0.1 * random.nextInt(3))
            .criterion(criterion)
            .featureScale("x2", scale);
    FairClassifier card = (random.nextInt(4) == 0 ? trainer.linear("x1") : trainer).fit(data);
    double[] units = {deviation(table, "x1"), scale * deviation(table, "x2")};

    assertThat(card.certificate().worstUnfairness()).isLessThanOrEqualTo(eta);
    assertIsBruteForce(card.certificate(), card, table, units);
    Audit wider = card.audit().radius(random.nextDouble());
    assertIsBruteForce(wider.on(data), card, table, units);
    assertThat(card.evaluate(wider.worstCaseForGap(data).data()).unfairness())
        .isCloseTo(wider.on(data).worstUnfairness(), within(1e-12));
    assertThat(1 - card.evaluate(wider.worstCaseForError(data).data()).accuracy())
        .isCloseTo(wider.on(data).worstError(), within(1e-12));
    Statistics.label("constant")
        .collect(card.isConstant())
        .coverage(share -> share.check(false).percentage(p -> p > 60));
  }

  /** Arrays have the unit 1, so whole values lie on the cuts, and whole radii end on them. */
  @Property(tries = 30, seed = "16")
  void rowsOnACutAndMovesThatEndOnOneAreCountedExactly(@ForAll long seed) {
    Table table = table(new Random(seed), false);
    double[][] x = new double[table.rowCount()][];
    Arrays.setAll(
        x,
        row -> NUMBERS.stream().mapToDouble(name -> table.doubleColumn(name).get(row)).toArray());
    FairData data =
        FairData.of(x, table.intColumn("group").asIntArray(), table.intColumn("y").asIntArray());
    FairClassifier card = FairDRO.scorecard().radius(0).unconstrained().fit(data);

    assertThat(steps(card, 0).cuts()).isNotEmpty().allMatch(cut -> cut == Math.rint(cut));
    for (double radius : new double[] {0, 1e-9, 0.5, 1, 2, 100}) {
      assertIsBruteForce(card.audit().radius(radius).on(data), card, table, new double[] {1, 1});
    }
  }

  /** Returns whole numbers, of which the first raises the odds and the second has a hump. */
  private static Table table(Random random, boolean withMissing) {
    int rows = 150;
    int groups = 2 + random.nextInt(2);
    double[] first = random.ints(rows, -4, 5).asDoubleStream().toArray();
    double[] second = random.ints(rows, 10, 20).asDoubleStream().toArray();
    String[] kind = new String[rows];
    int[] label = new int[rows];
    for (int row = 0; row < rows; row++) {
      kind[row] = List.of("a", "b", "").get(random.nextInt(3));
      double merit =
          first[row] + 2.5 - Math.abs(second[row] - 15) + (kind[row].isEmpty() ? -1 : 0.5);
      label[row] = row < 2 * groups ? row / groups : merit + random.nextGaussian() > 0 ? 1 : 0;
      second[row] = withMissing && random.nextInt(10) == 0 ? Double.NaN : second[row];
    }
    return Table.create(
        DoubleColumn.create("x1", first),
        DoubleColumn.create("x2", second),
        StringColumn.create("kind", kind),
        IntColumn.create("group", IntStream.range(0, rows).map(row -> row % groups)),
        IntColumn.create("y", label));
  }

  private static double deviation(Table table, String column) {
    return Math.sqrt(table.doubleColumn(column).removeMissing().populationVariance());
  }

  private static ColumnCode.Steps steps(FairClassifier card, int column) {
    return (ColumnCode.Steps) card.encoding().codes().get(column);
  }

  private static void assertIsBruteForce(
      Certificate certificate, FairClassifier card, Table table, double[] units) {
    double radius = certificate.ambiguity().radius();
    List<double[]> points = new ArrayList<>();
    for (int row = 0; row < table.rowCount(); row++) {
      for (double first :
          reachable(table.doubleColumn("x1").getDouble(row), radius * units[0], steps(card, 0))) {
        for (double second :
            reachable(table.doubleColumn("x2").getDouble(row), radius * units[1], steps(card, 1))) {
          points.add(new double[] {row, first, second});
        }
      }
    }
    double[] scores =
        card.scores(
            Table.create(
                DoubleColumn.create("x1", points.stream().mapToDouble(point -> point[1])),
                DoubleColumn.create("x2", points.stream().mapToDouble(point -> point[2])),
                StringColumn.create(
                    "kind",
                    points.stream().map(point -> table.getString((int) point[0], "kind")))));
    boolean[] mayPass = new boolean[table.rowCount()];
    boolean[] mayFail = new boolean[table.rowCount()];
    for (int k = 0; k < scores.length; k++) {
      (scores[k] >= 0 ? mayPass : mayFail)[(int) points.get(k)[0]] = true;
    }
    int[] label = table.intColumn("y").asIntArray();
    double errors =
        IntStream.range(0, label.length)
            .filter(row -> label[row] > 0 ? mayFail[row] : mayPass[row])
            .count();
    assertThat(certificate.worstError()).isCloseTo(errors / label.length, within(1e-12));

    double gap = 0;
    int groups = table.intColumn("group").countUnique();
    for (Stratum stratum : certificate.criterion().strata()) {
      for (int above = 0; above < groups; above++) {
        for (int below = 0; below < groups; below++) {
          double widest =
              share(mayPass, table, stratum, above) + share(mayFail, table, stratum, below) - 1;
          gap = above == below ? gap : Math.max(gap, widest);
        }
      }
    }
    assertThat(certificate.worstUnfairness()).isCloseTo(gap, within(1e-12));
  }

  /** Returns the interval's ends, and both sides of every cut in it. */
  private static double[] reachable(double value, double reach, ColumnCode.Steps steps) {
    return DoubleStream.concat(
            DoubleStream.of(value - reach, value + reach),
            Arrays.stream(steps.cutArray())
                .flatMap(cut -> DoubleStream.of(Math.nextDown(cut), cut))
                .filter(point -> point >= value - reach && point <= value + reach))
        .distinct()
        .toArray();
  }

  private static double share(boolean[] marked, Table table, Stratum stratum, int group) {
    return IntStream.range(0, marked.length)
        .filter(row -> table.intColumn("group").get(row) == group)
        .filter(row -> stratum.includes(2 * table.intColumn("y").get(row) - 1))
        .mapToDouble(row -> marked[row] ? 1 : 0)
        .average()
        .orElseThrow();
  }
}
