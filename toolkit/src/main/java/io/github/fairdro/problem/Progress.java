package io.github.fairdro.problem;

import java.time.Duration;
import java.util.Locale;
import java.util.Optional;

/**
 * The state of a running fit or experiment.
 *
 * @param phase what is being done, in a few words
 * @param best the objective of the best classifier so far, or NaN if there is none
 * @param bound the lower bound so far, or NaN if there is none
 * @param fractionDone the share of the budget that is spent, from 0 to 1
 * @param elapsed the time since the start
 */
public record Progress(
    String phase, double best, double bound, double fractionDone, Duration elapsed) {

  /**
   * Returns how long the rest of the budget takes at the pace so far. A proof may end it sooner.
   */
  public Optional<Duration> timeLeft() {
    return fractionDone > 0
        ? Optional.of(
            Duration.ofNanos((long) (elapsed.toNanos() * Math.max(0, 1 / fractionDone - 1))))
        : Optional.empty();
  }

  @Override
  public String toString() {
    return phase
        + ": "
        + figure("best", best)
        + figure("bound", bound)
        + String.format(
            Locale.ROOT, "%.0f%% done, %.1f s", 100 * fractionDone, elapsed.toMillis() / 1000.0)
        + timeLeft()
            .filter(left -> left.toSeconds() > 0)
            .map(left -> ", about " + left.toSeconds() + " s left")
            .orElse("");
  }

  private static String figure(String name, double value) {
    return Double.isNaN(value) ? "" : String.format(Locale.ROOT, "%s %.4f, ", name, value);
  }
}
