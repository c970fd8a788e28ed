package io.github.fairdro.notebook;

import io.github.fairdro.chart.internal.Html;
import io.github.fairdro.chart.internal.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Named figures above a chart, or whatever else can be shown: one step of a slider. Immutable. */
public final class Frame {
  private final List<Object> parts;
  private final List<Map.Entry<String, String>> figures;

  private Frame(List<Object> parts, List<Map.Entry<String, String>> figures) {
    this.parts = parts;
    this.figures = figures;
  }

  /** Returns a frame of these things, or of none, for figures alone. */
  public static Frame of(Object... parts) {
    return new Frame(List.of(parts), List.of());
  }

  /** Adds a number, shown to four significant digits. */
  public Frame figure(String name, double value) {
    return figure(name, Text.number(value));
  }

  /** Adds a figure in words. */
  public Frame figure(String name, String value) {
    List<Map.Entry<String, String>> more = new ArrayList<>(figures);
    more.add(Map.entry(name, value));
    return new Frame(parts, List.copyOf(more));
  }

  String html() {
    return Html.figures(figures) + HtmlDisplay.of(parts);
  }

  @Override
  public String toString() {
    return "Frame of " + parts + " with " + figures;
  }
}
