package io.github.fairdro.data.internal.file;

import io.github.fairdro.data.internal.Words;
import java.util.regex.Pattern;

/** The two ways to write a number: 1,234.5 and 1.234,5. */
public enum DecimalMark {
  POINT('.', ','),
  COMMA(',', '.');

  private static final char MINUS_SIGN = '−';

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

  /** Returns the finite number in a cell, whatever its {@link #unit}, or NaN if it holds none. */
  double parse(String cell) {
    if (cell.isEmpty() || Character.isLetter(cell.charAt(0))) {
      return Double.NaN;
    }
    String text = cell;
    if (!isPlain(text, mark)) {
      text = Words.trim(withoutUnit(cell.replace(MINUS_SIGN, '-')));
      if (grouped.matcher(text).matches()) {
        text = withoutGrouping(text);
      }
      if (!isPlain(text, mark)) {
        return Double.NaN;
      }
    }
    double value = Double.parseDouble(text.replace(mark, '.'));
    return Double.isFinite(value) ? value : Double.NaN;
  }

  private String withoutGrouping(String text) {
    StringBuilder kept = new StringBuilder();
    text.chars().filter(c -> c == mark || c == '-' || isDigit(c)).forEach(kept::appendCodePoint);
    return kept.toString();
  }

  /** Tells whether a cell is a number with either mark. */
  public static boolean isNumber(String cell) {
    return !Double.isNaN(POINT.parse(cell)) || !Double.isNaN(COMMA.parse(cell));
  }

  /** Returns the currency or per cent sign at either end of a cell, or "" if it has none. */
  static String unit(String cell) {
    int first = cell.startsWith("-") && cell.length() > 1 ? 1 : 0;
    int last = cell.length() - 1;
    if (last >= 0 && (cell.charAt(last) == '%' || isCurrency(cell.charAt(last)))) {
      return cell.substring(last);
    }
    return last >= 0 && isCurrency(cell.charAt(first)) ? cell.substring(first, first + 1) : "";
  }

  private static String withoutUnit(String cell) {
    String unit = unit(cell);
    int at = cell.indexOf(unit);
    return cell.substring(0, at) + cell.substring(at + unit.length());
  }

  private static boolean isCurrency(char c) {
    return Character.getType(c) == Character.CURRENCY_SYMBOL;
  }

  /** Accepts a sign, digits, a mark and an exponent. Java's parser would take "1d" and "0x1p3". */
  public static boolean isPlain(String text, char mark) {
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

  private static int skipSign(String text, int at) {
    return text.startsWith("-", at) || text.startsWith("+", at) ? at + 1 : at;
  }

  private static int skipDigits(String text, int from) {
    int at = from;
    while (at < text.length() && isDigit(text.charAt(at))) {
      at++;
    }
    return at;
  }

  private static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }
}
