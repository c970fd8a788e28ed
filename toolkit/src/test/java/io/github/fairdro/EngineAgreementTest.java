package io.github.fairdro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.fairdro.problem.Solution;
import io.github.fairdro.problem.Status;
import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class EngineAgreementTest {
  @ParameterizedTest
  @MethodSource("io.github.fairdro.SmallCase#all")
  void theLiteralEngineReachesTheFastEnginesOptimum(SmallCase small) {
    Solution fast = small.trainer().fit(small.data()).solution();
    // The limit is generous, so that a busy machine does not change the outcome.
    Solution literal =
        small
            .trainer()
            .engine(Engine.LITERAL)
            .timeLimit(Duration.ofMinutes(10))
            .fit(small.data())
            .solution();
    assertThat(fast.status()).isEqualTo(Status.OPTIMAL);
    assertThat(literal.status()).isEqualTo(Status.OPTIMAL);
    assertThat(literal.objective()).isCloseTo(fast.objective(), within(1e-7));
  }
}
