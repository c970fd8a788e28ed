package io.github.fairdro.data.internal.file;

import static io.github.fairdro.data.internal.Words.format;
import static io.github.fairdro.data.internal.Words.quote;

import io.github.fairdro.data.internal.Words;
import io.github.fairdro.data.internal.file.ArffTokens.Kind;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * One column of an ARFF file, as its header declares it.
 *
 * @param categories a nominal attribute's values, in the declared order; none for any other type
 */
record ArffAttribute(String name, boolean numeric, Set<String> categories) {
  /** Reads the rest of a line that began with the keyword. */
  static ArffAttribute read(ArffTokens tokens) throws IOException {
    tokens.next();
    String name = Words.trim(tokens.text());
    if (name.isEmpty()) {
      throw tokens.fault("declares an attribute without a name. Name it");
    }
    tokens.next();
    String type = Words.key(tokens.text());
    Set<String> categories = tokens.kind() == Kind.OPEN ? categories(tokens, name) : Set.of();
    boolean numeric = List.of("numeric", "real", "integer").contains(type);
    if (categories.isEmpty() && !numeric && !List.of("string", "date").contains(type)) {
      throw tokens.fault(
          format(
              "gives %s the type %s. Declare it as numeric, string, date or {a, b, ...}",
              quote(name), quote(type)));
    }
    // A date's pattern or a number's range may follow.
    while (!tokens.isAtLineEnd()) {
      tokens.next();
    }
    return new ArffAttribute(name, numeric, categories);
  }

  private static Set<String> categories(ArffTokens tokens, String name) throws IOException {
    Set<String> categories = new LinkedHashSet<>();
    for (tokens.nextLine(); tokens.kind() != Kind.CLOSE; tokens.nextLine()) {
      boolean keyword =
          tokens.kind() == Kind.WORD && tokens.text().matches("(?i)@(attribute|data)");
      if (keyword || !(tokens.isValue() || tokens.kind() == Kind.COMMA)) {
        throw tokens.fault(
            format("comes before the values of %s are closed. Add the }", quote(name)));
      }
      if (tokens.isValue()) {
        categories.add(Words.trim(tokens.text()));
      }
    }
    return categories;
  }

  /** Returns the value of an attribute that a sparse row leaves out. */
  String omitted() {
    return categories.isEmpty() ? (numeric ? "0" : "") : categories.iterator().next();
  }

  boolean allows(String value) {
    return value.isEmpty()
        || (numeric
            ? DecimalMark.isPlain(value, '.') || MissingWords.DEFAULT.covers(value)
            : categories.isEmpty() || categories.contains(value));
  }

  /** Makes each declared value a category of its own, even NA, and 01 beside 1. */
  RawColumn declare(RawColumn cells) {
    if (categories.isEmpty()) {
      return cells;
    }
    ColumnFormat format =
        cells
            .format()
            .withMissing(MissingWords.DEFAULT.without(List.copyOf(categories)))
            .withVerbatim(
                categories.stream().map(Words::valueKey).distinct().count() < categories.size());
    CellMarks marks =
        new CellMarks(
            true, cells.marks().storedNumber(), cells.marks().faulty(), cells.marks().fault());
    return new RawColumn(cells.name(), cells.size(), cells.text(), null, null, format, marks);
  }
}
