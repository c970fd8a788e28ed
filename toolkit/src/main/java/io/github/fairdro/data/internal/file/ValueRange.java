package io.github.fairdro.data.internal.file;

import io.github.fairdro.data.internal.Words;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;

/** An interval that holds a column's training values. */
public record ValueRange(double lowest, double highest) {
  private static final int DIGITS = 2;

  /** Rounds the ends outwards, so that a model file does not give away one person's value. */
  public static ValueRange around(double lowest, double highest) {
    BigDecimal width = BigDecimal.valueOf(highest).subtract(BigDecimal.valueOf(lowest));
    return new ValueRange(
        rounded(lowest, width, RoundingMode.FLOOR), rounded(highest, width, RoundingMode.CEILING));
  }

  /** Keeps two digits of the end itself, or of the width if those are finer. */
  private static double rounded(double end, BigDecimal width, RoundingMode mode) {
    BigDecimal exact = BigDecimal.valueOf(end);
    int scale =
        DIGITS + Math.max(exact.scale() - exact.precision(), width.scale() - width.precision());
    double result = exact.setScale(scale, mode).doubleValue();
    return Double.isFinite(result) ? result : end;
  }

  public boolean contains(double value) {
    return value >= lowest && value <= highest;
  }

  /** Returns how many of some values lie inside, after each is multiplied by a factor. */
  public long countInside(double[] values, double factor) {
    return Arrays.stream(values).filter(value -> contains(factor * value)).count();
  }

  /** Returns the largest absolute value. */
  public double magnitude() {
    return Math.max(-lowest, highest);
  }

  @Override
  public String toString() {
    return Words.number(lowest) + " to " + Words.number(highest);
  }
}
