package io.github.fairdro.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.font.FontRenderContext;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The state that shapes and text are painted with: colour, stroke, font, clip and transform. */
abstract class ShapeGraphics extends PartialGraphics {
  private final AffineTransform transform = new AffineTransform();
  private final Map<RenderingHints.Key, @Nullable Object> hints = new HashMap<>();
  private Color color = Color.BLACK;
  private Stroke stroke = new BasicStroke();
  private Font font = Lettering.plain();
  private @Nullable Shape clip;

  @Override
  public void translate(int x, int y) {
    transform.translate(x, y);
  }

  @Override
  public Color getColor() {
    return color;
  }

  @Override
  public void setColor(Color color) {
    this.color = color;
  }

  @Override
  public Font getFont() {
    return font;
  }

  @Override
  public void setFont(Font font) {
    this.font = font;
  }

  @Override
  public @Nullable Shape getClip() {
    return clip;
  }

  @Override
  public void setClip(@Nullable Shape shape) {
    this.clip = shape;
  }

  @Override
  public void drawLine(int x, int y, int u, int v) {
    draw(new Line2D.Double(x, y, u, v));
  }

  @Override
  public void setStroke(Stroke stroke) {
    this.stroke = stroke;
  }

  @Override
  public void setRenderingHint(RenderingHints.Key key, @Nullable Object value) {
    hints.put(key, value);
  }

  @Override
  public @Nullable Object getRenderingHint(RenderingHints.Key key) {
    return hints.get(key);
  }

  @Override
  public void translate(double x, double y) {
    transform.translate(x, y);
  }

  @Override
  public void transform(AffineTransform matrix) {
    transform.concatenate(matrix);
  }

  @Override
  public void setTransform(AffineTransform matrix) {
    transform.setTransform(matrix);
  }

  @Override
  public AffineTransform getTransform() {
    return new AffineTransform(transform);
  }

  @Override
  public Stroke getStroke() {
    return stroke;
  }

  @Override
  public FontRenderContext getFontRenderContext() {
    return Lettering.CONTEXT;
  }
}
