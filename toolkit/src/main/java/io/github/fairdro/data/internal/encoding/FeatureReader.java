package io.github.fairdro.data.internal.encoding;

import static io.github.fairdro.data.internal.Words.format;
import static io.github.fairdro.data.internal.Words.quote;
import static io.github.fairdro.data.internal.Words.refusal;

import io.github.fairdro.data.internal.DataLimits;
import io.github.fairdro.data.internal.file.Amount;
import io.github.fairdro.data.internal.file.MissingWords;
import io.github.fairdro.data.internal.file.NumberReader;
import io.github.fairdro.data.internal.file.RawColumn;
import io.github.fairdro.data.internal.file.Units;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Decides whether a feature's column holds numbers or categories, and refuses it if neither. */
public final class FeatureReader {
  private static final String MONTH = "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\\.?";
  private static final String TIME = "\\d\\d?:\\d\\d(:\\d\\d([.,]\\d+)?)? ?([ap]m|z|[+-][\\d:]+)?";
  private static final Pattern DATE =
      Pattern.compile(
          format(
              "(\\d{4}([-/.])\\d\\d?\\2\\d\\d?|\\d\\d?([-/.])\\d\\d?\\3\\d\\d(\\d\\d)?"
                  + "|(19|20)\\d\\d-(0[1-9]|1[0-2])|(\\d\\d?\\.?[ -]?)?%1$s[ -]?\\d\\d(\\d\\d)?"
                  + "|%1$s \\d\\d?,? \\d{4})([ t]%2$s.*)?|%2$s",
              MONTH, TIME),
          Pattern.CASE_INSENSITIVE);

  private static final Pattern ONE_NUMBER = Pattern.compile("(\\D*+)\\d[\\d.,]*+(\\D*)");
  private static final Pattern LETTERS_AND_DIGITS = Pattern.compile("\\p{L}++[_-]?[\\d.]+");

  private static final Pattern SHORT_CODE = Pattern.compile("[A-Z]{2,5}");

  /** With fewer distinct values than this, a column may well be categories that are all rare. */
  private static final int FEW = 10;

  /** Amounts come in so many forms at most, as in 900, 52k and 1.2M. Ordinals come in four. */
  private static final int MOST_FORMS = 3;

  private final NumberReader numbers;
  private final Consumer<String> warnings;

  public FeatureReader(NumberReader numbers, Consumer<String> warnings) {
    this.numbers = numbers;
    this.warnings = warnings;
  }

  /** Reads a column whose kind the user has not stated. */
  public ColumnValues read(RawColumn cells) {
    cells.requireReadable();
    if (cells.marks().categories() || cells.format().verbatim()) {
      return readCategories(cells);
    }
    if (NumberReader.isAllNumbers(cells) || NumberReader.isAllAmounts(cells)) {
      return readNumbers(cells);
    }
    KindCounts counts = new KindCounts(cells);
    String name = quote(cells.name());
    if (2 * counts.dates > counts.words + counts.numbers) {
      throw refusal(
          "Column %s holds dates or times, such as %s. Leave it out with drop(%s), or turn it into"
              + " a number first, such as an age in days.",
          name, numbers.cite(cells, counts.firstDate), name);
    }
    if (counts.numbers >= counts.words || counts.hasManyNumbers()) {
      return readNumbers(cells);
    }
    int distinct = counts.distinctNumbers.size() + counts.distinctWords.size();
    int filled = counts.numbers + counts.words;
    if ((distinct >= FEW && distinct > 0.9 * filled)
        || (distinct >= FEW * FEW && distinct > 0.5 * filled)) {
      if (counts.distinctWords.stream().allMatch(FeatureReader::hasTrailingMinus)) {
        throw refusal(
            "Column %s has a minus sign after its numbers, as in %s. Put the sign in front.",
            name, quote(Collections.min(counts.distinctWords)));
      }
      throw refusal(
          "Column %s looks like an identifier or free text: it has %,d different values in %,d"
              + " rows. Leave it out with drop(%s), or keep it with categorical(%s).",
          name, distinct, filled, name, name);
    }
    ColumnValues.Categories column = readCategories(cells);
    if (differOnlyInANumber(column.levels())) {
      warnings.accept(
          format(
              "Column %s is read as %,d categories, such as %s, since what stands beside its numbers"
                  + " is no known unit. If they are amounts, write them as bare numbers; if not, say"
                  + " categorical(%1$s).",
              name, column.levels().size(), quote(column.levels().get(0))));
    }
    return column;
  }

