package io.github.fairdro;

import io.github.fairdro.audit.internal.Figures;
import io.github.fairdro.audit.internal.PredictionShares;
import io.github.fairdro.audit.internal.Requirements;
import io.github.fairdro.audit.internal.Scored;
import io.github.fairdro.audit.internal.WarningOrder;
import io.github.fairdro.data.Encoding;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.internal.Words;
import io.github.fairdro.problem.Criterion;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the user of a model should know about its training, the gravest first: that it is constant
 * or nearly so, then its settings, its small groups and its data.
 *
 * <p>Finding out why a model is constant takes trial fits, which an experiment of thousands of fits
 * would pay for and never read. So that one warning is completed when it is first asked for.
 */
final class ModelWarnings {
  private static final String CONSTANT = "This is a constant classifier: it ";
  private static final String NEARLY_CONSTANT = "This is nearly a constant classifier: it ";

  private final List<String> others;
  private @Nullable String constant;

  /** Null once {@link #constant} is final, which frees the rows that the trial fits need. */
  private @Nullable Supplier<String> pending;

  private ModelWarnings(
      @Nullable String constant, @Nullable Supplier<String> pending, List<String> others) {
    this.constant = constant;
    this.pending = pending;
    this.others = List.copyOf(others);
  }

  /** Takes the warnings of a saved model. */
  static ModelWarnings saved(List<String> all) {
    String first = all.isEmpty() ? "" : all.get(0);
    return first.startsWith(CONSTANT) || first.startsWith(NEARLY_CONSTANT)
        ? new ModelWarnings(first, null, all.subList(1, all.size()))
        : new ModelWarnings(null, null, all);
  }

  /** Collects the warnings of a fit that has just ended. */
  static ModelWarnings of(
      FairData data,
      Scored scored,
      Criterion criterion,
      Supplier<String> cause,
      List<String> aboutSettings) {
    List<String> others = new ArrayList<>(aboutSettings);
    others.addAll(Requirements.smallGroups(criterion, data));
    others.addAll(WarningOrder.of(data.warnings()).all());
    return of(
        PredictionShares.of(scored), scored.constantPrediction(), data.encoding(), cause, others);
  }

  /**
   * Puts the warning of a constant classifier, if it applies, before the others.
   *
   * @param constantPrediction +1 or −1 if every row gets that prediction, and otherwise 0
   */
  static ModelWarnings of(
      PredictionShares shares,
      int constantPrediction,
      Encoding encoding,
      Supplier<String> cause,
      List<String> others) {
    if (!shares.isNearlyConstant()) {
      return new ModelWarnings(null, null, others);
    }
    String finding = finding(constantPrediction, shares, encoding);
    return new ModelWarnings(null, () -> finding + " " + cause.get(), others);
  }

  private static String finding(int prediction, PredictionShares shares, Encoding encoding) {
    if (prediction == 0) {
      return NEARLY_CONSTANT + shares.describeRarePrediction(encoding, "the training rows");
    }
    return Words.format(
        "%spredicts \"%s\" for every training row, and is right for %s.",
        CONSTANT,
        prediction > 0 ? encoding.positiveLabel() : encoding.negativeLabel(),
        Figures.percent(shares.accuracy()));
  }

  /** Returns the warning that the model is constant or nearly so, if it is. */
  synchronized Optional<String> constant() {
    if (pending != null) {
      constant = pending.get();
      // Trial fits that an interrupt cut short are made again next time.
      pending = Thread.currentThread().isInterrupted() ? pending : null;
    }
    return Optional.ofNullable(constant);
  }

  /** Returns these warnings and one more, which is second only to being constant. */
  synchronized ModelWarnings with(String warning) {
    return new ModelWarnings(
        constant, pending, Stream.concat(Stream.of(warning), others.stream()).toList());
  }

  List<String> all() {
    return Stream.concat(constant().stream(), others.stream()).toList();
  }
}
