package io.github.fairdro;

import io.github.fairdro.audit.internal.Scored;
import io.github.fairdro.data.FairData;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Criterion;
import io.github.fairdro.problem.internal.Decimals;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;

/**
 * How a classifier came about.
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
    ModelWarnings warnings) {

  /** The name of the one method whose ball is in the original columns. */
  static final String SCORECARD = "Scorecard";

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
  }

  /** Describes a fit on some data that has just ended. */
  static Origin of(
      String name,
      Map<String, Double> parameters,
      Map<String, String> run,
      FairData data,
      Scored scored,
      ModelWarnings warnings) {
    return new Origin(
        name,
        parameters,
        run,
        TOOLKIT_VERSION,
        data.size(),
        data.fingerprint(),
        data.groupNames(),
        scored.constantPrediction() != 0,
        warnings);
  }

  /** Returns the origin of a classifier that has lost its guarantee. */
  Origin withoutConfidence() {
    Map<String, Double> left = new LinkedHashMap<>(parameters);
    left.remove("confidence");
    return new Origin(
        name, left, run, toolkitVersion, rows, fingerprint, groups, constant, warnings);
  }

  Origin withWarning(String warning) {
    return new Origin(
        name,
        parameters,
        run,
        toolkitVersion,
        rows,
        fingerprint,
        groups,
        constant,
        warnings.with(warning));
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
