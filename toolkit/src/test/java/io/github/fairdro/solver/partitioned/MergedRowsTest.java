package io.github.fairdro.solver.partitioned;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.fairdro.solver.partitioned.MergedRows.StandIn;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MergedRowsTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 3, 1_000, 700_001})
  void theStandInsKeepTheSumsAndOneHotColumnsAddUpToExactlyOne(int count) {
    SplittableRandom random = new SplittableRandom(count);
    double[] totals = {1, 0, 0, 0.25};
    MergedRows rows = new MergedRows(totals.clone());
    for (int k = 1; k < count; k++) {
      double[] row = {0, 0, 0, random.nextInt(1_000) / 8.0};
      row[random.nextInt(3)] = 1;
      rows.add(row);
      Arrays.setAll(totals, j -> totals[j] + row[j]);
    }

    List<StandIn> standIns = rows.standIns();

    assertThat(standIns.stream().mapToDouble(StandIn::weight).sum())
        .isCloseTo(count, within(1e-14 * count));
    for (int j = 0; j < totals.length; j++) {
      int feature = j;
      assertThat(
              standIns.stream().mapToDouble(each -> each.weight() * each.features()[feature]).sum())
          .isCloseTo(totals[j], within(1e-12 * totals[j]));
    }
    for (StandIn each : standIns) {
      assertThat(
              Arrays.stream(each.features(), 0, 3)
                  .mapToObj(BigDecimal::new)
                  .reduce(BigDecimal.ZERO, BigDecimal::add))
          .isEqualByComparingTo(BigDecimal.ONE);
    }
  }
}
