package io.github.fairdro.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.github.fairdro.FairClassifier;
import io.github.fairdro.FairDRO;
import io.github.fairdro.chart.Layer.Geometry;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.Generators;
import io.github.fairdro.data.Naming;
import io.github.fairdro.experiment.Results;
import io.github.fairdro.experiment.Trials;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class RefusalChartTest {
  /** Its boundary is x1 = 0, and it lets each row move by 0.5. */
  private static final FairClassifier MODEL =
      FairDRO.eps()
          .radius(0.5)
          .unconstrained()
          .fit(
              FairData.of(
                  new double[][] {{-2, 0}, {2, 0}, {-2, 0}, {2, 0}},
                  new int[] {0, 0, 1, 1},
                  new int[] {-1, 1, -1, 1}));

  private static final FairData PEOPLE =
      Naming.of(Generators.applicants(1, 0))
          .applyTo(
              FairData.of(
                  new double[][] {{-3, 1}, {-0.2, 2}, {3, 3}, {4, 4}, {0.3, 5}, {-4, 6}, {5, 7}},
                  new int[] {0, 0, 0, 0, 1, 1, 1},
                  new int[] {1, 1, 1, 1, 1, -1, -1}));

  private static List<Layer> layers(Chart chart, Geometry geometry) {
    return chart.layers().stream().filter(layer -> layer.geometry() == geometry).toList();
  }

  @Test
  void theRefusedPositivesAreRingedAndCountedUnderTheDatasNames() {
    Chart chart = Charts.refusals(PEOPLE, MODEL);
    assertThat(layers(chart, Geometry.RINGS).get(0).x()).containsExactly(-3, -0.2);
    assertThat(Svg.of(chart).texts())
        .contains(
            "Wrongly refused: 50% of women, 0% of men",
            "wrongly refused: 2 of 4 women, 0 of 1 men", "credit history");
  }

  @Test
  void sharesFollowTheWeightsAndARowWithoutWeightIsAbsent() {
    Chart chart = Charts.refusals(PEOPLE.withWeights(new double[] {0, 3, 1, 1, 1, 1, 1}), MODEL);
    assertThat(Svg.of(chart).texts())
        .contains(
            "Wrongly refused: 60% of women, 0% of men",
            "wrongly refused: 1 of 3 women, 0 of 1 men");
  }

  @Test
  void onlyTheBallsThatTheBoundaryCutsAreDrawn() {
    double[] heights =
        layers(Charts.refusals(PEOPLE, MODEL), Geometry.BALLS).stream()
            .flatMapToDouble(layer -> Arrays.stream(layer.y()))
            .filter(Double::isFinite)
            .map(y -> Math.rint(2 * y) / 2)
            .distinct()
            .toArray();
    assertThat(heights).containsExactlyInAnyOrder(1.5, 2.5, 4.5, 5.5);
  }

  @Test
  void theAcceptedSideOfEveryBoundaryIsOnItsLeft() {
    AxisRange range = new AxisRange(-1, 1, 1, false);
    PlotArea area = new PlotArea(new Rectangle2D.Double(10, 20, 300, 200), range, range);
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 200; trial++) {
      double[] w = {random.nextGaussian(), random.nextGaussian(), 0};
      Line2D line =
          area.visiblePart(new Layer(Geometry.BOUNDARY, "", w, new double[0], Hue.BLACK))
              .orElseThrow();
      assertThat(line.relativeCCW(area.screenX(w[0]), area.screenY(w[1]))).isEqualTo(1);
    }
  }

  @Test
  void namesStayTextInABoundaryToDrag() {
    String tag = "\"><img src=x>";
    FairData named = Naming.features(tag, "y").groups(tag, "b").applyTo(PEOPLE);
    assertThat(Charts.draggable(named, MODEL, 0.5).html())
        .doesNotContain("<img src=x")
        .containsSubsequence(">0.500<", ">1.000<", ">0.500<", ">0.750<", ">0.571<");
  }

  @Test
  void whatCannotBeDraggedIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Charts.draggable(Generators.applicants(2001, 1), MODEL, 0))
        .withMessageContaining("2,000 rows");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Charts.draggable(PEOPLE.select(new int[] {3, 6}), MODEL, 0))
        .withMessageContaining("outside the picture");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Charts.draggable(PEOPLE.head(4), MODEL, 0))
        .withMessageContaining("each with a positive row");
  }

  @Test
  void markedRowsAndFitsAboveTheBoundAreCounted() {
    assertThat(Svg.of(Charts.data(PEOPLE).mark("far", PEOPLE, row -> row > 4)).texts())
        .contains("far: 2 of 7");
    Results results =
        Trials.drawing(seed -> new FairData.Split(PEOPLE, PEOPLE))
            .repeats(3)
            .add("fixed", rows -> MODEL)
            .addMajority()
            .run();
    assertThat(Svg.of(Charts.fits(results, 0.4)).texts())
        .contains("fixed: 3 of 3 above", "Majority: 0 of 3 above");
  }
}
