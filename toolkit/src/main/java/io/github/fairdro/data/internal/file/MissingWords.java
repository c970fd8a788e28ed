package io.github.fairdro.data.internal.file;

import io.github.fairdro.data.internal.Words;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The words that stand for a missing value, in any letter case. An empty cell always does. */
public final class MissingWords {
  /** What the first release took for missing, and so what its models expect of categories. */
  public static final MissingWords FIRST_RELEASE =
      new MissingWords(List.of("?", "NA", "N/A", "#N/A", "null", "NaN"));

  /** With those of SAS and Stata, pandas, MySQL and SPSS. */
  public static final MissingWords DEFAULT =
      FIRST_RELEASE.plus(new MissingWords(List.of(".", "<NA>", "\\N", "#NULL!")));

  private final List<String> words;
  private final Set<String> lowerCase = new HashSet<>();
  private final Set<Double> numbers = new HashSet<>();
  private final int longest;
  private final boolean someBeginWithDigit;

  public MissingWords(List<String> words) {
    this.words = words.stream().map(Words::trim).filter(w -> !w.isEmpty()).distinct().toList();
    for (String word : this.words) {
      lowerCase.add(word.toLowerCase(Locale.ROOT));
      if (DecimalMark.isPlain(word, '.')) {
        numbers.add(Double.parseDouble(word));
      }
    }
    this.longest = this.words.stream().mapToInt(String::length).max().orElse(0);
    this.someBeginWithDigit = this.words.stream().anyMatch(w -> Character.isDigit(w.charAt(0)));
  }

  public List<String> words() {
    return words;
  }

  /** Tells whether a trimmed cell is missing. A word such as -999 also covers -999.0. */
  public boolean covers(String cell) {
    if (cell.isEmpty()) {
      return true;
    }
    boolean mayBeWord =
        cell.length() <= longest && (someBeginWithDigit || !Character.isDigit(cell.charAt(0)));
    return (mayBeWord && lowerCase.contains(cell.toLowerCase(Locale.ROOT)))
        || (!numbers.isEmpty()
            && DecimalMark.isPlain(cell, '.')
            && covers(Double.parseDouble(cell)));
  }

  /** Tells whether a number is NaN, or a code for a missing value. */
  public boolean covers(double value) {
    return Double.isNaN(value) || (!numbers.isEmpty() && numbers.contains(value));
  }

  public boolean hasNumbers() {
    return !numbers.isEmpty();
  }

  public MissingWords plus(MissingWords others) {
    return new MissingWords(Stream.concat(words.stream(), others.words.stream()).toList());
  }

  /** Returns the words that are none of some values. */
  MissingWords without(List<String> values) {
    MissingWords taken = new MissingWords(values);
    return new MissingWords(words.stream().filter(word -> !taken.covers(word)).toList());
  }

  /** Returns the builder's call that sets these words. */
  public String asCall() {
    return words.stream().map(Words::literal).collect(Collectors.joining(", ", "missing(", ")"));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MissingWords that && words.equals(that.words);
  }

  @Override
  public int hashCode() {
    return words.hashCode();
  }
}
