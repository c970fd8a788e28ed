package io.github.fairdro.export.internal;

import static java.util.stream.Collectors.joining;

import io.github.fairdro.data.internal.Words;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes a score as one SELECT, in the SQL that SQLite, DuckDB and PostgreSQL share. */
public final class SqlQuery {
  /**
   * A sum nests once for each term. SQLite and DuckDB allow 1,000 levels, and DuckDB's time to plan
   * grows with their square. Only a model that fits in one sum rounds exactly as {@code predict}.
   */
  private static final int TERMS_IN_A_SUM = 50;

  /** DuckDB turns each longer list into a join, and then plans 100 columns for many seconds. */
  private static final int VALUES_IN_A_LIST = 4;

  /** The letters that SQLite's LOWER changes. */
  private static final Pattern ASCII_CAPITALS = Pattern.compile("[A-Z]+");

  /** From a decimal this near a double, in ulps, a parser with 11 spare bits finds that double. */
  private static final double SAFE_DISTANCE = 0.45;

  /** The most digits that SQLite reads. They are within 0.05 ulps. */
  private static final MathContext LONG_DECIMAL = new MathContext(18);

  private static final String PLUS = "\n    + ";

  private SqlQuery() {}

  /** Returns the query, without a closing semicolon, so that it can stand inside another. */
  public static String of(ScoreFormula formula, String table) {
    if (table.isBlank()) {
      throw Words.refusal("The table's name is empty. Give one, as in toSql(\"applicants\").");
    }
    // The prediction repeats the score. Read by name from a subquery, it could be a column
    // "score" of the user's table, and SQLite would not complain.
    String score = score(formula);
    return String.join(
        "\n",
        formula.statements.values().stream().map(SqlQuery::comment).collect(joining("\n")),
        "SELECT t.*,",
        "  " + score + " AS " + name(formula.scoreName) + ",",
        "  CASE " + score + " >= 0",
        "    WHEN TRUE THEN " + label(formula, formula.labels.positive()),
        "    WHEN FALSE THEN " + label(formula, formula.labels.negative()),
        "  END AS " + name(formula.predictionName),
        "FROM " + name(table) + " AS t\n");
  }

  private static String score(ScoreFormula formula) {
    List<String> terms = formula.terms.stream().map(SqlQuery::term).toList();
    // The first zero makes PostgreSQL add in doubles, and not in decimals.
    Stream<String> sums =
        batches(terms, TERMS_IN_A_SUM)
            .map(batch -> "(CAST(0 AS DOUBLE PRECISION)" + PLUS + String.join(PLUS, batch) + ")");
    return Stream.concat(sums, Stream.of(number(formula.intercept)))
        .collect(joining(PLUS, "(", ")"));
  }

  private static String term(ScoreTerm term) {
    // Without the table's alias, SQLite takes the name of a column that is not there for a text.
    String column = "t." + name(term.column());
    String text = "COALESCE(CAST(" + column + " AS TEXT), '')";
    List<String> branches =
        term instanceof ScoreTerm.Numeric numeric
            ? numeric(numeric, text, "CAST(" + column + " AS DOUBLE PRECISION)")
            : categorical((ScoreTerm.Categorical) term, text);
    return "CASE\n        " + String.join("\n        ", branches) + "\n      END";
  }

  /**
   * An infinite number, or a text that is no plain number, makes the score NULL. SQLite would read
   * "1.234,5" as 1.234, and any word as 0.
   */
  private static List<String> numeric(ScoreTerm.Numeric term, String text, String x) {
    String missing = term.missing().isPresent() ? number(term.missing().getAsDouble()) : "NULL";
    StringBuilder value =
        new StringBuilder(
            Words.format(
                "%s * ((%s - %s) / %s)",
                number(term.weight()), x, number(term.mean()), number(term.deviation())));
    if (!term.cuts().isEmpty()) {
      value.append(" + CASE");
      for (int k = term.cuts().size(); k > 0; k--) {
        value.append(
            Words.format(
                "\n            WHEN %s >= %s THEN %s",
                x, number(term.cuts().get(k - 1)), number(term.levels().get(k))));
      }
      value.append("\n            ELSE ").append(number(term.levels().get(0))).append(" END");
    } else if (!term.levels().isEmpty()) {
      value.append(" + ").append(number(term.levels().get(0)));
    }
    // A database spells the double NaN so, whatever the user's words are.
    List<String> words = new ArrayList<>(term.missingCells().texts());
    words.add("nan");
    List<String> branches = new ArrayList<>(whenWord(text, words, missing));
    branches.add("WHEN LTRIM(" + text + ", ' +-.0123456789Ee') <> '' THEN NULL");
    branches.addAll(
        whenAmong(x, term.missingCells().codes().stream().map(SqlQuery::number).toList(), missing));
    branches.add("WHEN ABS(" + x + ") < 1.79e308");
    branches.add("  THEN " + value);
    return branches;
  }

