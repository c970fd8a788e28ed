package io.github.fairdro.experiment.internal.paper;

import static io.github.fairdro.experiment.internal.Method.single;
import static io.github.fairdro.experiment.internal.Method.sweep;

import io.github.fairdro.EpsTrainer;
import io.github.fairdro.FairClassifier;
import io.github.fairdro.FairDRO;
import io.github.fairdro.HingeTrainer;
import io.github.fairdro.Trainer;
import io.github.fairdro.baseline.Baselines;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.Generators;
import io.github.fairdro.experiment.internal.Method;
import io.github.fairdro.experiment.internal.MethodOutcomes;
import io.github.fairdro.experiment.internal.Schedule;
import io.github.fairdro.problem.Norm;
import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Figure 2, and frontiers of the same methods on real data. */
public record FrontierStudy(StudySetup setup) {
  private static final double DRFLR_RADIUS = 0.015;

  /** The lower end of the paper's range for DRFLR's penalty. */
  private static final double LEAST_PENALTY = 0.1;

  /** The fits are tiny, so even a quick run can afford a curve that is not mere noise. */
  private static final int LEAST_TRIALS = 20;

  public List<MethodOutcomes> synthetic() {
    double[] etas = {0.05, 0.1, 0.15, 0.2, 0.25};
    double[] zetas = {1.2, 1.25, 1.3, 1.35, 1.4};
    EpsTrainer eps = FairDRO.eps();
    HingeTrainer hinge = FairDRO.hinge();
    List<Stream<Method>> methods =
        List.of(
            sweep("HFC", hinge.radius(0)::zeta, zetas),
            sweep("HDRFC", hinge.radius(0.25)::zeta, zetas),
            sweep("ε-FC", eps.radius(0)::eta, etas),
            sweep("ε-DRFC", eps.radius(0.25)::eta, etas),
            single("DOB+", RealDataStudy.tunedDobPlus()),
            sweep("DRFLR", FrontierStudy::drflr, 0, 0.25, 0.5, 0.75, 1));
    return setup.run(
        seed -> Generators.zafar(200, 2, seed).splitRows(50, Schedule.derive(seed, 0)),
        Math.max(LEAST_TRIALS, setup.size().curveDraws()),
        methods);
  }

  /** A robust method sweeps its radius, as in table 3, and the others their own parameter. */
  public List<MethodOutcomes> real(PaperData source) {
    double[] radii = {0.005, 0.02, 0.05, 0.1, 0.25, 1};
    EpsTrainer eps = setup.size().eps();
    HingeTrainer hinge = FairDRO.hinge();
    List<Stream<Method>> methods =
        List.of(
            sweep("HFC", hinge.radius(0)::zeta, 1.02, 1.05, 1.1, 1.2, 1.4, 2),
            sweep("HDRFC", hinge::radius, radii),
            sweep("ε-FC", eps.radius(0)::eta, 0.01, 0.02, 0.05, 0.1, 0.2, 0.4),
            sweep("ε-DRFC", eps::radius, radii),
            sweep("DOB+", Baselines.dobPlus()::c, 0.003, 0.01, 0.03, 0.1, 1, 10),
            sweep("DRFLR", Baselines.drflr()::radius, radii),
            single("HC", hinge.radius(0).unconstrained()),
            Stream.of(Method.MAJORITY));
    return setup.run(source::draw, setup.size().curveDraws(), methods);
  }

  public List<MethodOutcomes> variants(PaperData source) {
    EpsTrainer eps = setup.size().eps().radius(0.1);
    List<Stream<Method>> methods =
        List.of(
            single("ε-DRFC", eps),
            single("ε = 0.001", eps.epsilon(0.001)),
            single("ε = 0.1", eps.epsilon(0.1)),
            single("L2", eps.norm(Norm.L2)),
            single("L1", eps.norm(Norm.L1)),
            single("η = 0.02", eps.eta(0.02)),
            single("η = 0.2", eps.eta(0.2)),
            single("fairest of equals", data -> fairest(eps, data)),
            single("effort × 4", eps.effort(4 * setup.size().effort())));
    return setup.run(source::draw, setup.size().curveDraws() / 2, methods);
  }

  /** Of three searches, takes the best objective, and among equals the least certified gap. */
  private static FairClassifier fairest(EpsTrainer trainer, FairData data) {
    return LongStream.rangeClosed(1, 3)
        .mapToObj(seed -> trainer.threads(1).seed(seed).fit(data))
        .min(
            Comparator.<FairClassifier>comparingDouble(model -> model.solution().objective())
                .thenComparingDouble(model -> model.certificate().worstUnfairness()))
        .orElseThrow();
  }

  /**
   * Returns DRFLR, a share of the way from the least penalty to the largest that the rows allow.
   */
  private static Trainer drflr(double share) {
    return data -> {
      double most = Math.min(data.count(0, 1), data.count(1, 1)) / (double) data.size();
      double penalty = Math.min(most, LEAST_PENALTY + share * (most - LEAST_PENALTY));
      return Baselines.drflr().radius(DRFLR_RADIUS).penalty(penalty).fit(data);
    };
  }
}
