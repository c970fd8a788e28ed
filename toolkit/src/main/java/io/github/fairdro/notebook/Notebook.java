package io.github.fairdro.notebook;

import io.github.fairdro.chart.internal.Html;
import io.github.fairdro.chart.internal.Text;
import io.github.fairdro.data.Dataset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a notebook calls, by static import: show, check, slider and progress. */
public final class Notebook {
  private static volatile @Nullable Screen screen;
  private static volatile @Nullable ProgressLine latestProgress;

  private Notebook() {}

  /**
   * Sends all further output to a screen. {@code notebooks/setup.jsh} does it for a Java kernel.
   */
  public static void connect(Screen screen) {
    Notebook.screen = screen;
    latestProgress = null;
  }

  /**
   * Shows each thing in turn: a model, guarantee, certificate, evaluation, curve, worst case, data,
   * table, experiment's result, chart, frame, map, list or array. Anything else is shown as its
   * text.
   */
  public static void show(@Nullable Object first, @Nullable Object... more) {
    StringBuilder html = new StringBuilder(HtmlDisplay.of(first));
    for (Object thing : more) {
      html.append(HtmlDisplay.of(thing));
    }
    display(html.toString());
  }

  /**
   * Returns the HTML for a chart, a table, a model or another of the toolkit's results, and nothing
   * for any other value. A kernel uses it to draw a cell's last expression.
   */
  public static Optional<String> htmlOf(@Nullable Object value) {
    flushProgress();
    return Optional.ofNullable(HtmlDisplay.drawn(value)).map(Notebook::asOutput);
  }

  /** Shows a sentence that the reader should not miss. */
  public static void note(String text) {
    display(Html.notes(List.of(text)));
  }

  /**
   * Shows the claim with a tick.
   *
   * @throws AssertionError if it does not hold
   */
  public static void check(String claim, boolean holds) {
    showCheck(claim, holds, "");
  }

  /**
   * Shows the claim with a tick and both numbers.
   *
   * @throws AssertionError if they differ by more than the tolerance, or one is NaN
   */
  public static void checkClose(String claim, double actual, double expected, double tolerance) {
    showCheck(
        claim,
        actual == expected || Math.abs(actual - expected) <= tolerance,
        "%s against %s, tolerance %s"
            .formatted(Text.number(actual, 9), Text.number(expected, 9), Text.number(tolerance)));
  }

  /**
   * Shows the claim with a tick and both numbers.
   *
   * @throws AssertionError if the value is above the limit, or one is NaN
   */
  public static void checkAtMost(String claim, double value, double limit) {
    boolean holds = value <= limit;
    int digits = holds ? 6 : 17;
    showCheck(
        claim,
        holds,
        Text.number(value, digits) + (holds ? " ≤ " : " against ") + Text.number(limit, digits));
  }

  private static void showCheck(String claim, boolean holds, String figures) {
    String text = figures.isEmpty() ? claim : claim + " (" + figures + ")";
    if (!holds) {
      throw new AssertionError("This does not hold: " + text);
    }
    display(Html.aside(Html.PROVEN, "✓", text));
  }

  /**
   * Shows a slider over 1 to 100 values of a parameter. Each frame is computed now, and may be a
   * {@link Frame} or anything else that {@link #show} takes.
   */
  public static void slider(String name, double[] values, DoubleFunction<?> frame) {
    slider(name, Arrays.stream(values).boxed().toList(), frame::apply);
  }

  /** Shows a slider that opens at one of its values, and not at the first. */
  public static void slider(String name, double[] values, double start, DoubleFunction<?> frame) {
    slider(name, Arrays.stream(values).boxed().toList(), start, frame::apply);
  }

  /** Shows a slider over 1 to 100 choices, such as norms. */
  public static <T> void slider(String name, List<T> values, Function<? super T, ?> frame) {
    display(Slider.html(name, values, 0, frame));
  }

  /** Shows a slider that opens at one of its choices, and not at the first. */
  public static <T> void slider(
      String name, List<T> values, T start, Function<? super T, ?> frame) {
    if (!values.contains(start)) {
      throw new IllegalArgumentException(
          "The slider \"%s\" cannot open at %s, which is none of its values."
              .formatted(name, HtmlDisplay.words(start)));
    }
    display(Slider.html(name, values, values.indexOf(start), frame));
  }

  /** Returns a listener for {@code onProgress} that keeps one line up to date, from any thread. */
  public static <T> Consumer<T> progress() {
    ProgressLine line = new ProgressLine(screen(), System::nanoTime);
    flushProgress();
    latestProgress = line;
    return line::accept;
  }

  /**
   * Returns whether a real data set can be had. If not, shows what is missing and how to get it.
   */
  public static boolean available(Dataset dataset) {
    boolean available = dataset.isAvailable();
    if (!available) {
      note(missing(dataset));
    }
    return available;
  }

  /**
   * Returns what {@code real} makes of a data set if that can be had. Otherwise says so, and
   * returns the fallback.
   *
   * @param fallbackName what stands in, such as "generated loans"
   */
  public static <T> T realOr(
      Dataset dataset, Function<Dataset, T> real, String fallbackName, Supplier<T> fallback) {
    if (dataset.isAvailable()) {
      return real.apply(dataset);
    }
    note(missing(dataset) + " The figures below are for " + fallbackName + " instead.");
    return fallback.get();
  }

  private static String missing(Dataset dataset) {
    return "The data set "
        + dataset.name()
        + " is not on this machine and was not downloaded. To use it, set FAIRDRO_DATA to a folder"
        + " with its files, or allow the download.";
  }

  private static void display(String html) {
    flushProgress();
    screen().show(asOutput(html));
  }

  /** The class keeps MathJax from taking two dollar signs in a user's text for a formula. */
  private static String asOutput(String html) {
    return "<div class=\"mathjax_ignore tex2jax_ignore\">" + html + "</div>";
  }

  private static void flushProgress() {
    ProgressLine line = latestProgress;
    if (line != null) {
      line.flush();
    }
  }

  private static Screen screen() {
    Screen connected = screen;
    if (connected == null) {
      throw new IllegalStateException(
          "No notebook is connected. Run the notebook's first cell, or call Notebook.connect.");
    }
    return connected;
  }
}
