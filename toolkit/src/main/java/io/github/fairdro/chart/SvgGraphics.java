package io.github.fairdro.chart;

import static io.github.fairdro.chart.SvgPath.numbers;
import static io.github.fairdro.chart.SvgPath.tenths;

import io.github.fairdro.chart.internal.Text;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes what is painted as compact SVG, in tenths of a pixel. Shapes of one style share a path,
 * copies of one shape share an SVG marker, and text stays text.
 *
 * <p>A slider holds dozens of charts, so size decides against the libraries. A chart of 100 rows
 * with their balls takes 7 KB here, 106 KB with Batik's {@code SVGGraphics2D}, and 754 KB with
 * XChart's own export, which also turns all text into outlines. A plain line chart takes 5, 22 and
 * 247 KB.
 */
final class SvgGraphics extends VectorGraphics {
  private static final AffineTransform IDENTITY = new AffineTransform();

  /** From this many copies on, a marker is shorter than the copies. */
  private static final int FEWEST_COPIES = 6;

  /** The characters that defining and using a marker takes. */
  private static final int MARKER_LENGTH = 200;

  /** Longer text is given its measured width, since the reader's font may be wider. */
  private static final int SHORT_TEXT = 8;

  private final Set<String> tickLabels;
  private final Map<String, SvgPath> tickOutlines = new HashMap<>();
  private final StringBuilder body = new StringBuilder();
  private final List<SvgPath> batch = new ArrayList<>();
  private String batchStyle = "";
  private String openClip = "";
  private int ids;

  /** XChart fills the outlines of its tick labels; those in this set are written as text. */
  SvgGraphics(Set<String> tickLabels) {
    this.tickLabels = tickLabels;
  }

  String document(int width, int height) {
    flush();
    clipTo("");
    return String.format(
        Locale.ROOT,
        "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' viewBox='0 0 %1$d0 %2$d0'"
            + " font-family='DejaVu Sans,Verdana,sans-serif' font-size='%d0' fill='#222222'"
            + " stroke-linejoin='round'><rect width='%1$d0' height='%2$d0' rx='60' fill='#fff'/>"
            + "%s</svg>",
        width,
        height,
        Fonts.SIZE,
        body);
  }

  @Override
  public void fill(Shape shape) {
    String label = tickLabelOf(shape);
    if (label != null) {
      drawString(label, 0f, 0f);
    } else {
      add(shape, paint("fill"));
    }
  }

  @Override
  public void draw(Shape shape) {
    BasicStroke stroke = (BasicStroke) getStroke();
    float[] dashes = stroke.getDashArray();
    add(
        shape,
        " fill='none'"
            + paint("stroke")
            + attribute("stroke-width", tenths(stroke.getLineWidth()))
            + (dashes == null
                ? ""
                : attribute("stroke-dasharray", numbers(tenths(dashes[0]), tenths(dashes[1])))));
  }

  @Override
  public void drawString(String text, float x, float y) {
    flush();
    clipTo(clipData());
    AffineTransform transform = getTransform();
    boolean upright = transform.getShearX() == 0;
    Point2D at =
        upright ? transform.transform(new Point2D.Float(x, y), null) : new Point2D.Float(x, y);
    body.append("<text")
        .append(attribute("x", tenths(at.getX())))
        .append(attribute("y", tenths(at.getY())))
        .append(upright ? "" : attribute("transform", "rotate(-90)"))
        .append(getColor().equals(Hue.BLACK.color(1)) ? "" : paint("fill"))
        .append(getFont().isBold() ? attribute("font-weight", "bold") : "")
        .append(
            getFont().getSize() == Fonts.SIZE
                ? ""
                : attribute("font-size", 10 * getFont().getSize()));
    if (text.length() > SHORT_TEXT) {
      body.append(attribute("textLength", tenths(Fonts.width(text, getFont()))));
    }
    body.append('>').append(Text.escape(text)).append("</text>");
  }

  private @Nullable String tickLabelOf(Shape shape) {
    if (getClip() != null) {
      return null;
    }
    SvgPath outline = SvgPath.of(shape, IDENTITY);
    for (String label : tickLabels) {
      if (outline.equals(tickOutlines.computeIfAbsent(label, SvgGraphics::outlineOf))) {
        return label;
      }
    }
    return null;
  }

  private static SvgPath outlineOf(String text) {
    return SvgPath.of(
        new TextLayout(text, Fonts.plain(), Fonts.CONTEXT).getOutline(null), IDENTITY);
  }

  private void add(Shape shape, String style) {
    SvgPath outline = SvgPath.of(shape, getTransform());
    if (getColor().getAlpha() == 0 || outline.steps().isEmpty()) {
      return;
    }
    if (!style.equals(batchStyle)) {
      flush();
    }
    clipTo(clipData());
    batchStyle = style;
    batch.add(outline);
  }

  private void flush() {
    Map<String, List<SvgPath>> copies = new LinkedHashMap<>();
    batch.forEach(
        shape -> copies.computeIfAbsent(shape.steps(), s -> new ArrayList<>()).add(shape));
    StringBuilder data = new StringBuilder();
    for (List<SvgPath> same : copies.values()) {
      if (same.size() >= FEWEST_COPIES
          && same.size() * same.get(0).steps().length() > MARKER_LENGTH) {
        writeAsMarker(same);
      } else {
        same.forEach(shape -> data.append(shape.data()));
      }
    }
    if (!data.isEmpty()) {
      body.append("<path").append(attribute("d", data)).append(batchStyle).append("/>");
    }
    batch.clear();
  }

  /** Writes the shape once, as the marker on each vertex of an invisible path. */
  private void writeAsMarker(List<SvgPath> same) {
    String id = "m" + ids++;
    long[] corners = same.stream().flatMapToLong(s -> LongStream.of(s.x(), s.y())).toArray();
    body.append(
        ("<marker id='%s' overflow='visible'><path d='M0 0%s'%s/></marker><path d='M%s' fill='none'"
                + " style='marker:url(#%1$s)'/>")
            .formatted(id, same.get(0).steps(), batchStyle, numbers(corners)));
  }

  /** Returns the path data of the current clip, or "" for none. */
  private String clipData() {
    Shape clip = getClip();
    return clip == null ? "" : SvgPath.of(clip.getBounds2D(), getTransform()).data();
  }

  private void clipTo(String clip) {
    if (clip.equals(openClip)) {
      return;
    }
    flush();
    body.append(openClip.isEmpty() ? "" : "</g>");
    if (!clip.isEmpty()) {
      body.append(
          "<clipPath id='c%s'><path d='%s'/></clipPath><g clip-path='url(#c%1$s)'>"
              .formatted(ids++, clip));
    }
    openClip = clip;
  }

  private String paint(String property) {
    Color color = getColor();
    String opacity = String.format(Locale.ROOT, "%.2f", color.getAlpha() / 255.0);
    return attribute(property, String.format(Locale.ROOT, "#%06x", color.getRGB() & 0xFFFFFF))
        + (color.getAlpha() == 255 ? "" : attribute(property + "-opacity", opacity));
  }

  private static String attribute(String name, Object value) {
    return " " + name + "='" + value + "'";
  }
}