  private static List<String> whenWord(String text, List<String> words, String result) {
    List<String> literals =
        words.stream()
            .map(
                word ->
                    ASCII_CAPITALS
                        .matcher(word)
                        .replaceAll(run -> run.group().toLowerCase(Locale.ROOT)))
            .distinct()
            .map(SqlQuery::text)
            .toList();
    return whenAmong("LOWER(" + text + ")", literals, result);
  }

  private static List<String> whenAmong(String cell, List<String> literals, String result) {
    return batches(literals, VALUES_IN_A_LIST)
        .map(batch -> "WHEN " + cell + " IN (" + String.join(", ", batch) + ") THEN " + result)
        .toList();
  }

  private static Stream<List<String>> batches(List<String> items, int size) {
    return IntStream.iterate(0, from -> from < items.size(), from -> from + size)
        .mapToObj(from -> items.subList(from, Math.min(items.size(), from + size)));
  }

  private static List<String> categorical(ScoreTerm.Categorical term, String text) {
    List<String> branches =
        new ArrayList<>(whenWord(text, term.missingCells().texts(), number(term.missing())));
    if (term.points().isEmpty()) {
      branches.add("ELSE 0e0");
      return branches;
    }
    branches.add("ELSE CASE " + text);
    term.points()
        .forEach(
            (value, points) -> branches.add("  WHEN " + text(value) + " THEN " + number(points)));
    branches.add("  ELSE 0e0 END");
    return branches;
  }

  private static String label(ScoreFormula formula, String value) {
    return switch (formula.labels.type()) {
      case TEXT -> text(value);
      case INTEGER -> Integer.toString(Integer.parseInt(value));
      case DECIMAL -> "CAST(" + number(Double.parseDouble(value)) + " AS DOUBLE PRECISION)";
      case BOOLEAN -> Boolean.parseBoolean(value) ? "TRUE" : "FALSE";
    };
  }

  /**
   * Spells a double so that each database reads exactly that double. The exponent keeps DuckDB from
   * reading a decimal, and SQLite from dividing whole numbers.
   */
  static String number(double value) {
    BigDecimal exact = new BigDecimal(value);
    BigDecimal shortest = BigDecimal.valueOf(value);
    double ulp = Math.ulp(Math.nextDown(Math.abs(value)));
    boolean isSafe = exact.subtract(shortest).abs().doubleValue() <= SAFE_DISTANCE * ulp;
    BigDecimal decimal = (isSafe ? shortest : exact.round(LONG_DECIMAL)).stripTrailingZeros();
    String digits =
        (Math.abs(value) < 1e15 && decimal.scale() < 0 ? decimal.setScale(0) : decimal).toString();
    return digits.contains("E") ? digits.replace('E', 'e') : digits + "e0";
  }

  private static String name(String name) {
    return quoted(name, "\"");
  }

  private static String text(String text) {
    return quoted(text, "'");
  }

  private static String quoted(String text, String quote) {
    if (text.indexOf('\0') >= 0) {
      throw Words.refusal(
          "%s holds the character U+0000, which SQL cannot spell. Remove it, or use writeOnnx.",
          Words.quote(text));
    }
    return quote + text.replace(quote, quote + quote) + quote;
  }

  /** A line break in a user's name would end the comment, so it becomes a space. */
  private static String comment(String statement) {
    return "-- " + statement.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ");
  }
}
