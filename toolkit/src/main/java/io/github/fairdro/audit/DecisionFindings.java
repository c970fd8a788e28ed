package io.github.fairdro.audit;

import static io.github.fairdro.data.internal.Words.format;
import static io.github.fairdro.data.internal.Words.quote;

import io.github.fairdro.audit.internal.DisparityLimits.GapLimits;
import io.github.fairdro.audit.internal.Figures;
import io.github.fairdro.audit.internal.PredictionShares;
import io.github.fairdro.audit.internal.Requirements;
import io.github.fairdro.audit.internal.Scored;
import io.github.fairdro.data.internal.Words;
import io.github.fairdro.problem.Criterion;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A {@link DecisionEvaluation} in plain words: what the sample supports, and what it cannot. */
final class DecisionFindings {
  private static final double FOUR_FIFTHS = 0.8;

  private DecisionFindings() {}

  static List<String> of(DecisionEvaluation audit) {
    List<String> findings = new ArrayList<>();
    if (!Double.isNaN(audit.impactRatio())) {
      findings.add(ofRatio(audit.impactRatio(), audit.impactRatioInterval()));
    }
    for (Criterion criterion : audit.criteria()) {
      // Equalized odds would repeat one of its two rates.
      if (criterion.strata().size() == 1) {
        audit
            .gapLimits(criterion)
            .ifPresent(limits -> findings.add(ofGap(audit, criterion, limits)));
      }
    }
    return List.copyOf(findings);
  }

  private static String ofRatio(double ratio, Interval interval) {
    String support = "cannot tell whether it is below four fifths";
    if (interval.upper() < FOUR_FIFTHS) {
      support = "shows that it is below four fifths";
    } else if (interval.lower() >= FOUR_FIFTHS) {
      support = "shows that it is at least four fifths";
    }
    return format(
        "The impact ratio is %s (95%% interval %s). The sample %s.",
        Figures.rounded(ratio), interval, support);
  }

  /** The widest gap may rest on a small group, so another pair may be the one that is shown. */
  private static String ofGap(DecisionEvaluation audit, Criterion criterion, GapLimits limits) {
    List<GroupRate> rising = new ArrayList<>(audit.rates(limits.higher().stratum()));
    rising.sort(Comparator.comparingDouble(GroupRate::rate));
    return format(
        "The gap in %s%s is %s (95%% interval %s). The sample %s.",
        Figures.ratesOf(criterion),
        rising.size() == 2
            ? ""
            : format(
                ", from %s up to %s,",
                quote(rising.get(0).group()), quote(rising.get(rising.size() - 1).group())),
        Figures.rounded(audit.unfairness(criterion)),
        limits.interval(),
        limits.interval().lower() > 0
            ? format(
                "shows a higher rate for %s than for %s",
                quote(limits.higher().group()), quote(limits.lower().group()))
            : "does not show that the groups differ, nor that they are equal");
  }

  /** Returns what is undefined or degenerate, then what reading left out, then the small groups. */
  static List<String> warnings(
      Scored decided, Optional<Scored> labelled, List<GroupRate> selection, List<String> reading) {
    Map<Criterion, Scored> judged = new LinkedHashMap<>();
    judged.put(Criterion.DEMOGRAPHIC_PARITY, decided);
    labelled.ifPresent(scored -> judged.put(Criterion.EQUAL_OPPORTUNITY, scored));
    labelled.ifPresent(scored -> judged.put(Criterion.PREDICTIVE_EQUALITY, scored));
    List<String> all = new ArrayList<>(undefined(decided, judged));
    degenerate(decided, labelled, selection).ifPresent(all::add);
    all.addAll(reading);
    judged.forEach(
        (criterion, scored) -> all.addAll(Requirements.smallGroups(criterion, scored.data())));
    return List.copyOf(all);
  }

  private static List<String> undefined(Scored decided, Map<Criterion, Scored> judged) {
    Optional<String> absent = decided.whyUndefined(Criterion.DEMOGRAPHIC_PARITY);
    if (absent.isPresent()) {
      return List.of("Every gap and the impact ratio are undefined: " + absent.get() + ".");
    }
    List<String> reasons = new ArrayList<>();
    judged.forEach(
        (criterion, scored) ->
            scored
                .whyUndefined(criterion)
                .map(
                    why ->
                        format(
                            "The gap in %s is undefined: among the rows with a label, %s.",
                            Figures.ratesOf(criterion), why))
                .ifPresent(reasons::add));
    return reasons;
  }

  private static Optional<String> degenerate(
      Scored decided, Optional<Scored> labelled, List<GroupRate> selection) {
    int constant = decided.constantPrediction();
    if (constant != 0) {
      return Optional.of(
          (constant > 0
                  ? "Everyone is accepted, so a gap of 0"
                  : "Nobody is accepted, so the impact ratio is undefined, and a gap of 0")
              + " says nothing of the decisions' worth.");
    }
    List<String> neverAccepted =
        selection.stream().filter(rate -> rate.rate() == 0).map(GroupRate::group).toList();
    if (!neverAccepted.isEmpty()) {
      return Optional.of(
          format(
              "Nobody in %s is accepted, which makes a ratio of rates 0, however few the rows."
                  + " Read its interval.",
              Words.quoteAll(neverAccepted)));
    }
    return labelled
        .filter(scored -> scored.data().size() == decided.data().size())
        .map(PredictionShares::of)
        .filter(PredictionShares::isNearlyConstant)
        .map(
            shares ->
                format(
                    "%s of the rows are accepted, although %s are positive. A small gap says little"
                        + " when almost everyone gets the same decision.",
                    Figures.percent(shares.predictedPositive()),
                    Figures.percent(shares.positive())));
  }
}
