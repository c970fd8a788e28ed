package io.github.fairdro.data.internal.file;

import com.fasterxml.jackson.core.io.NumberInput;
import io.github.fairdro.data.internal.Words;
import java.util.regex.Pattern;

/** The two ways to write a number: 1,234.5 and 1.234,5. */
public enum DecimalMark {
  POINT('.', ','),
  COMMA(',', '.');

  private final char mark;
  private final Pattern grouped;

  DecimalMark(char mark, char thousands) {
    this.mark = mark;
    // Groups of three digits, or India's groups of two before a last group of three.
    this.grouped =
        Pattern.compile(
            Words.format(
                "[+-]?([1-9]\\d{0,2}([%2$s'’\\h]\\d{3}){1,9}|[1-9]\\d?(,\\d\\d){1,9},\\d{3})"
                    + "([%1$s]\\d*)?",
                mark, thousands));
  }

  DecimalMark other() {
    return this == POINT ? COMMA : POINT;
  }

  /** Returns the finite number that a text without a unit spells, or NaN if it spells none. */
  double parse(String digits) {
    if (isPlain(digits, mark)) {
      return parsePlain(digits);
    }
    return !digits.isEmpty() && grouped.matcher(digits).matches()
        ? parsePlain(withoutGrouping(digits))
        : Double.NaN;
  }

  /** Returns the double nearest to a {@link #isPlain plain} number, or else NaN. */
  double parsePlain(CharSequence text) {
    if (!isPlain(text, mark)) {
      return Double.NaN;
    }
    char[] digits = new char[text.length()];
    for (int at = 0; at < digits.length; at++) {
      digits[at] = text.charAt(at) == mark ? '.' : text.charAt(at);
    }
    double value = NumberInput.parseDouble(digits, true);
    return Double.isFinite(value) ? value : Double.NaN;
  }

  private String withoutGrouping(String text) {
    StringBuilder kept = new StringBuilder();
    text.chars().filter(c -> c == mark || c == '-' || isDigit(c)).forEach(kept::appendCodePoint);
    return kept.toString();
  }

  /** Accepts a sign, digits, a mark and an exponent. Java's parser would take "1d" and "0x1p3". */
  public static boolean isPlain(CharSequence text, char mark) {
    int start = skipSign(text, 0);
    int at = skipDigits(text, start);
    int digits = at - start;
    if (at < text.length() && text.charAt(at) == mark) {
      at = skipDigits(text, at + 1);
      digits = at - start - 1;
    }
    if (at < text.length() && (text.charAt(at) == 'e' || text.charAt(at) == 'E')) {
      int exponent = skipSign(text, at + 1);
      at = skipDigits(text, exponent);
      digits = at > exponent ? digits : 0;
    }
    return digits > 0 && at == text.length();
  }

  private static int skipSign(CharSequence text, int at) {
    return at < text.length() && (text.charAt(at) == '-' || text.charAt(at) == '+') ? at + 1 : at;
  }

  private static int skipDigits(CharSequence text, int from) {
    int at = from;
    while (at < text.length() && isDigit(text.charAt(at))) {
      at++;
    }
    return at;
  }

  static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }
}
