package io.github.fairdro.experiment.internal.paper;

import static io.github.fairdro.experiment.internal.Method.single;

import io.github.fairdro.EpsTrainer;
import io.github.fairdro.FairDRO;
import io.github.fairdro.HingeTrainer;
import io.github.fairdro.experiment.internal.Method;
import io.github.fairdro.experiment.internal.MethodOutcomes;
import io.github.fairdro.experiment.internal.Perturbation;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** What robustness buys and costs: each model with and without it, under a growing shift. */
public record ShiftStudy(StudySetup setup) {
  /** The share of rows that the models with flips expect to be in the wrong cell. */
  private static final double FLIP_SHARE = 0.01;

  public List<MethodOutcomes> run(PaperData source, Perturbation shift, double radius) {
    EpsTrainer eps = setup.size().eps().eta(0.2).radius(radius);
    HingeTrainer hinge = FairDRO.hinge().zeta(1.3).radius(radius);
    List<Stream<Method>> methods =
        new ArrayList<>(
            List.of(
                single("HFC", hinge.radius(0)),
                single("HDRFC", hinge),
                single("ε-FC", eps.radius(0)),
                single("ε-DRFC", eps)));
    List<Double> amounts = Stream.of(0.0, 0.5, 1.0, 2.0, 4.0).map(t -> t * radius).toList();
    if (shift.changesTraining()) {
      // Either flip uses up half of the radius, so a row can afford both.
      methods.add(single("HDRFC with flips", hinge.flips(FLIP_SHARE, radius / 2, radius / 4)));
      methods.add(single("ε-DRFC with flips", eps.flips(FLIP_SHARE, radius / 2, radius / 4)));
      amounts = List.of(0.0, 0.05, 0.1, 0.2);
    }
    methods.add(Stream.of(Method.MAJORITY));
    return setup
        .plan(source::draw, setup.size().curveDraws(), methods)
        .run(setup.schedule(), shift, amounts);
  }
}
