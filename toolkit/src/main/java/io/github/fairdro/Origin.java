package io.github.fairdro;

import io.github.fairdro.audit.internal.Requirements;
import io.github.fairdro.audit.internal.Scored;
import io.github.fairdro.data.FairData;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Criterion;
import io.github.fairdro.problem.internal.Decimals;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;

/**
 * How a classifier came about. It holds no training row.
 *
 * @param run the engine, seed and budget
 * @param constant whether every training row got the same prediction
 */
record Origin(
    String name,
    Map<String, Double> parameters,
    Map<String, String> run,
    String toolkitVersion,
    int rows,
    String fingerprint,
    List<String> groups,
    boolean constant,
    List<String> warnings) {

  static final String TOOLKIT_VERSION = readVersion();

  private static final Map<String, String> SYMBOLS =
      Map.of(
          "eta",
          "η",
          "zeta",
          "ζ",
          "epsilon",
          "ε",
          "falsePositiveCost",
          "cost of a false positive",
          "falseNegativeCost",
          "cost of a false negative");

  Origin {
    parameters = Collections.unmodifiableMap(new LinkedHashMap<>(parameters));
    groups = List.copyOf(groups);
    warnings = List.copyOf(warnings);
  }

  /** Describes a fit that has just ended; {@code whyConstant} is used only if it is constant. */
  static Origin of(
      String name,
      Map<String, Double> parameters,
      Map<String, String> run,
      Scored scored,
      Criterion criterion,
      String whyConstant,
      List<String> notes) {
    FairData data = scored.data();
    int constant = scored.constantPrediction();
    List<String> warnings = new ArrayList<>();
    if (constant != 0) {
      warnings.add(
          "This is a constant classifier: it predicts \""
              + (constant > 0 ? data.encoding().positiveLabel() : data.encoding().negativeLabel())
              + "\" for every training row. "
              + whyConstant);
    }
    warnings.addAll(notes);
    warnings.addAll(Requirements.smallGroups(criterion, data));
    warnings.addAll(data.warnings());
    return new Origin(
        name,
        parameters,
        run,
        TOOLKIT_VERSION,
        data.size(),
        data.fingerprint(),
        data.groupNames(),
        constant != 0,
        warnings);
  }

  /** Returns the origin of a classifier that has lost its guarantee for this reason. */
  Origin withoutConfidence(String reason) {
    Map<String, Double> left = new LinkedHashMap<>(parameters);
    left.remove("confidence");
    List<String> notes = new ArrayList<>(warnings);
    notes.add(constant ? 1 : 0, reason);
    return new Origin(name, left, run, toolkitVersion, rows, fingerprint, groups, constant, notes);
  }

  /** Returns a line such as "HDRFC (ζ = 1.1; equal opportunity; ρ = 0.05 in L∞)". */
  static String heading(
      String name, Map<String, Double> parameters, Criterion criterion, Ambiguity ambiguity) {
    StringJoiner numbers = new StringJoiner(", ", "", "; ").setEmptyValue("");
    parameters.forEach(
        (key, value) ->
            numbers.add(SYMBOLS.getOrDefault(key, key) + " = " + Decimals.plain(value)));
    return name + " (" + numbers + criterion.words() + "; " + ambiguity + ")";
  }

  private static String readVersion() {
    try (InputStream in = Objects.requireNonNull(Origin.class.getResourceAsStream("version.txt"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
