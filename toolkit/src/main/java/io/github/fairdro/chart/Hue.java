package io.github.fairdro.chart;

import java.awt.Color;
import java.util.List;

/**
 * The colours of all charts, chosen to stay apart under colour blindness (from the palettes of
 * Okabe and Ito, and of Tol). Blue and orange are kept for the two labels.
 */
public enum Hue {
  /** Blue: rows with the positive label. */
  POSITIVE(0x0072B2),
  /** Orange: rows with the negative label. */
  NEGATIVE(0xE69F00),
  /** Grey: reference lines. */
  GREY(0x777777),
  /** The first series. */
  BLACK(0x222222),
  /** The second series. */
  RED(0xD55E00),
  /** The third series. */
  GREEN(0x009E73),
  /** The fourth series. */
  PINK(0xCC79A7),
  /** The fifth series. */
  SKY(0x56B4E9),
  /** The sixth series. */
  INDIGO(0x332288),
  /** The seventh series. */
  OLIVE(0x999933),
  /** The eighth series. */
  WINE(0x882255);

  static final List<Hue> SERIES = List.of(BLACK, RED, GREEN, PINK, SKY, INDIGO, OLIVE, WINE);

  private final int rgb;

  Hue(int rgb) {
    this.rgb = rgb;
  }

  static Hue ofLabel(int label) {
    return label > 0 ? POSITIVE : NEGATIVE;
  }

  Color color(double opacity) {
    return new Color(rgb | (int) Math.round(255 * opacity) << 24, true);
  }
}
