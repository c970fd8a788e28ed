package io.github.fairdro;

import io.github.fairdro.audit.Guarantee;
import io.github.fairdro.audit.internal.PopulationCheck;
import io.github.fairdro.audit.internal.Sampling;
import io.github.fairdro.data.FairData;
import io.github.fairdro.problem.internal.Problem;
import io.github.fairdro.solver.Controls;
import io.github.fairdro.solver.guarantee.GuaranteeEngine;
import io.github.fairdro.solver.guarantee.GuaranteeEngine.Selection;
import io.github.fairdro.solver.guarantee.HoldOut;
import io.github.fairdro.solver.guarantee.Promise;
import java.util.List;
import java.util.Objects;

/** A fit with a confidence: holds rows out, encodes without them, runs the engine and audits. */
final class GuaranteedFit {
  private static final double USUAL_CONFIDENCE = 0.95;

  private static final String ENDED_EARLY =
      "The fit ended before a better candidate had passed the test on held-out rows. To change"
          + " that, allow more time.";

  private GuaranteedFit() {}

  static FairClassifier fit(Settings settings, double confidence, FairData data) {
    Controls controls = settings.startClock(data, 1);
    FairData present = checked(settings, data);
    HoldOut holdOut =
        new HoldOut(present.rows(), promise(settings, confidence, present), settings.seed);
    ModelKind kind = ModelKind.of(settings, controls);
    FairData encoded = kind.encoded(present, holdOut);
    Promise promise = promise(settings, confidence, encoded);
    Problem problem = promise.problem();
    Selection selection =
        GuaranteeEngine.solve(
            promise,
            encoded.rows(),
            holdOut,
            fitting -> kind.family(problem, encoded, fitting),
            controls);

    Guarantee guarantee = guarantee(promise, data, Sampling.of(encoded));
    AuditedAnswer answer = kind.audited(problem, encoded, selection.classifier());
    return answer.classifier(
        settings,
        data,
        guarantee,
        () ->
            selection.cutShort()
                ? ENDED_EARLY
                : whyConstant(selection.passed(), rowsNeeded(settings, data)),
        List.of());
  }

  static Guarantee guarantee(Promise promise, FairData data, Sampling sampling) {
    Problem problem = promise.problem();
    return new Guarantee(
        problem.loss().limit(),
        promise.confidence(),
        problem.criterion(),
        problem.ambiguity(),
        data.groupNames(),
        sampling);
  }

  /** Says what became of the candidates, of which so many passed the test. */
  static String whyConstant(int passed) {
    return passed == 0
        ? "No other candidate passed the test on held-out rows. "
        : "No more useful candidate both passed the test on held-out rows and met η on all the rows. ";
  }

  static String whyConstant(int passed, RowsNeeded needed) {
    return whyConstant(passed)
        + needed
        + (needed.isEnough()
            ? " So the likely cause is the radius, or too little signal in the features: the same"
                + " fit without confidence will say which."
            : "");
  }

  static RowsNeeded rowsNeeded(Settings settings, FairData data) {
    FairData present = checked(settings, data);
    double confidence = Objects.requireNonNullElse(settings.confidence, USUAL_CONFIDENCE);
    return RowsNeeded.of(promise(settings, confidence, present), present);
  }

  /** Refuses what no guarantee can be given for, and returns the rows that have weight. */
  private static FairData checked(Settings settings, FairData data) {
    checkSettings(settings);
    PopulationCheck.checkApplies("confidence", settings.ambiguity, data.rows());
    return data.unweighted();
  }

  /** Refuses the settings that a fit with a confidence has no use for. */
  static void checkSettings(Settings settings) {
    if (Double.isInfinite(settings.loss.limit())) {
      throw new IllegalArgumentException(
          "confidence cannot be combined with unconstrained(): there is then no gap to promise. Set"
              + " eta(η), or bound the model's gap afterwards by audit().population(heldOut, c).");
    }
    if (settings.engine == Engine.LITERAL) {
      throw new IllegalArgumentException(
          "confidence cannot be combined with Engine.LITERAL, which solves the paper's program on"
              + " all the rows and leaves none to test on. Use the default engine.");
    }
    if (settings.effort != 1) {
      throw new IllegalArgumentException(
          "confidence cannot be combined with effort, which sets the budget of a search that such a"
              + " fit does not run. Leave effort out.");
    }
  }

  static Promise promise(Settings settings, double confidence, FairData data) {
    return new Promise(settings.problemOn(data), data.groupCount(), confidence);
  }
}
