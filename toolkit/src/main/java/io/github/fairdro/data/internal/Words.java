package io.github.fairdro.data.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** How names and cells are compared, and how messages spell them. */
public final class Words {
  /** Short, and without an exponent: the code "1E5" is not the value 100000. */
  private static final Pattern DECIMAL = Pattern.compile("[+-]?\\d{1,40}(\\.\\d{1,40})?");

  private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");
  private static final MathContext DIGITS = new MathContext(6);
  private static final int LONGEST_QUOTE = 60;
  private static final int LONGEST_LIST = 12;

  private Words() {}

  /** Removes the spaces around a text, no-break spaces and a stray byte-order mark included. */
  public static String trim(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isSpace(text.charAt(from))) {
      from++;
    }
    while (to > from && isSpace(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  private static boolean isSpace(char c) {
    return c <= ' ' || (c > '~' && (Character.isSpaceChar(c) || c == 0xFEFF || c == 0x200B));
  }

  /** Returns what two spellings share when they differ only in spaces, case or Unicode form. */
  public static String key(String text) {
    if (text.chars().allMatch(c -> c > ' ' && c <= '~')) {
      return text.toLowerCase(Locale.ROOT);
    }
    String composed = Normalizer.normalize(trim(text), Normalizer.Form.NFKC);
    return SPACES.matcher(composed).replaceAll(" ").toLowerCase(Locale.ROOT);
  }

  /** Returns what all the spellings of one value share: "Yes" and "yes.", 1 and 1.0. */
  public static String valueKey(String value) {
    String key = key(value);
    if (key.length() > 1 && key.endsWith(".")) {
      key = key.substring(0, key.length() - 1);
    }
    return DECIMAL.matcher(key).matches()
        ? new BigDecimal(key).stripTrailingZeros().toPlainString()
        : key;
  }

  /** Returns a name for a new column, numbered if another column has it: "score 2". */
  public static String unusedName(String wanted, List<String> columns) {
    List<String> taken = columns.stream().map(Words::key).toList();
    String name = wanted;
    for (int number = 2; taken.contains(name); number++) {
      name = wanted + " " + number;
    }
    return name;
  }

  /** Spells a number as people do: 1, not 1.0. */
  public static String number(double value) {
    double size = Math.abs(value);
    return size == 0 || (size > 1e-7 && size < 1e21)
        ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }

  /** Spells a number to six significant digits. */
  public static String rounded(double value) {
    return number(BigDecimal.valueOf(value).round(DIGITS).doubleValue());
  }

  /** Spells a value that the user gave as text, a number or a boolean. */
  public static String spell(Object value) {
    return value instanceof Double number ? number(number) : value.toString();
  }

  /** Returns "1 row" or "24,720 rows". */
  public static String count(long count, String noun) {
    return format("%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  /** Puts a text in quotes, cut short when it is long. */
  public static String quote(String text) {
    String cut = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return '"' + cut.replaceAll("\\p{Cntrl}", " ") + '"';
  }

  /** Puts a text in quotes as Java needs it, for a call that a message recommends. */
  public static String literal(String text) {
    return quote(text.replace("\\", "\\\\").replace("\"", "\\\""));
  }

  /** Returns "a, b and c", with the tail of a long list counted instead of shown. */
  public static String list(List<String> items) {
    int size = items.size();
    if (size < 2) {
      return size == 0 ? "none" : items.get(0);
    }
    int shown = Math.min(size - 1, LONGEST_LIST);
    return items.stream().limit(shown).collect(Collectors.joining(", "))
        + " and "
        + (shown == size - 1 ? items.get(shown) : format("%,d more", size - shown));
  }

  /** Lists texts in quotes. */
  public static String quoteAll(List<String> texts) {
    return list(texts.stream().map(Words::quote).toList());
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a run-time dependency.
  public static String format(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }

  /** Returns the exception for bad input, with a formatted message. */
  public static IllegalArgumentException refusal(String format, Object... values) {
    return new IllegalArgumentException(format(format, values));
  }
}
