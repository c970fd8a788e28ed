package io.github.fairdro.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.fairdro.data.Generators;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class FrontierTest {
  private final Frontier frontier =
      Fixed.halves()
          .sweep("fair", Fixed::threshold, 0.5, 2.5)
          .sweep("crude", Fixed::threshold, 9, 2.6)
          .add("broken", Fixed.failing("no luck"))
          .run()
          .frontier();

  @Test
  void marksThePointsThatNoOtherBeats() {
    assertThat(frontier.table().booleanColumn("efficient").asList())
        .containsExactly(true, true, false, true, false);
  }

  @Test
  void interpolatesBetweenAMethodsPoints() {
    Table table = frontier.gapAt(0.8125);
    assertThat(table.doubleColumn("unfairness").getDouble(0)).isEqualTo(0.5);
    assertThat(table.doubleColumn("excess low").getDouble(1))
        .isCloseTo(5.0 / 6 - 0.5, within(1e-12));
    assertThat(table.doubleColumn("wins").asList()).containsExactly(1.0, 0.0, 0.0);
  }

  @Test
  void neverExtrapolates() {
    assertThat(frontier.gapAt(0.9).column("unfairness").countMissing()).isEqualTo(3);
    assertThat(frontier.gapAt().doubleColumn("accuracy").unique().asList())
        .containsExactlyInAnyOrder(0.59375, 0.6875, 0.78125);
  }

  @Test
  void theResampledIntervalOfOnePointAgreesWithStudents() {
    Results results =
        Trials.on(Generators.zafar(300, 2, 1)).add("t", Fixed.threshold(1)).repeats(100).run();
    Table resampled = results.frontier().gapAt(0);
    double low = results.table().doubleColumn("unfairness low").getDouble(0);
    double high = results.table().doubleColumn("unfairness high").getDouble(0);
    assertThat(resampled.doubleColumn("unfairness low").getDouble(0))
        .isCloseTo(low, within(0.06 * (high - low)));
    assertThat(resampled.doubleColumn("unfairness high").getDouble(0))
        .isCloseTo(high, within(0.06 * (high - low)));
  }
}
