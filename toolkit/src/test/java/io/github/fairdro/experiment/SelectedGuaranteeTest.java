package io.github.fairdro.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fairdro.EpsTrainer;
import io.github.fairdro.FairClassifier;
import io.github.fairdro.FairDRO;
import io.github.fairdro.HingeTrainer;
import io.github.fairdro.ScorecardTrainer;
import io.github.fairdro.data.FairData;
import io.github.fairdro.testing.Samples;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SelectedGuaranteeTest {
  private static final FairData LOANS = Samples.loans(3_000, 1);
  private static final EpsTrainer TRAINER = FairDRO.eps().radius(0.01).eta(0.15).confidence(0.95);
  private static final CrossValidation RADII =
      CrossValidation.ofRadius(TRAINER).values(0.005, 0.01).repeats(1);

  private static void assertVoided(FairClassifier model) {
    assertThat(model.guarantee()).isEmpty();
    assertThat(model.parameters()).doesNotContainKey("confidence");
    assertThat(model.warnings()).anyMatch(warning -> warning.contains("cross-validation chose"));
    assertThat(model.toString()).doesNotContain("95%").contains("Sampling error is not covered");
  }

  @Test
  void aChosenModelHasNoGuaranteeAndSaysWhy(@TempDir Path folder) {
    Tuning tuning = RADII.run(LOANS);
    FairClassifier chosen = tuning.trainer().fit(LOANS);
    FairClassifier unchosen = TRAINER.radius(tuning.value()).fit(LOANS);
    assertThat(unchosen.guarantee()).isPresent();
    assertThat(chosen.weights()).containsExactly(unchosen.weights());
    assertVoided(chosen);
    assertVoided(tuning.under(Rule.score(0)).trainer().fit(LOANS));
    assertVoided(RADII.fit(LOANS));
    chosen.save(folder.resolve("model.json"));
    assertVoided(FairClassifier.load(folder.resolve("model.json")));
  }

  @Test
  void soDoesOneThatHidesBehindALambda() {
    assertVoided(
        CrossValidation.of("η", eta -> data -> TRAINER.eta(eta).fit(data), 0.15, 0.2)
            .repeats(1)
            .fit(LOANS));
  }

  @Test
  void soDoesAScorecard() {
    ScorecardTrainer cards = FairDRO.scorecard().radius(0.01).confidence(0.95);
    assertVoided(CrossValidation.of("η", cards::eta, 0.15, 0.2).repeats(1).fit(LOANS));
  }

  @Test
  void oneValueIsNoChoice() {
    assertThat(RADII.values(0.01).fit(LOANS).guarantee()).isPresent();
  }

  @Test
  void aTrainerWithoutConfidenceComesBackAsItIs() {
    Tuning tuning = CrossValidation.ofRadius(FairDRO.hinge()).values(0, 0.01).repeats(1).run(LOANS);
    assertThat(tuning.trainer()).isInstanceOf(HingeTrainer.class);
  }

  @Test
  void aPathSaysThatItsGuaranteesHoldOneAtATime() {
    List<FairClassifier> path = TRAINER.path(LOANS, 0.005, 0.01);
    assertThat(path).hasSize(2);
    for (FairClassifier model : path) {
      assertThat(model.guarantee()).isPresent();
      assertThat(String.join(" ", model.warnings()))
          .contains("one of 2 classifiers", "only 0.9.", "confidence(0.975)");
    }
    assertThat(TRAINER.path(LOANS, 0.01).get(0).warnings()).noneMatch(w -> w.contains("path"));
  }
}
