package io.github.fairdro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.fairdro.audit.Measures;
import io.github.fairdro.data.FairData;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Criterion;
import io.github.fairdro.problem.Status;
import io.github.fairdro.testing.Samples;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What every fit promises, through the public API, over all settings at once. */
class CertifiedFitTest {
  @Property(tries = 80, seed = "6")
  void theEpsModelBoundsTheTrueGapAndError(@ForAll long seed) {
    Random random = new Random(seed);
    int features = 1 + random.nextInt(4);
    FairData data = Samples.data(random, 60, features, 2 + random.nextInt(2));
    double eta = random.nextInt(9) / 20.0;

    FairClassifier model =
        anySettings(FairDRO.eps(), random, features).eta(eta).effort(0.01).fit(data);

    // Whole rows are counted exactly; parts of flipped rows are rounded.
    double rounding = model.certificate().ambiguity().allowsFlips() ? 1e-14 : 0;
    assertThat(model.certificate().worstUnfairness()).isLessThanOrEqualTo(eta + rounding);
    assertThat(model.certificate().worstError())
        .isLessThanOrEqualTo(model.solution().objective() + 1e-15);
    assertThat(model.audit().on(data)).isEqualTo(model.certificate());
  }

  @Property(tries = 80, seed = "7")
  void theHingeModelIsOptimalWhateverTheOrderOrRepetitionOfRows(@ForAll long seed) {
    Random random = new Random(seed);
    FairData data = Samples.data(random, 50, 3, 2 + random.nextInt(2));
    double zeta = 1 + random.nextInt(6) / 5.0;
    HingeTrainer trainer = anySettings(FairDRO.hinge(), random, 3).zeta(zeta);
    List<Integer> twice = new ArrayList<>(IntStream.range(0, 100).mapToObj(i -> i % 50).toList());
    Collections.shuffle(twice, random);

    FairClassifier model = trainer.fit(data);
    FairClassifier again = trainer.fit(data.select(twice.stream().mapToInt(i -> i).toArray()));

    Measures measures = model.audit().measures(data);
    assertThat(model.solution().status()).isEqualTo(Status.OPTIMAL);
    assertThat(measures.hingeUnfairness()).isLessThanOrEqualTo(zeta + 1e-9);
    assertThat(model.certificate().worstError()).isLessThanOrEqualTo(measures.hingeLoss() + 1e-12);
    assertThat(again.solution().objective()).isCloseTo(measures.hingeLoss(), within(1e-7));
  }

  @ParameterizedTest
  @ValueSource(longs = {8, 20})
  void aConstraintWithNoInteriorIsProvenOnRowsEnoughToFold(long seed) {
    FairData data = Samples.data(new Random(seed), 3000, 7, 4);
    assertThat(FairDRO.hinge().radius(0).zeta(1).fit(data).solution().status())
        .isEqualTo(Status.OPTIMAL);
  }

  private static <T extends RobustTrainer<T>> T anySettings(T base, Random random, int features) {
    Criterion criterion = Samples.oneOf(random, Criterion.values());
    Ambiguity drawn = Samples.ambiguity(random, features, criterion);
    Ambiguity set = base instanceof HingeTrainer ? drawn.withMarginals(0) : drawn;
    RobustTrainer<T> trainer = base.criterion(criterion);
    return trainer.with(settings -> settings.ambiguity = set);
  }
}
