package io.github.fairdro.notebook;

import io.github.fairdro.chart.internal.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;

/**
 * Precomputed frames as self-contained HTML. Where scripts do not run they form a strip that shows
 * the opening frame and scrolls sideways; where they do, a script turns the strip into a slider.
 */
final class Slider {
  private static final int MOST_FRAMES = 100;

  /** It needs no identifiers, so any number of sliders, and copies of one, can share a page. */
  private static final String SCRIPT =
      """
      document.querySelectorAll('.fairdro-slider').forEach(box => {
        const hint = box.querySelector('.fairdro-hint');
        if (!hint) return;
        const strip = [...box.lastElementChild.children];
        const start = Number(box.dataset.start);
        const frames = strip.map((_, i) => strip[(i - start + strip.length) % strip.length]);
        const names = frames.map(frame => frame.firstElementChild.textContent);
        const control = document.createElement('label');
        const input = control.appendChild(document.createElement('input'));
        const value = control.appendChild(document.createElement('b'));
        Object.assign(input, {type: 'range', max: frames.length - 1, value: start});
        input.style.cssText = 'width:300px;max-width:55%;vertical-align:middle;margin:8px 12px 8px 0';
        input.dataset.lmSuppressShortcuts = 'true';
        box.lastElementChild.style.cssText = 'display:grid';
        input.oninput = () => {
          frames.forEach((frame, i) => {
            frame.firstElementChild.style.display = 'none';
            frame.style.cssText = 'grid-area:1/1;min-width:0;visibility:' + (i == input.value ? 'visible' : 'hidden');
          });
          value.textContent = input.ariaValueText = names[input.value];
        };
        input.oninput();
        hint.replaceWith(control);
      });
      """
          .replaceAll("\n *", "");

  private Slider() {}

  static <T> String html(String name, List<T> values, int start, Function<? super T, ?> frame) {
    if (values.isEmpty() || values.size() > MOST_FRAMES) {
      throw new IllegalArgumentException(
          "A slider needs 1 to 100 values, but \"" + name + "\" has " + values.size() + ".");
    }
    List<String> frames = new ArrayList<>();
    for (T value : values) {
      frames.add(
          "<div class=\"fairdro-frame\" style=\"display:inline-block;width:100%;"
              + "vertical-align:top;white-space:normal\"><b>"
              + Text.escape(name + " = " + HtmlDisplay.words(value))
              + "</b>"
              + HtmlDisplay.of(frame.apply(value))
              + "</div>");
    }
    // The strip begins with the opening frame, and the script restores the order.
    Collections.rotate(frames, -start);
    StringBuilder html = new StringBuilder();
    html.append("<div class=\"fairdro-slider\" data-start=\"" + start + "\">")
        .append("<p class=\"fairdro-hint\"><i>Scroll sideways for more values of ")
        .append(Text.escape(name))
        .append(". For a slider, run this notebook in JupyterLab, or trust it there.</i></p>")
        .append("<div style=\"overflow:auto;white-space:nowrap\">");
    frames.forEach(html::append);
    return html.append("</div></div><script>").append(SCRIPT).append("</script>").toString();
  }
}
