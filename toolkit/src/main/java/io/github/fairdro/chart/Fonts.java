package io.github.fairdro.chart;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.awt.font.TextLayout;

/** The fonts of a chart, and text that is measured, shortened and placed. */
final class Fonts {
  static final FontRenderContext CONTEXT = new FontRenderContext(null, true, true);
  static final int SIZE = 12;

  /** No plot is wide enough for more characters than this. */
  private static final int LONGEST = 600;

  private Fonts() {}

  static Font plain() {
    return new Font(Font.SANS_SERIF, Font.PLAIN, SIZE);
  }

  static Font title() {
    return new Font(Font.SANS_SERIF, Font.BOLD, SIZE + 1);
  }

  /** Fails with advice where Java cannot measure text, as in a slim container. */
  static void requireFont() {
    try {
      if (new TextLayout("0", plain(), CONTEXT).getAdvance() > 0) {
        return;
      }
    } catch (RuntimeException | LinkageError | InternalError e) {
      throw new IllegalStateException(advice(), e);
    }
    throw new IllegalStateException(advice());
  }

  private static String advice() {
    return "Charts need a font, and Java found none. On Debian or Ubuntu, install the packages"
        + " fontconfig, fonts-dejavu-core and libharfbuzz0b; elsewhere, fontconfig and DejaVu.";
  }

  static double width(String text, Font font) {
    return font.getStringBounds(text, CONTEXT).getWidth();
  }

  /** Returns the text on one line, with its middle left out if it is wider than the room. */
  static String fit(String text, Font font, double room) {
    int[] letters = text.replaceAll("\\s+", " ").codePoints().toArray();
    String shown = new String(letters, 0, Math.min(letters.length, LONGEST));
    int kept = Math.min(letters.length, LONGEST) / 2;
    for (; kept > 0 && width(shown, font) > room; kept--) {
      shown = new String(letters, 0, kept) + "…" + new String(letters, letters.length - kept, kept);
    }
    return shown;
  }

  /** Writes text with the share {@code anchor} of its width to the left of x. */
  static void write(Graphics2D g, String text, double x, double y, double anchor) {
    if (!text.isEmpty()) {
      g.drawString(text, (float) (x - anchor * width(text, g.getFont())), (float) y);
    }
  }
}
