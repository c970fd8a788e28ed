package io.github.fairdro.experiment.internal.paper;

import static io.github.fairdro.experiment.internal.Method.single;

import io.github.fairdro.EpsTrainer;
import io.github.fairdro.FairDRO;
import io.github.fairdro.HingeTrainer;
import io.github.fairdro.data.FairData.Split;
import io.github.fairdro.data.Generators;
import io.github.fairdro.experiment.Paper;
import io.github.fairdro.experiment.Published;
import io.github.fairdro.experiment.internal.Method;
import io.github.fairdro.experiment.internal.MethodOutcomes;
import io.github.fairdro.experiment.internal.Schedule;
import java.util.List;
import java.util.stream.Stream;

/** Figure 1 and table 1, with the parameters of the authors' code. */
public record ToyStudy(StudySetup setup) {
  private static Split draw(long seed) {
    return Generators.toy(200, seed).splitRows(50, Schedule.derive(seed, 0));
  }

  /** Fifty points in the plane are quick to solve with proof, so the effort is the default. */
  private static List<Stream<Method>> methods() {
    EpsTrainer eps = FairDRO.eps().eta(0.1).epsilon(0.05).radius(0);
    HingeTrainer hinge = FairDRO.hinge().zeta(1.35).radius(0);
    return List.of(
        Stream.of(Method.MAJORITY),
        single("ε-C", eps.unconstrained()),
        single("ε-FC", eps),
        single("ε-DRFC", eps.radius(0.2)),
        single("HC", hinge.unconstrained()),
        single("HFC", hinge),
        single("HDRFC", hinge.radius(0.1)));
  }

  public Paper.Toy boundaries() {
    Split split = draw(setup.seedOf(0));
    List<Method> models =
        setup.choose(methods()).stream().filter(method -> !method.equals(Method.MAJORITY)).toList();
    return new Paper.Toy(
        split.train(),
        split.test(),
        setup.schedule().run(models.size(), k -> models.get(k).fit(0, split.train())));
  }

  public StudyTable table1() {
    List<MethodOutcomes> lines = setup.run(ToyStudy::draw, setup.size().draws(), methods());
    return new StudyTable(MethodOutcomes.summary("", lines).table(), MethodOutcomes.warnings(lines))
        .beside(Published.table1());
  }
}
