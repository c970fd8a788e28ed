package io.github.fairdro.baseline;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fairdro.FairClassifier;
import io.github.fairdro.Trainer;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.Generators;
import io.github.fairdro.problem.Status;
import java.util.List;
import org.junit.jupiter.api.Test;

class InterruptedBaselinesTest {
  @Test
  void anInterruptDuringPreparationGivesTheConstantClassifierAndStaysSet() {
    FairData data = Generators.zafar(300, 3, 1);
    for (Trainer trainer : List.of(Baselines.dobPlus(), Baselines.drflr(), Baselines.cvar())) {
      double optimum = trainer.fit(data).solution().objective();
      Thread.currentThread().interrupt();
      FairClassifier stopped = trainer.fit(data);
      assertThat(Thread.interrupted()).isTrue();
      assertThat(stopped.weights()).as("%s", trainer).containsOnly(0);
      assertThat(stopped.solution().status()).isEqualTo(Status.FEASIBLE);
      assertThat(stopped.solution().bound()).isLessThanOrEqualTo(optimum);
    }
  }
}
