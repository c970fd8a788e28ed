package io.github.fairdro.audit;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;

/** How the audit prints a share: four decimals, and never a number for what is undefined. */
final class Figures {
  private Figures() {}

  static String rounded(double share) {
    return Double.isNaN(share) ? "undefined" : String.format(Locale.ROOT, "%.4f", share);
  }

  /** Prints an upper bound. Digits past the twelfth are rounding, and do not raise it. */
  static String roundedUp(double share) {
    return Double.isNaN(share)
        ? rounded(share)
        : BigDecimal.valueOf(share)
            .setScale(12, RoundingMode.HALF_EVEN)
            .setScale(4, RoundingMode.CEILING)
            .toPlainString();
  }
}
