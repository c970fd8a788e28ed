package io.github.fairdro.problem.internal;

import java.math.BigDecimal;
import java.math.MathContext;

/** Prints a setting as a person would write it: 0.05, not 0.050000 or 5.0E-2. */
public final class Decimals {
  private Decimals() {}

  /** Returns up to six significant digits, or ∞. */
  public static String plain(double value) {
    return Double.isInfinite(value)
        ? "∞"
        : new BigDecimal(value, new MathContext(6)).stripTrailingZeros().toPlainString();
  }
}
