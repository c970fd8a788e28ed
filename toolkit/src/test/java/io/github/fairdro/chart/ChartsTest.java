package io.github.fairdro.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.fairdro.audit.Audit;
import io.github.fairdro.audit.WorstCase;
import io.github.fairdro.chart.Layer.Geometry;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.Generators;
import io.github.fairdro.problem.Norm;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

class ChartsTest {
  private static final FairData FOUR =
      FairData.of(
          new double[][] {{0, 0}, {1, 2}, {2, 1}, {3, 3}},
          new int[] {0, 0, 1, 1},
          new int[] {-1, 1, -1, 1});

  private static List<Layer> layers(Chart chart, Geometry geometry) {
    return chart.layers().stream().filter(layer -> layer.geometry() == geometry).toList();
  }

  @Test
  void colourIsTheLabelAndTheMarkerIsTheGroup() {
    assertThat(layers(Charts.data(FOUR), Geometry.MARKERS))
        .map(layer -> layer.x()[0] + " " + layer.hue() + " " + layer.group())
        .containsExactly("1.0 POSITIVE 0", "0.0 NEGATIVE 0", "3.0 POSITIVE 1", "2.0 NEGATIVE 1");
  }

  @Test
  void everyCornerOfABallIsOneRadiusAway() {
    for (Norm norm : Norm.values()) {
      Layer ball = layers(Charts.data(FOUR.head(1), 0.3, norm), Geometry.BALLS).get(1);
      double furthest = 0;
      for (int i = 0; i < ball.x().length - 1; i++) {
        assertThat(norm.of(new double[] {ball.x()[i], ball.y()[i]})).isCloseTo(0.3, within(1e-12));
        furthest = Math.max(furthest, ball.x()[i] + ball.y()[i]);
      }
      assertThat(furthest).isCloseTo(0.3 * norm.dual().of(new double[] {1, 1}), within(1e-12));
    }
  }

  @Test
  void aBoundaryCoversThePointsWithScoreZero() throws Exception {
    double[] x = {0, 10, 30};
    Chart points =
        Chart.of("").xRange(-20, 50).yRange(0, 1).points("", x, new double[] {0.2, 0.4, 0.8});
    int ink = Hue.BLACK.color(1).getRGB();
    int whole = count(points, ink);
    assertThat(count(points.boundary("", new double[] {1, -50}, 10).color(Hue.RED), ink))
        .isLessThan(whole * 3 / 4);
    assertThat(count(points.boundary("", new double[] {1, -50}, 15).color(Hue.RED), ink))
        .isEqualTo(whole);
  }

  /** Counts the dots of one colour, away from the tick labels. */
  private static int count(Chart chart, int color) throws Exception {
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(chart.png()));
    int[] dots = image.getRGB(200, 0, 1000, 640, null, 0, 1000);
    return (int) Arrays.stream(dots).filter(dot -> dot == color).count();
  }

  @Test
  void aWorstCaseShowsEachMoveAndFlip() {
    WorstCase worst =
        Audit.of(new double[] {1, 0}, -2)
            .radius(0.5)
            .flips(0.1, 0.1, 0.1)
            .worstCaseForError(Generators.toy(60, 1));
    Chart chart = Charts.worstCase(worst);
    assertThat(layers(chart, Geometry.RINGS).get(0).x())
        .hasSize((int) worst.moves().stream().filter(WorstCase.Move::flipped).count());
    assertThat(layers(chart, Geometry.ARROWS).get(0).x())
        .hasSize(2 * (int) worst.moves().stream().filter(move -> move.distance() > 0).count());
  }

  @Test
  void anUndefinedRateSaysSo() {
    Chart chart = Charts.rates(Audit.of(new double[] {1, 0}, -0.5).evaluate(FOUR.head(3)));
    assertThat(Svg.of(chart).texts()).contains("group 1 (undefined)");
  }

  @Test
  void aFrameOfAHundredBallsTakesUnderEightKilobytes() {
    Chart chart =
        Charts.data(Generators.toy(100, 1), 0.3, Norm.L2).boundary("m", new double[] {1, 1}, 0);
    assertThat(chart.html().length()).isLessThan(8000);
  }

  @Test
  void manyRowsAreThinnedAndTheTitleSaysSo() {
    Chart chart = Charts.data(Generators.zafar(5000, 3, 1));
    assertThat(chart.toString()).startsWith("2,000 of 5,000 rows");
    assertThat(chart.layers().stream().mapToInt(layer -> layer.x().length).sum()).isEqualTo(2000);
  }
}