  /** Some accounting programs write −12.5 so. In a short list, "2-" is rather a grade. */
  private static boolean hasTrailingMinus(String word) {
    return word.endsWith("-") && Amount.isNumber(word.substring(0, word.length() - 1));
  }

  /** Tells whether many values are a number in much the same text, and no code such as A11. */
  private static boolean differOnlyInANumber(List<String> levels) {
    return levels.size() > FEW
        && levels.stream().allMatch(ONE_NUMBER.asMatchPredicate())
        && levels.stream().noneMatch(LETTERS_AND_DIGITS.asMatchPredicate())
        && levels.stream()
                .map(level -> ONE_NUMBER.matcher(level).replaceFirst("$1#$2"))
                .distinct()
                .count()
            <= MOST_FORMS;
  }

  /** Reads a column as categories, whatever it looks like. */
  public ColumnValues.Categories readCategories(RawColumn cells) {
    ColumnValues.Categories column = Spellings.categories(cells, warnings);
    if (column.levels().size() > DataLimits.CATEGORIES) {
      throw refusal(
          "Column %s has %,d categories, and the limit is %,d. Merge its rare values, or leave it"
              + " out with drop(%s).",
          quote(cells.name()), column.levels().size(), DataLimits.CATEGORIES, quote(cells.name()));
    }
    if (column.levels().stream().allMatch(SHORT_CODE.asMatchPredicate()) && hasMissingNa(cells)) {
      warnings.accept(
          format(
              "Column %s holds short codes, and its \"NA\" is read as a missing value. If that is a"
                  + " code too, say %s.",
              quote(cells.name()), numbers.missingAdvice().toKeep("NA")));
    }
    return column;
  }

  private static boolean hasMissingNa(RawColumn cells) {
    return cells.format().missing().equals(MissingWords.DEFAULT)
        && Arrays.stream(cells.text().firstRows()).anyMatch(row -> cells.get(row).equals("NA"));
  }

  private ColumnValues readNumbers(RawColumn cells) {
    String name = quote(cells.name());
    ColumnValues.Numbers column =
        new ColumnValues.Numbers(
            cells.name(),
            numbers.read(
                cells, format(" If the values are categories, say categorical(%s).", name)));
    if (column.missingCount() == column.size()) {
      warnings.accept(format("Column %s has no values, so it tells the model nothing.", name));
    } else if (Identifiers.looksLikeOne(column)) {
      warnings.accept(
          format(
              "Column %s looks like an identifier, but is used as a number. Leave it out with"
                  + " drop(%s).",
              name, name));
    } else if (cells.numbers() == null && NumberReader.hasZeroPadding(cells)) {
      warnings.accept(
          format(
              "Column %s has leading zeros, as codes do, but is used as a number. If it holds"
                  + " codes, say categorical(%s).",
              name, name));
    }
    return column;
  }

  /** How many cells of a column are numbers, words and dates, and how many of each differ. */
  private static final class KindCounts {
    final Set<String> distinctNumbers = new HashSet<>();
    final Set<String> distinctWords = new HashSet<>();
    private final Set<String> distinctDates = new HashSet<>();

    /** The different amounts of each unit word, with all the known units counted as one. */
    private final Map<String, Integer> distinctAmounts = new HashMap<>();

    int numbers;
    int words;
    int dates;
    int firstDate = -1;

    KindCounts(RawColumn cells) {
      int[] counts = cells.text().counts();
      for (int entry = 0; entry < counts.length; entry++) {
        int row = cells.text().firstRows()[entry];
        String cell = cells.get(row);
        if (cells.format().missing().covers(cell)) {
          continue;
        }
        Amount amount = distinctWords.contains(cell) ? null : Amount.ofNumber(cell);
        if (amount != null && (Amount.isNumber(cell) || Units.isCurrency(amount.unit()))) {
          numbers += counts[entry];
          distinctNumbers.add(cell);
        } else {
          if (amount != null) {
            distinctAmounts.merge(
                Units.isKnown(amount.unit()) ? "" : amount.unit(), 1, Integer::sum);
          }
          words += counts[entry];
          if (distinctWords.add(cell) && DATE.matcher(cell).matches()) {
            distinctDates.add(cell);
            firstDate = firstDate < 0 ? row : firstDate;
          }
          dates += distinctDates.contains(cell) ? counts[entry] : 0;
        }
      }
    }

    /** Tells whether so many numbers differ that the words among them are hardly categories. */
    boolean hasManyNumbers() {
      int amounts = distinctAmounts.values().stream().max(Integer::compare).orElse(0);
      return distinctNumbers.size() + amounts > Math.max(FEW, 2 * (distinctWords.size() - amounts));
    }
  }
}
