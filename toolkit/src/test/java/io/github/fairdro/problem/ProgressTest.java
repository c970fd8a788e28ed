package io.github.fairdro.problem;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class ProgressTest {
  @Test
  void showsWhatIsKnownAndTheTimeLeft() {
    assertThat(new Progress("proving", 0.2, 0.1, 0.25, Duration.ofSeconds(2)))
        .hasToString("proving: best 0.2000, bound 0.1000, 25% done, 2.0 s, about 6 s left");
    assertThat(new Progress("trials", Double.NaN, Double.NaN, 0, Duration.ZERO))
        .hasToString("trials: 0% done, 0.0 s");
  }
}
