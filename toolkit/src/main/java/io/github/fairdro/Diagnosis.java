package io.github.fairdro;

import static io.github.fairdro.audit.internal.Figures.percent;

import io.github.fairdro.TrialFits.TrialResult;
import io.github.fairdro.audit.internal.Scored;
import io.github.fairdro.audit.internal.Scorer;
import io.github.fairdro.data.internal.Words;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Flips;
import io.github.fairdro.problem.Status;
import io.github.fairdro.problem.internal.ErrorCosts;
import io.github.fairdro.problem.internal.Loss;
import io.github.fairdro.problem.internal.Problem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Says why a fit is constant or nearly so, and what to change. It finds the cause by fitting again
 * without the radius, without the constraint, and without both.
 */
final class Diagnosis {
  private static final String ENDED_EARLY =
      "The fit ended before it found a better classifier that meets these settings.";

  private final Settings asked;
  private final boolean cutShort;
  private final TrialSample sample;
  private final TrialFits trials;

  /** The user's settings without flips and uncertain shares, which make fits slow. */
  private final Settings plain;

  private Diagnosis(Settings asked, boolean cutShort, Scorer model, TrialSample sample) {
    this.asked = asked;
    this.cutShort = cutShort;
    this.sample = sample;
    this.trials = new TrialFits(asked, model, sample);
    this.plain = asked.with(s -> s.ambiguity = s.ambiguity.withFlips(Flips.NONE).withMarginals(0));
  }

  /** Returns the explanation for a fit that has just ended. It does no work until it is asked. */
  static Supplier<String> ofConstant(Settings settings, Status status, Scored fit) {
    boolean unproven = status == Status.FEASIBLE;
    if (unproven && Thread.currentThread().isInterrupted()) {
      return () -> ENDED_EARLY + " To change that, let it run to its end.";
    }
    // A search that spends a usual budget is seldom proven optimal, but that is no early end.
    boolean cutShort =
        unproven
            && (isHinge(settings)
                || settings.timeLimit != null
                || settings.effort < TrialFits.EFFORT);
    return () -> explain(settings, cutShort, fit.scorer(), TrialSample.of(fit.data()));
  }

  /** Returns a warning for every setting that has no effect. */
  static List<String> ofSettings(Problem problem) {
    Ambiguity ambiguity = problem.ambiguity();
    return ambiguity.flips().share() > 0 && !ambiguity.allowsFlips()
        ? List.of(
            "No row can flip, because both κA and 2κY exceed the radius. Lower a cost or raise the"
                + " radius for flips to have an effect.")
        : List.of();
  }

  private static String explain(
      Settings settings, boolean cutShort, Scorer model, Optional<TrialSample> sample) {
    if (sample.isEmpty()) {
      return untested(cutShort, "there are too many features for quick trial fits");
    }
    try {
      Diagnosis diagnosis = new Diagnosis(settings, cutShort, model, sample.get());
      return diagnosis.cause() + " " + diagnosis.remedy();
    } catch (CancellationException e) {
      return untested(cutShort, "the time limit or an interrupt stopped the trial fits");
    }
  }

  private static String untested(boolean cutShort, String reason) {
    return (cutShort ? "The fit ended without a proof, so more time or effort may help. " : "")
        + "The cause is not known, as "
        + reason
        + ". Fit with radius(0).unconstrained(): if that is constant too, the features have too"
        + " little signal for this loss; if not, the cause is the radius or the constraint.";
  }

