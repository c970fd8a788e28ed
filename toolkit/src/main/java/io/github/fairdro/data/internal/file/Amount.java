package io.github.fairdro.data.internal.file;

import io.github.fairdro.data.internal.Words;
import org.jspecify.annotations.Nullable;

/**
 * A cell split into what may be a number, and its unit: "CHF 52'000", "65%", "36 months".
 *
 * @param digits the number with its sign, still with whatever marks it was written
 * @param unit the unit as written, or "" for none
 */
public record Amount(String digits, String unit) {
  private static final char MINUS_SIGN = '−';

  /** No number with a unit is longer, and free text need not be searched for one. */
  private static final int LONGEST = 80;

  /** Splits a trimmed cell, or returns null if what stands around its digits is no unit. */
  public static @Nullable Amount of(String cell) {
    if (DecimalMark.isPlain(cell, '.') || DecimalMark.isPlain(cell, ',')) {
      return new Amount(cell, "");
    }
    int from = 0;
    int to = cell.length();
    if (to > LONGEST) {
      return null;
    }
    while (from < to && !DecimalMark.isDigit(cell.charAt(from))) {
      from++;
    }
    // The 2 of "80 m2" belongs to the unit.
    to -= cell.endsWith("m2") ? 1 : 0;
    while (to > from && !DecimalMark.isDigit(cell.charAt(to - 1))) {
      to--;
    }
    if (to <= from) {
      return null;
    }
    // In "$.50" the point is the number's, and in "Rs.50" the unit's.
    if (from > 0
        && ".,".indexOf(cell.charAt(from - 1)) >= 0
        && (from == 1 || !Character.isLetter(cell.charAt(from - 2)))) {
      from--;
    }
    String text = cell.replace(MINUS_SIGN, '-');
    return around(text.substring(0, from), text.substring(from, to), text.substring(to));
  }

  private static @Nullable Amount around(String before, String digits, String after) {
    String head = before;
    // Prices in whole francs or kroner are written 50.- or 50,-.
    String tail = after.startsWith(".-") || after.startsWith(",-") ? after.substring(2) : after;
    // Accounts put a negative amount in brackets.
    if (head.contains("(") && tail.endsWith(")") && !digits.matches("0\\d+")) {
      head = head.replaceFirst("\\(", "-");
      tail = tail.substring(0, tail.length() - 1);
    }
    String sign = "";
    if (head.startsWith("-") || head.startsWith("+")) {
      sign = head.substring(0, 1);
      head = head.substring(1);
    } else if (head.endsWith("-") || head.endsWith("+")) {
      sign = head.substring(head.length() - 1);
      head = head.substring(0, head.length() - 1);
      // "EUR-5" is a code.
      if (Character.isLetter(head.charAt(head.length() - 1))) {
        return null;
      }
    }
    String prefix = Words.trim(head);
    String suffix = Words.trim(tail);
    if ((!prefix.isEmpty() && !Units.mayPrecede(prefix, !head.endsWith(prefix)))
        || (!suffix.isEmpty() && !Units.mayFollow(suffix, !tail.startsWith(suffix)))) {
      return null;
    }
    return new Amount(sign + digits, (prefix + " " + suffix).strip());
  }

  /** Splits a cell that holds a number, with either decimal mark, or else returns null. */
  public static @Nullable Amount ofNumber(String cell) {
    Amount amount = of(cell);
    return amount != null
            && !(Double.isNaN(DecimalMark.POINT.parse(amount.digits))
                && Double.isNaN(DecimalMark.COMMA.parse(amount.digits)))
        ? amount
        : null;
  }

  /** Tells whether a cell is a number on its own evidence: bare, or with a currency or % sign. */
  public static boolean isNumber(String cell) {
    if (cell.isEmpty() || Character.isLetter(cell.charAt(0)) || cell.endsWith(")")) {
      return false;
    }
    Amount amount = ofNumber(cell);
    return amount != null && (amount.unit.isEmpty() || Units.isSymbol(amount.unit));
  }

  /** A bare 0 is right in any unit. */
  boolean fitsAnyUnit() {
    return unit.isEmpty() && digits.equals("0");
  }
}
