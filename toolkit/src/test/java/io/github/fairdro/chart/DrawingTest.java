package io.github.fairdro.chart;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fairdro.data.FairData;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DrawingTest {
  @Test
  void aLogarithmicAxisOfFewDecadesLeavesThePlotItsHeight() {
    for (double last : new double[] {200, 800, 1000, 5000, 100_000}) {
      Svg svg =
          Svg.of(
              Chart.of("Times")
                  .logX()
                  .size(640, 240)
                  .line("rising", new double[] {100, last}, new double[] {1, 2})
                  .color(Hue.RED)
                  .line("falling", new double[] {100, last}, new double[] {2, 1})
                  .color(Hue.GREEN));
      assertThat(svg.startOfPath("#d55e00")[1] - svg.startOfPath("#009e73")[1]).isGreaterThan(100);
    }
  }

  @Test
  void everyMarkerCanBeDrawn() {
    FairData data =
        FairData.of(
            IntStream.range(0, 20).mapToObj(i -> new double[] {i, i % 3}).toArray(double[][]::new),
            IntStream.range(0, 20).map(i -> i / 2).toArray(),
            IntStream.range(0, 20).map(i -> i % 2).toArray());
    assertThat(Svg.of(Charts.data(data)).texts()).anyMatch(text -> text.startsWith("group 7"));
  }
}
