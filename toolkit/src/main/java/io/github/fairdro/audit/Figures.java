package io.github.fairdro.audit;

import io.github.fairdro.problem.Criterion;
import io.github.fairdro.problem.Stratum;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.stream.Collectors;

/** How the audit prints a share: four decimals, and never a number for what is undefined. */
final class Figures {
  private Figures() {}

  /** Names the rates that a criterion compares. */
  static String ratesOf(Criterion criterion) {
    return criterion.strata().stream().map(Stratum::rateName).collect(Collectors.joining(" or "));
  }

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
