package io.github.fairdro.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.github.fairdro.baseline.Baselines;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.Generators;
import io.github.fairdro.problem.Norm;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class ShiftTest {
  private final Trials trials =
      Trials.on(Generators.zafar(300, 3, 1)).add("DOB+", Baselines.dobPlus()).repeats(5);

  @Test
  void noShiftChangesNothing() {
    double[] plain = trials.run().fits().doubleColumn("accuracy").asDoubleArray();
    for (Shift shift : List.of(Shift.drift(Norm.L2), Shift.worstCase(Norm.L2), Shift.flips())) {
      assertThat(trials.run(shift, 0).fits().doubleColumn("accuracy").asDoubleArray())
          .containsExactly(plain);
    }
  }

  @Test
  void aDriftIsNeverWorseThanTheWorstCase() {
    double[] plain = trials.run().fits().doubleColumn("accuracy").asDoubleArray();
    for (Norm norm : Norm.values()) {
      Table drift = trials.run(Shift.drift(norm), 1).fits();
      Table worst = trials.run(Shift.worstCase(norm), 1).fits();
      assertThat(drift.doubleColumn("accuracy").asDoubleArray()).isNotEqualTo(plain);
      assertThat(drift.doubleColumn("accuracy").subtract(worst.doubleColumn("accuracy")).min())
          .isNotNegative();
      assertThat(worst.doubleColumn("unfairness").subtract(drift.doubleColumn("unfairness")).min())
          .isNotNegative();
    }
  }

  @Test
  void theWorstCaseTurnsTheRowsWithinReach() {
    Table table =
        Fixed.halves()
            .add("t", Fixed.threshold(0.5))
            .run(Shift.worstCase(Norm.LINF), 0.4, 0.6)
            .table();
    assertThat(table.doubleColumn("accuracy").asList()).containsExactly(0.75, 0.375);
    assertThat(table.doubleColumn("unfairness").asList()).containsExactly(0.0, 1.0);
  }

  @Test
  void flipsChangeTheStatedShareOfLabelsAndGroups() {
    FairData data = Generators.zafar(20_000, 2, 1);
    FairData noisy = Shift.flips().perturbation().training(data, 0.2, 7);
    assertThat(IntStream.range(0, 20_000).filter(i -> noisy.label(i) != data.label(i)).count())
        .isCloseTo(4000, within(200L));
    assertThat(IntStream.range(0, 20_000).filter(i -> noisy.group(i) != data.group(i)).count())
        .isCloseTo(4000, within(200L));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> trials.run(Shift.flips(), 5))
        .withMessageContaining("probability");
  }
}
