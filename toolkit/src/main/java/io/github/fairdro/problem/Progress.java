package io.github.fairdro.problem;

import java.time.Duration;
import java.util.Locale;

/**
 * The state of a running fit.
 *
 * @param phase what the engine is doing, in a few words
 * @param best the objective of the best classifier so far, or NaN if there is none yet
 * @param bound the lower bound so far
 * @param fractionDone the share of the budget that is spent, from 0 to 1
 * @param elapsed the time since the fit began
 */
public record Progress(
    String phase, double best, double bound, double fractionDone, Duration elapsed) {
  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s: %sbound %.4f, %.0f%% done, %.1f s",
        phase,
        Double.isNaN(best) ? "" : String.format(Locale.ROOT, "best %.4f, ", best),
        bound,
        100 * fractionDone,
        elapsed.toMillis() / 1000.0);
  }
}
