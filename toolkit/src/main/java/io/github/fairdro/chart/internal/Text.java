package io.github.fairdro.chart.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Locale;

/** Text and numbers as they appear in pages and pictures. */
public final class Text {
  private Text() {}

  /** Returns text that stays text in HTML and XML, between tags or in a quoted attribute. */
  public static String escape(String text) {
    StringBuilder out = new StringBuilder();
    for (int c : text.codePoints().toArray()) {
      switch (c) {
        case '&' -> out.append("&amp;");
        case '<' -> out.append("&lt;");
        case '>' -> out.append("&gt;");
        case '"' -> out.append("&quot;");
        case '\'' -> out.append("&#39;");
        default -> out.appendCodePoint(allowedInXml(c) ? c : '\uFFFD');
      }
    }
    return out.toString();
  }

  private static boolean allowedInXml(int c) {
    boolean control = c < ' ' && c != '\n' && c != '\t' && c != '\r';
    return !control && Character.getType(c) != Character.SURROGATE && c != 0xFFFE && c != 0xFFFF;
  }

  /** Returns a number to four significant digits; the digits before the point are all kept. */
  public static String number(double value) {
    return number(value, 4);
  }

  /** Returns a number to so many significant digits, or "undefined" for NaN. */
  public static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "undefined" : value > 0 ? "∞" : "−∞";
    }
    BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
    double size = Math.abs(rounded.doubleValue());
    boolean scientific = size != 0 && (size < 1e-4 || size >= 1e9);
    DecimalFormat format =
        new DecimalFormat(
            scientific ? "0.###############E0" : "#,##0.####################",
            DecimalFormatSymbols.getInstance(Locale.ROOT));
    boolean whole = !scientific && size >= Math.pow(10, digits);
    return format
        .format(whole ? BigDecimal.valueOf(Math.round(value)) : rounded)
        .replace('E', 'e')
        .replace('-', '−');
  }
}
