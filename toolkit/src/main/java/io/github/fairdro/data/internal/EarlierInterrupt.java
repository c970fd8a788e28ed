package io.github.fairdro.data.internal;

/**
 * Sets aside an interrupt that came before some work, and restores it afterwards.
 *
 * <p>An interrupted fit leaves its thread's flag set, and channels and waits fail at once on such a
 * thread. That interrupt was meant for the fit, not for the reading that follows it.
 */
public final class EarlierInterrupt implements AutoCloseable {
  private final boolean wasSet = Thread.interrupted();

  private EarlierInterrupt() {}

  /** Clears the current thread's flag until {@link #close}. */
  public static EarlierInterrupt setAside() {
    return new EarlierInterrupt();
  }

  @Override
  public void close() {
    if (wasSet) {
      Thread.currentThread().interrupt();
    }
  }
}