  private String cause() {
    if ((cutShort || hasFlipsOrShares()) && !isConstant(plain)) {
      return hasFlipsOrShares()
          ? causeInFlipsOrShares()
          : ENDED_EARLY + " To change that, allow more time or effort.";
    }
    boolean moves = Remedy.moves(plain.ambiguity);
    boolean constrained = Double.isFinite(plain.loss.limit());
    Settings unmoved = plain.with(Remedy.radiusTimes(0, plain.ambiguity).change());
    Settings free = unmoved.with(Remedy.unconstrained().change());
    if ((!moves && !constrained) || isConstant(free)) {
      if (free.costs.differ() && !isConstant(free.with(s -> s.costs = ErrorCosts.EQUAL))) {
        return "The cause is the costs: the other prediction is seldom worth its risk, even with"
            + " radius 0 and no constraint. With equal costs that fit is not constant.";
      }
      return "The cause is too little signal in the features for "
          + (isHinge(plain)
              ? "the hinge loss"
              : plain.scorecard == null ? "the ε-error" : "a scorecard")
          + (moves || constrained
              ? ": with radius 0 and no constraint, the fit is constant or nearly so too."
              : ".");
    }
    String loosen = isHinge(plain) ? "raise ζ (zeta)" : "raise η (eta)";
    boolean radiusSuffices =
        !constrained || (moves && isConstant(plain.with(Remedy.unconstrained().change())));
    boolean constraintSuffices = !moves || (constrained && isConstant(unmoved));
    if (radiusSuffices && constraintSuffices) {
      return "The radius and the fairness constraint would each cause this alone, so lower the"
          + " radius and "
          + loosen
          + ".";
    } else if (radiusSuffices) {
      return "The cause is the radius: at radius 0 the fit is not constant. So lower the radius.";
    } else if (constraintSuffices) {
      return "The cause is the fairness constraint: without it the fit is not constant. So "
          + loosen
          + ".";
    }
    return "The cause is the radius together with the fairness constraint: drop either, and the fit"
        + " is not constant. So lower the radius or "
        + loosen
        + ".";
  }

  private String causeInFlipsOrShares() {
    boolean flips = asked.ambiguity.allowsFlips();
    return Words.format(
        "The cause is the %s%s: without them the fit is not constant. So lower %s.",
        flips ? "flips" : "uncertain cell shares",
        cutShort ? ", or the fit's early end" : "",
        flips ? "γ" : "δ");
  }

  /** Names the mildest change that does better, or the ε-model if that is more accurate still. */
  private String remedy() {
    List<Remedy> candidates = new ArrayList<>();
    if (cutShort || hasFlipsOrShares()) {
      candidates.add(new Remedy("", s -> {}));
    }
    boolean hasCategories = !sample.fitted().encoding().categoricalColumns().isEmpty();
    candidates.addAll(Remedy.keepingTheLoss(plain, hasCategories));
    List<Remedy> otherLoss = isHinge(plain) ? Remedy.epsModels(plain) : List.of();
    return Stream.concat(firstBetter(candidates).stream(), firstBetter(otherLoss).stream())
        .max(Comparator.comparingDouble(remedy -> tried(remedy).accuracy()))
        .map(this::describe)
        .orElse("No setting that was tried is clearly more accurate; stronger features may be.");
  }

  /** Returns the first that is more accurate and no longer nearly constant, or else just better. */
  private Optional<Remedy> firstBetter(List<Remedy> remedies) {
    return remedies.stream()
        .filter(remedy -> tried(remedy).better() && !tried(remedy).constant())
        .findFirst()
        .or(() -> remedies.stream().filter(remedy -> tried(remedy).better()).findFirst());
  }

  private String describe(Remedy remedy) {
    List<String> changes = new ArrayList<>();
    if (!remedy.call().isEmpty()) {
      changes.add(remedy.call());
    }
    if (hasFlipsOrShares()) {
      changes.add(asked.ambiguity.allowsFlips() ? "no flips" : "marginals(0)");
    }
    TrialResult result = tried(remedy);
    return Words.format(
        "A trial on %s with %s does better: %s %s against %s%s.",
        sample.isWhole() ? "the training rows" : "a sample of the rows",
        changes.isEmpty() ? "the same settings" : Words.list(changes) + ", and all else the same,",
        asked.costs.differ() ? "cost-weighted accuracy" : "accuracy",
        percent(result.accuracy()),
        percent(trials.accuracyToBeat()),
        Double.isNaN(result.certifiedGap())
            ? ""
            : Words.format(", with a certified gap of %.3f", result.certifiedGap()));
  }

  private TrialResult tried(Remedy remedy) {
    return trials.run(plain.with(remedy.change()));
  }

  private boolean isConstant(Settings settings) {
    return trials.run(settings).constant();
  }

  private boolean hasFlipsOrShares() {
    return asked.ambiguity.allowsFlips() || asked.ambiguity.marginals() > 0;
  }

  private static boolean isHinge(Settings settings) {
    return settings.loss instanceof Loss.Hinge;
  }
}
