package io.github.fairdro.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class CrossValidationTest {
  private final CrossValidation thresholds = CrossValidation.of("t", Fixed::threshold, 9, 2.5, 0.5);

  @Test
  void eachRuleChoosesAsWorkedByHand() {
    Tuning tuning = thresholds.run(Fixed.STEPS);
    assertThat(tuning.value()).isEqualTo(0.5);
    assertThat(tuning.table().booleanColumn("chosen").asList()).containsExactly(false, false, true);
    assertThat(tuning.warnings()).isEmpty();
    assertThat(tuning.under(Rule.gapAtMost(1)).value()).isEqualTo(2.5);
    assertThat(tuning.under(Rule.paperScore()).value()).isEqualTo(0.5);
    assertThat(tuning.under(Rule.score(0.1)).value()).isEqualTo(2.5);
    assertThat(thresholds.fit(Fixed.STEPS).intercept()).isEqualTo(-0.5);
  }

  @Test
  void warnsOfAConstantChoiceAndOfABoundThatNoValueMeets() {
    assertThat(thresholds.values(2.5, 9).rule(Rule.paperScore()).run(Fixed.STEPS).toString())
        .contains("Chose t at 9", "5 of 5 fits gave a constant classifier");
    assertThat(thresholds.values(1.5, 2.5).run(Fixed.STEPS).toString())
        .contains("Chose t at 2.5", "No value met the bound");
  }

  @Test
  void aValueThatFailsOnceLosesToOneThatNeverDoes() {
    AtomicInteger calls = new AtomicInteger();
    Tuning tuning =
        CrossValidation.of(
                "t",
                t ->
                    data ->
                        (t < 1 && calls.getAndIncrement() == 0
                                ? Fixed.failing("no luck")
                                : Fixed.threshold(t))
                            .fit(data),
                0.5,
                9)
            .run(Fixed.STEPS);
    assertThat(tuning.value()).isEqualTo(9);
    assertThat(tuning.warnings()).anyMatch(warning -> warning.contains("1 of 5 fits failed"));
  }

  @Test
  void refusesToChooseWithoutEvidence() {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> CrossValidation.of("t", t -> Fixed.failing("no luck"), 1).run(Fixed.STEPS))
        .withMessageContaining("no luck");
  }

  @Test
  void theGridHasEqualRatios() {
    assertThat(CrossValidation.logGrid(0.005, 5, 4))
        .containsExactly(new double[] {0.005, 0.05, 0.5, 5}, within(1e-14));
    assertThatIllegalArgumentException().isThrownBy(() -> CrossValidation.logGrid(0, 5, 4));
  }
}
