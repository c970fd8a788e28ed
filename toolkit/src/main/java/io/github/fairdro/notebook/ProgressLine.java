package io.github.fairdro.notebook;

import io.github.fairdro.chart.internal.Text;
import io.github.fairdro.problem.Progress;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** One line of output that follows a running job, redrawn at most five times a second. */
final class ProgressLine {
  private static final long PAUSE_NANOS = 200_000_000;

  private final Screen screen;
  private final LongSupplier clock;
  private @Nullable String id;
  private @Nullable Object unshown;
  private long shownAt;

  ProgressLine(Screen screen, LongSupplier clock) {
    this.screen = screen;
    this.clock = clock;
  }

  synchronized void accept(Object state) {
    unshown = state;
    if (id == null || fractionDone(state) >= 1 || clock.getAsLong() - shownAt >= PAUSE_NANOS) {
      flush();
    }
  }

  /** Shows the latest state, if it was held back. */
  synchronized void flush() {
    if (unshown == null) {
      return;
    }
    String html = "<div>" + bar(fractionDone(unshown)) + Text.escape(unshown.toString()) + "</div>";
    if (id == null) {
      id = screen.show(html);
    } else {
      screen.update(id, html);
    }
    unshown = null;
    shownAt = clock.getAsLong();
  }

  private static double fractionDone(Object state) {
    return state instanceof Progress progress ? progress.fractionDone() : Double.NaN;
  }

  private static String bar(double fraction) {
    return Double.isNaN(fraction)
        ? ""
        : "<progress max=\"100\" value=\"" + Math.round(100 * fraction) + "\"></progress> ";
  }
}
