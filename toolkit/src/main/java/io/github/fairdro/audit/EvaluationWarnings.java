package io.github.fairdro.audit;

import io.github.fairdro.audit.internal.Figures;
import io.github.fairdro.audit.internal.PredictionShares;
import io.github.fairdro.audit.internal.Requirements;
import io.github.fairdro.audit.internal.Scored;
import io.github.fairdro.audit.internal.Training;
import io.github.fairdro.audit.internal.WarningOrder;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.internal.Words;
import io.github.fairdro.problem.Criterion;
import io.github.fairdro.problem.Stratum;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the reader of an {@link Evaluation} should know, the gravest first. It holds no rows. */
final class EvaluationWarnings {
  private final Optional<String> undefined;
  private final Optional<String> constantHere;
  private final @Nullable Training training;
  private final boolean groupedAsInTraining;
  private final List<String> aboutRows = new ArrayList<>();

  EvaluationWarnings(
      Scored scored, PredictionShares shares, Criterion criterion, @Nullable Training training) {
    FairData data = scored.data();
    undefined = scored.whyUndefined(criterion).map(w -> "The unfairness is undefined: " + w + ".");
    constantHere = constant(scored, shares);
    this.training = training;
    groupedAsInTraining = training != null && training.groups().containsAll(data.groupNames());
    aboutRows.addAll(Requirements.smallGroups(criterion, data));
    aboutRows.addAll(data.warnings());
  }

  List<String> of(Evaluation evaluation) {
    List<String> all = new ArrayList<>();
    undefined.ifPresent(all::add);
    Optional.ofNullable(training)
        .flatMap(known -> known.constantWarning().get())
        .or(() -> constantHere)
        .ifPresent(all::add);
    aboveCertificate(evaluation).ifPresent(all::add);
    evaluation.unconstrained().flatMap(other -> allWorseOff(evaluation, other)).ifPresent(all::add);
    all.addAll(aboutRows);
    return WarningOrder.of(all).all();
  }

  private static Optional<String> constant(Scored scored, PredictionShares shares) {
    if (!shares.isNearlyConstant()) {
      return Optional.empty();
    }
    return Optional.of(
        scored.constantPrediction() != 0
            ? "Every one of these rows gets the same prediction, so a gap of 0 says nothing of the"
                + " classifier's worth."
            : "This is nearly a constant classifier here: it "
                + shares.describeRarePrediction(scored.data().encoding(), "these rows"));
  }

  private Optional<String> aboveCertificate(Evaluation evaluation) {
    if (training == null) {
      return Optional.empty();
    }
    Certificate certificate = training.certificate();
    // A guarantee leaves room for sampling error, so a gap within its bound is as promised.
    boolean promised =
        training
            .guarantee()
            .filter(g -> evaluation.unfairness() <= g.worstUnfairness())
            .isPresent();
    boolean sameGap = groupedAsInTraining && certificate.criterion() == evaluation.criterion();
    String findings =
        (sameGap && !promised
                ? excess("gap", evaluation.unfairness(), certificate.worstUnfairness())
                : "")
            + excess("error", 1 - evaluation.accuracy(), certificate.worstError());
    return findings.isEmpty()
        ? Optional.empty()
        : Optional.of(
            findings
                + "The certificate covers only distributions near the "
                + (certificate.isWeighted() ? "weighted " : "")
                + "training rows, so do not quote it for other rows.");
  }

  /** Compares the figures as they are printed, so that none is said to be above its equal. */
  private static String excess(String measure, double found, double certified) {
    if (Double.isNaN(found) || Double.isNaN(certified)) {
      return "";
    }
    BigDecimal shown = new BigDecimal(Figures.rounded(found));
    String bound = Figures.shortBound(certified);
    return shown.compareTo(new BigDecimal(bound)) > 0
        ? Words.format(
            "The %s on the test rows, %s, is above the certified %s. ",
            measure, shown.stripTrailingZeros().toPlainString(), bound)
        : "";
  }

  /** Tells of levelling down: a smaller gap in an error rate, with more errors in every group. */
  private static Optional<String> allWorseOff(Evaluation model, Evaluation unconstrained) {
    for (Stratum stratum : model.criterion().strata()) {
      List<GroupRate> own = model.rates(stratum);
      List<GroupRate> other = unconstrained.rates(stratum);
      int better = stratum == Stratum.NEGATIVES ? -1 : 1;
      if (stratum != Stratum.ALL
          && IntStream.range(0, own.size())
              .allMatch(group -> better * (own.get(group).rate() - other.get(group).rate()) < 0)) {
        return Optional.of(
            Words.format(
                "Every group's %s is %s than under the unconstrained model. A smaller gap here"
                    + " does not mean that any group gains.",
                stratum.rateName(), better > 0 ? "lower" : "higher"));
      }
    }
    return Optional.empty();
  }
}
