package io.github.fairdro.experiment;

import static io.github.fairdro.experiment.Setup.single;
import static io.github.fairdro.experiment.Setup.sweep;

import io.github.fairdro.EpsTrainer;
import io.github.fairdro.FairClassifier;
import io.github.fairdro.FairDRO;
import io.github.fairdro.HingeTrainer;
import io.github.fairdro.Trainer;
import io.github.fairdro.baseline.Baselines;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.Generators;
import io.github.fairdro.problem.Norm;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Figure 2, and frontiers of the same methods on real data. */
record FrontierStudy(Setup setup) {
  private static final double DRFLR_RADIUS = 0.015;

  /** The lower end of the paper's range for DRFLR's penalty. */
  private static final double LEAST_PENALTY = 0.1;

  private static final double[] QUARTERS = {0, 0.25, 0.5, 0.75, 1};
  private static final double[] REAL_ETAS = {0.02, 0.05, 0.1, 0.2, 0.4};

  Frontier synthetic() {
    double[] etas = {0.05, 0.1, 0.15, 0.2, 0.25};
    double[] zetas = {1.2, 1.25, 1.3, 1.35, 1.4};
    EpsTrainer eps = setup.scale().eps().effort(1);
    HingeTrainer hinge = FairDRO.hinge();
    List<Stream<Method>> methods =
        List.of(
            sweep("ε-FC", eps.radius(0)::eta, etas),
            sweep("ε-DRFC", eps.radius(0.25)::eta, etas),
            sweep("HFC", hinge.radius(0)::zeta, zetas),
            sweep("HDRFC", hinge.radius(0.25)::zeta, zetas),
            sweep(
                "DRFLR",
                t -> drflr(most -> Math.min(most, LEAST_PENALTY + t * (most - LEAST_PENALTY))),
                QUARTERS),
            single("DOB+", RealDataStudy.tunedDobPlus()));
    return setup
        .plan(
            seed -> Generators.zafar(200, 2, seed).splitRows(50, Schedule.derive(seed, 0)),
            setup.scale().curveDraws(),
            methods)
        .run(setup.schedule())
        .frontier();
  }

  Frontier real(Source source) {
    double[] zetas = {1.02, 1.05, 1.1, 1.2, 1.35, 1.6, 2};
    EpsTrainer eps = setup.scale().eps();
    HingeTrainer hinge = FairDRO.hinge();
    return on(
        source,
        List.of(
            Stream.of(Method.MAJORITY),
            single("HC", hinge.radius(0).unconstrained()),
            sweep("HFC", hinge.radius(0)::zeta, zetas),
            sweep("HDRFC", hinge::zeta, zetas),
            sweep("DOB+", Baselines.dobPlus()::c, 0.01, 0.03, 0.1, 1, 10),
            sweep("DRFLR", t -> drflr(most -> t * most), QUARTERS),
            sweep("ε-FC", eps.radius(0)::eta, REAL_ETAS),
            sweep("ε-DRFC", eps::eta, REAL_ETAS)));
  }

  Frontier variants(Source source) {
    EpsTrainer eps = setup.scale().eps();
    double[] etas = {0.05, 0.1, 0.2};
    return on(
        source,
        List.of(
            sweep("ε-DRFC", eps::eta, etas),
            sweep("ε = 0.001", eps.epsilon(0.001)::eta, etas),
            sweep("ε = 0.05", eps.epsilon(0.05)::eta, etas),
            sweep("L2", eps.norm(Norm.L2)::eta, etas),
            sweep("L1", eps.norm(Norm.L1)::eta, etas),
            sweep("fairest optimum", eta -> data -> fairest(eps.eta(eta), data), etas)));
  }

  private Frontier on(Source source, List<Stream<Method>> methods) {
    return setup
        .plan(source::draw, setup.scale().curveDraws(), methods)
        .run(setup.schedule())
        .frontier();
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

  /** Returns DRFLR with a penalty that depends on the largest one that the training rows allow. */
  private static Trainer drflr(DoubleUnaryOperator penalty) {
    return data -> {
      double most = Math.min(data.count(0, 1), data.count(1, 1)) / (double) data.size();
      return Baselines.drflr().radius(DRFLR_RADIUS).penalty(penalty.applyAsDouble(most)).fit(data);
    };
  }
}
