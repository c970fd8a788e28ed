package io.github.fairdro.chart;

import java.awt.Color;
import java.awt.Composite;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.GraphicsConfiguration;
import java.awt.Image;
import java.awt.Paint;
import java.awt.Polygon;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.font.GlyphVector;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.awt.image.BufferedImageOp;
import java.awt.image.ImageObserver;
import java.awt.image.RenderedImage;
import java.awt.image.renderable.RenderableImage;
import java.text.AttributedCharacterIterator;
import java.util.Map;

/** Refuses the operations of Graphics2D that no chart uses. */
abstract class PartialGraphics extends Graphics2D {
  private static UnsupportedOperationException unsupported() {
    return new UnsupportedOperationException("Charts are made of shapes and text only.");
  }

  @Override
  public Graphics create() {
    throw unsupported();
  }

  @Override
  public void setPaintMode() {
    throw unsupported();
  }

  @Override
  public void setXORMode(Color color) {
    throw unsupported();
  }

  @Override
  public FontMetrics getFontMetrics(Font font) {
    throw unsupported();
  }

  @Override
  public Rectangle getClipBounds() {
    throw unsupported();
  }

  @Override
  public void clipRect(int x, int y, int u, int v) {
    throw unsupported();
  }

  @Override
  public void setClip(int x, int y, int u, int v) {
    throw unsupported();
  }

  @Override
  public void copyArea(int x, int y, int u, int v, int a, int b) {
    throw unsupported();
  }

  @Override
  public void fillRect(int x, int y, int u, int v) {
    throw unsupported();
  }

  @Override
  public void clearRect(int x, int y, int u, int v) {
    throw unsupported();
  }

  @Override
  public void drawRoundRect(int x, int y, int u, int v, int a, int b) {
    throw unsupported();
  }

  @Override
  public void fillRoundRect(int x, int y, int u, int v, int a, int b) {
    throw unsupported();
  }

  @Override
  public void drawOval(int x, int y, int u, int v) {
    throw unsupported();
  }

  @Override
  public void fillOval(int x, int y, int u, int v) {
    throw unsupported();
  }

  @Override
  public void drawArc(int x, int y, int u, int v, int a, int b) {
    throw unsupported();
  }

  @Override
  public void fillArc(int x, int y, int u, int v, int a, int b) {
    throw unsupported();
  }

  @Override
  public void drawPolyline(int[] x, int[] y, int u) {
    throw unsupported();
  }

  @Override
  public void drawPolygon(int[] x, int[] y, int u) {
    throw unsupported();
  }

  @Override
  public void fillPolygon(int[] x, int[] y, int corners) {
    fill(new Polygon(x, y, corners));
  }

  @Override
  public void drawString(String string, int x, int y) {
    throw unsupported();
  }

  @Override
  public void drawString(AttributedCharacterIterator iterator, int x, int y) {
    throw unsupported();
  }

  @Override
  public boolean drawImage(Image image, int x, int y, ImageObserver observer) {
    throw unsupported();
  }

  @Override
  public boolean drawImage(Image image, int x, int y, int u, int v, ImageObserver observer) {
    throw unsupported();
  }

  @Override
  public boolean drawImage(Image image, int x, int y, Color color, ImageObserver observer) {
    throw unsupported();
  }

  @Override
  public boolean drawImage(
      Image image, int x, int y, int u, int v, Color color, ImageObserver observer) {
    throw unsupported();
  }

  @Override
  public boolean drawImage(
      Image image, int x, int y, int u, int v, int a, int b, int c, int d, ImageObserver observer) {
    throw unsupported();
  }

  @Override
  public boolean drawImage(
      Image image,
      int x,
      int y,
      int u,
      int v,
      int a,
      int b,
      int c,
      int d,
      Color color,
      ImageObserver observer) {
    throw unsupported();
  }

  @Override
  public void dispose() {
    throw unsupported();
  }

  @Override
  public boolean drawImage(Image image, AffineTransform matrix, ImageObserver observer) {
    throw unsupported();
  }

  @Override
  public void drawImage(BufferedImage image, BufferedImageOp op, int x, int y) {
    throw unsupported();
  }

  @Override
  public void drawRenderedImage(RenderedImage image, AffineTransform matrix) {
    throw unsupported();
  }

  @Override
  public void drawRenderableImage(RenderableImage image, AffineTransform matrix) {
    throw unsupported();
  }

  @Override
  public void drawString(AttributedCharacterIterator iterator, float x, float y) {
    throw unsupported();
  }

  @Override
  public void drawGlyphVector(GlyphVector vector, float x, float y) {
    throw unsupported();
  }

  @Override
  public boolean hit(Rectangle rectangle, Shape shape, boolean x) {
    throw unsupported();
  }

  @Override
  public GraphicsConfiguration getDeviceConfiguration() {
    throw unsupported();
  }

  @Override
  public void setComposite(Composite composite) {
    throw unsupported();
  }

  @Override
  public void setPaint(Paint paint) {
    throw unsupported();
  }

  @Override
  public void setRenderingHints(Map<?, ?> values) {
    throw unsupported();
  }

  @Override
  public void addRenderingHints(Map<?, ?> values) {
    throw unsupported();
  }

  @Override
  public RenderingHints getRenderingHints() {
    throw unsupported();
  }

  @Override
  public void rotate(double x) {
    throw unsupported();
  }

  @Override
  public void rotate(double x, double y, double u) {
    throw unsupported();
  }

  @Override
  public void scale(double x, double y) {
    throw unsupported();
  }

  @Override
  public void shear(double x, double y) {
    throw unsupported();
  }

  @Override
  public Paint getPaint() {
    throw unsupported();
  }

  @Override
  public Composite getComposite() {
    throw unsupported();
  }

  @Override
  public void setBackground(Color color) {
    throw unsupported();
  }

  @Override
  public Color getBackground() {
    throw unsupported();
  }

  @Override
  public void clip(Shape shape) {
    throw unsupported();
  }
}
