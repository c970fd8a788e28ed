package io.github.fairdro.audit.internal;

import io.github.fairdro.problem.Criterion;
import io.github.fairdro.problem.Stratum;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.stream.Collectors;

/** How a share is printed: never as a number for what is undefined. */
public final class Figures {
  private Figures() {}

  /** Names the rates that a criterion compares. */
  public static String ratesOf(Criterion criterion) {
    return criterion.strata().stream().map(Stratum::rateName).collect(Collectors.joining(" or "));
  }

  /** Returns a share as in "76.4%", with more decimals where it would otherwise read as 0. */
  public static String percent(double share) {
    return Double.isNaN(share)
        ? rounded(share)
        : String.format(
            Locale.ROOT, share > 0 && share < 0.0005 ? "%.4f%%" : "%.1f%%", 100 * share);
  }

  /** Returns a share with four decimals. */
  public static String rounded(double share) {
    return Double.isNaN(share) ? "undefined" : String.format(Locale.ROOT, "%.4f", share);
  }

  /** Prints an upper bound as {@link #roundedUp} does, without trailing zeros. */
  public static String shortBound(double share) {
    return new BigDecimal(roundedUp(share)).stripTrailingZeros().toPlainString();
  }

  /** Prints an upper bound. Digits past the twelfth are rounding, and do not raise it. */
  public static String roundedUp(double share) {
    return rounded(share, RoundingMode.CEILING);
  }

  /** Prints a lower bound. */
  public static String roundedDown(double share) {
    return rounded(share, RoundingMode.FLOOR);
  }

  private static String rounded(double share, RoundingMode direction) {
    return Double.isNaN(share)
        ? rounded(share)
        : BigDecimal.valueOf(share)
            .setScale(12, RoundingMode.HALF_EVEN)
            .setScale(4, direction)
            .toPlainString();
  }
}
