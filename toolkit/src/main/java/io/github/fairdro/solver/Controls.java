package io.github.fairdro.solver;

import io.github.fairdro.problem.Progress;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How one fit may run.
 *
 * @param timeLimit replaces the work budget when it is set
 * @param effort a factor on the default work budget
 * @param listener hears of progress, on the thread that called the fit
 * @param startNanos {@link System#nanoTime} when the fit began
 * @param caller the thread whose interrupt ends the fit; its flag is left set
 */
public record Controls(
    long seed,
    int threads,
    @Nullable Duration timeLimit,
    double effort,
    Consumer<Progress> listener,
    long startNanos,
    Thread caller) {

  /** The seed of a trainer that was given none. */
  public static final long DEFAULT_SEED = 1;

  /** Starts the clock of a fit on this thread. */
  public static Controls start(
      long seed,
      int threads,
      @Nullable Duration timeLimit,
      double effort,
      Consumer<Progress> listener) {
    return new Controls(
        seed, threads, timeLimit, effort, listener, System.nanoTime(), Thread.currentThread());
  }

  /** Starts the clock of a silent fit with the default seed and budget. */
  public static Controls start(int threads) {
    return start(DEFAULT_SEED, threads, null, 1, progress -> {});
  }

  /** Returns the same controls with a shorter time limit, if they have one. */
  public Controls shortenedBy(Duration reserve) {
    Duration limit = timeLimit == null ? null : timeLimit.minus(reserve);
    return new Controls(seed, threads, limit, effort, listener, startNanos, caller);
  }

  /** Returns the same controls with a share of the time limit, if they have one. */
  public Controls withShareOfTime(double share) {
    return timeLimit == null
        ? this
        : shortenedBy(Duration.ofNanos((long) ((1 - share) * limitSeconds() * 1e9)));
  }

  public Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - startNanos);
  }

  public double elapsedSeconds() {
    return (System.nanoTime() - startNanos) / 1e9;
  }

  /** Returns the time limit in seconds, which is above 0; +∞ if there is none. */
  public double limitSeconds() {
    return timeLimit == null
        ? Double.POSITIVE_INFINITY
        : Math.max(1e-9, timeLimit.toSeconds() + timeLimit.toNanosPart() / 1e9);
  }

  /** Returns whether the time is up or the caller was interrupted. Any thread may ask. */
  public boolean mustStop() {
    return caller.isInterrupted() || (timeLimit != null && elapsedSeconds() >= limitSeconds());
  }

  /** Throws {@link Stopped} if the fit must stop. */
  public void checkpoint() {
    if (mustStop()) {
      throw new Stopped();
    }
  }

  public void report(String phase, double best, double bound, double fractionDone) {
    listener.accept(new Progress(phase, best, bound, fractionDone, elapsed()));
  }
}
