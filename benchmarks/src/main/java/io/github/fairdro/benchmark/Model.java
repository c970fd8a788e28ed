package io.github.fairdro.benchmark;

import io.github.fairdro.Engine;
import io.github.fairdro.EpsTrainer;
import io.github.fairdro.FairDRO;
import io.github.fairdro.RobustTrainer;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Criterion;
import io.github.fairdro.problem.Flips;
import io.github.fairdro.problem.Norm;
import io.github.fairdro.problem.internal.Loss;
import io.github.fairdro.problem.internal.Problem;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A trainer's settings, as the driver sends them.
 *
 * @param limit ζ or η
 * @param epsilon ε, or null for the hinge model
 * @param flips null for absolute trust
 * @param threads null for the default
 * @param seconds a time limit, or null for the default budget
 * @param engine null for the default
 * @param confidence for the ε-model's guarantee, or null for none
 */
record Model(
    double limit,
    @Nullable Double epsilon,
    double radius,
    Norm norm,
    Criterion criterion,
    @Nullable Flips flips,
    @Nullable Integer threads,
    @Nullable Double seconds,
    @Nullable Engine engine,
    @Nullable Double confidence) {

  RobustTrainer<?> trainer() {
    RobustTrainer<?> trainer = epsilon == null ? FairDRO.hinge().zeta(limit) : epsTrainer(epsilon);
    trainer = trainer.radius(radius).norm(norm).criterion(criterion);
    if (flips != null) {
      trainer = trainer.flips(flips.share(), flips.groupCost(), flips.labelCost());
    }
    if (threads != null) {
      trainer = trainer.threads(threads);
    }
    if (engine != null) {
      trainer = trainer.engine(engine);
    }
    return seconds == null ? trainer : trainer.timeLimit(Duration.ofMillis((long) (1e3 * seconds)));
  }

  private EpsTrainer epsTrainer(double margin) {
    EpsTrainer trainer = FairDRO.eps().eta(limit).epsilon(margin);
    return confidence == null ? trainer : trainer.confidence(confidence);
  }

  Ambiguity ambiguity() {
    return Ambiguity.DEFAULT
        .withRadius(radius)
        .withNorm(norm)
        .withFlips(flips == null ? Flips.NONE : flips);
  }

  Problem hingeProblem() {
    return new Problem(new Loss.Hinge(limit), criterion, ambiguity());
  }
}
