package io.github.fairdro.spark;

import static org.apache.spark.sql.functions.abs;
import static org.apache.spark.sql.functions.aggregate;
import static org.apache.spark.sql.functions.array;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.isnan;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.lower;
import static org.apache.spark.sql.functions.map;
import static org.apache.spark.sql.functions.regexp_replace;
import static org.apache.spark.sql.functions.try_element_at;
import static org.apache.spark.sql.functions.when;

import io.github.fairdro.FairClassifier;
import io.github.fairdro.data.Encoding;
import io.github.fairdro.data.internal.Words;
import io.github.fairdro.data.internal.encoding.Spellings;
import io.github.fairdro.export.internal.ScoreFormula;
import io.github.fairdro.export.internal.ScoreTerm;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * A classifier's score as Spark's own column expressions. It adds the classifier's terms in the
 * classifier's order, so it rounds alike, and the decisions are the ones that were certified.
 */
final class ScoreExpression {
  /** A longer chain of additions would nest too deeply for Spark's analyser. */
  private static final int LONGEST_CHAIN = 50;

  /** The spaces that a cell is trimmed of. */
  private static final String EDGES =
      "^[\\x00-\\x20\\p{Z}\\uFEFF\\u200B]+|[\\x00-\\x20\\p{Z}\\uFEFF\\u200B]+\\z";

  /** A plain number. Its groups leave out a plus sign, and zeros at either end. */
  private static final String NUMBER = "^(?:\\+|(-))?0*(\\d+?)(?:\\.0+|(\\.\\d*[1-9])0*)?\\z";

  private ScoreExpression() {}

  /** Returns the score on a frame's columns, or refuses a column that is missing or no number. */
  static Column of(FairClassifier classifier, StructType schema) {
    Encoding encoding = classifier.encoding();
    List<Column> terms = new ArrayList<>();
    for (ScoreTerm term :
        new ScoreFormula(encoding, classifier.weights(), classifier.intercept(), Map.of())
            .terms()) {
      FrameColumn column = FrameColumn.of(schema, term.column());
      terms.add(
          term instanceof ScoreTerm.Numeric numeric
              ? numeric(numeric, column)
              : categorical(
                  (ScoreTerm.Categorical) term,
                  column,
                  encoding.formatOf(term.column()).verbatim()));
    }
    Column sum =
        terms.size() <= LONGEST_CHAIN
            ? terms.stream().reduce(lit(0.0), Column::plus)
            : aggregate(array(terms.toArray(Column[]::new)), lit(0.0), Column::plus);
    return sum.plus(classifier.intercept());
  }

  /** An infinite number, or a missing one that nothing can stand in for, makes the score null. */
  private static Column numeric(ScoreTerm.Numeric term, FrameColumn column) {
    if (!column.isNumeric()) {
      throw Words.refusal(
          "Column %s has the type %s, but the model was trained on numbers there. Cast it to a number.",
          Words.quote(column.name()), column.sparkType().simpleString());
    }
    Column x = column.numbers();
    Column value = x.minus(term.mean()).divide(term.deviation()).multiply(term.weight());
    if (!term.levels().isEmpty()) {
      value = value.plus(steps(term, x));
    }
    Column isMissing = x.isNull().or(isnan(x));
    if (!term.missingCells().codes().isEmpty()) {
      isMissing = isMissing.or(x.isin(term.missingCells().codes().toArray()));
    }
    Column filler = term.missing().isPresent() ? lit(term.missing().getAsDouble()) : lit(null);
    return when(isMissing, filler).when(abs(x).leq(Double.MAX_VALUE), value);
  }

  private static Column steps(ScoreTerm.Numeric term, Column x) {
    Column steps = when(lit(false), 0.0);
    for (int k = term.cuts().size(); k > 0; k--) {
      steps = steps.when(x.geq(term.cuts().get(k - 1)), term.levels().get(k));
    }
    return steps.otherwise(term.levels().get(0));
  }

  /**
   * Most cells are spelt as in training. Only the others are trimmed, and matched by their keys.
   */
  private static Column categorical(
      ScoreTerm.Categorical term, FrameColumn column, boolean verbatim) {
    Map<String, Double> bySpelling = new LinkedHashMap<>();
    Map<String, Double> byKey = new LinkedHashMap<>();
    term.points()
        .forEach(
            (category, points) -> {
              register(bySpelling, category, points);
              register(byKey, Spellings.key(category), points);
            });
    if (byKey.containsKey("0")) {
      byKey.put("-0", byKey.get("0"));
    }
    Column text = coalesce(column.values().cast(DataTypes.StringType), lit(""));
    Column trimmed = regexp_replace(text, EDGES, "");
    Object[] missing =
        term.missingCells().texts().stream()
            .map(word -> word.toLowerCase(Locale.ROOT))
            .distinct()
            .toArray();
    return coalesce(
        lookUp(bySpelling, text),
        when(lower(trimmed).isin(missing), term.missing()),
        lookUp(bySpelling, trimmed),
        verbatim ? lit(0.0) : lookUp(byKey, keyOf(trimmed)),
        lit(0.0));
  }

  /** Spark cannot normalise Unicode, so a text is listed with its accents apart too. */
  private static void register(Map<String, Double> points, String text, double value) {
    points.putIfAbsent(text, value);
    points.putIfAbsent(Normalizer.normalize(text, Normalizer.Form.NFD), value);
  }

  /** Returns what {@link Spellings#key} does, apart from Unicode's compatibility forms. */
  private static Column keyOf(Column trimmed) {
    Column spaced = lower(regexp_replace(trimmed, "[\\s\\p{Z}]+", " "));
    return regexp_replace(regexp_replace(spaced, "(?s)(?<=.)\\.\\z", ""), NUMBER, "$1$2$3");
  }

  private static Column lookUp(Map<String, Double> points, Column text) {
    if (points.isEmpty()) {
      return lit(null).cast(DataTypes.DoubleType);
    }
    Column[] entries =
        points.entrySet().stream()
            .flatMap(entry -> Stream.of(lit(entry.getKey()), lit(entry.getValue())))
            .toArray(Column[]::new);
    return try_element_at(map(entries), text);
  }
}
