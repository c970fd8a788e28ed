package io.github.fairdro.export.internal;

import io.github.fairdro.data.Encoding;
import io.github.fairdro.data.internal.Words;
import io.github.fairdro.data.internal.encoding.ColumnCode;
import io.github.fairdro.data.internal.encoding.Labels;
import io.github.fairdro.data.internal.encoding.Spellings;
import io.github.fairdro.data.internal.file.ColumnFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * A classifier on the raw columns: the terms are added in order, then the intercept, and a score
 * from 0 up gets the positive label. That is the order of the classifier's own arithmetic, so an
 * export rounds as it does.
 */
public final class ScoreFormula {
  final List<ScoreTerm> terms = new ArrayList<>();
  final double intercept;
  final Labels labels;
  final String scoreName;
  final String predictionName;

  /** What is known of the model, such as its certificate, by a short name and in order. */
  final Map<String, String> statements;

  public ScoreFormula(
      Encoding encoding, double[] weights, double intercept, Map<String, String> statements) {
    int from = 0;
    for (ColumnCode code : encoding.codes()) {
      double[] own = Arrays.copyOfRange(weights, from, from + code.width());
      terms.addAll(termsOf(code, own, encoding.formatOf(code.column())));
      from += code.width();
    }
    this.intercept = intercept;
    this.labels = encoding.labels();
    this.scoreName = Words.unusedName("score", encoding.columns());
    this.predictionName = Words.unusedName("prediction", encoding.columns());
    this.statements = new LinkedHashMap<>(statements);
  }

  public List<ScoreTerm> terms() {
    return List.copyOf(terms);
  }

  /** Translates one column with its weights. Each kind of {@link ColumnCode} needs a case here. */
  private static List<ScoreTerm> termsOf(ColumnCode code, double[] w, ColumnFormat format) {
    String column = code.column();
    MissingCells missing = MissingCells.of(format.missing());
    if (code instanceof ColumnCode.OneHot oneHot) {
      Map<String, Double> points = new LinkedHashMap<>();
      for (int k = 0; k < oneHot.categories().size(); k++) {
        points.put(oneHot.categories().get(k), w[k]);
      }
      int filler = oneHot.keepsMissingApart() ? w.length - 1 : oneHot.commonest();
      double filled = w.length == 0 ? 0 : w[filler];
      return List.of(
          new ScoreTerm.Categorical(
              column, missing, format.verbatim() ? points : withTypedSpellings(points), filled));
    }
    if (code instanceof ColumnCode.Steps steps) {
      return ofSteps(steps, w, missing);
    }
    List<Double> none = List.of();
    if (code instanceof ColumnCode.Standardised units) {
      return List.of(
          new ScoreTerm.Numeric(
              column,
              missing,
              w[0],
              units.mean(),
              units.deviation(),
              none,
              none,
              OptionalDouble.of(0)));
    }
    if (code instanceof ColumnCode.AsIs) {
      return List.of(
          new ScoreTerm.Numeric(column, missing, w[0], 0, 1, none, none, OptionalDouble.empty()));
    }
    throw new IllegalStateException("There is no export of " + code + ".");
  }

  /**
   * A slope is a term of its own. The classifier adds it to the sum before it adds the band's
   * points, and the other order would round differently, and change decisions at the boundary.
   */
  private static List<ScoreTerm> ofSteps(ColumnCode.Steps steps, double[] w, MissingCells missing) {
    List<Double> cuts = new ArrayList<>();
    List<Double> levels = new ArrayList<>(List.of(w[ColumnCode.Steps.FIRST_BAND]));
    for (int cut = 0; cut < steps.cuts().size(); cut++) {
      int below = ColumnCode.Steps.FIRST_BAND + cut;
      if (w[below + 1] != w[below]) {
        cuts.add(steps.cuts().get(cut));
        levels.add(w[below + 1]);
      }
    }
    String column = steps.column();
    List<Double> none = List.of();
    ScoreTerm slope =
        new ScoreTerm.Numeric(column, missing, w[0], 0, 1, none, none, OptionalDouble.of(0));
    ScoreTerm bands =
        new ScoreTerm.Numeric(
            column, missing, 0, 0, 1, cuts, levels, OptionalDouble.of(w[w.length - 1]));
    return w[0] == 0 ? List.of(bands) : List.of(slope, bands);
  }

  /**
   * Adds the texts that a typed column turns a category into, such as "3.0" for 3 and "true" for
   * yes, wherever the classifier reads them as that category.
   */
  private static Map<String, Double> withTypedSpellings(Map<String, Double> byCategory) {
    Map<String, Double> points = new LinkedHashMap<>(byCategory);
    List<String> categories = List.copyOf(byCategory.keySet());
    List<String> numbers = new ArrayList<>();
    for (String category : categories) {
      String key = Spellings.key(category);
      if (key.matches("-?\\d+(\\.\\d+)?")) {
        numbers.add(key);
        numbers.add(key.contains(".") ? key : key + ".0");
      }
    }
    for (List<String> texts : List.of(numbers, List.of("false", "true"), List.of("0", "1"))) {
      int[] matches = Spellings.match(texts, categories);
      for (int k = 0; k < matches.length; k++) {
        if (matches[k] != Spellings.UNKNOWN) {
          points.putIfAbsent(texts.get(k), byCategory.get(categories.get(matches[k])));
        }
      }
    }
    return points;
  }
}
