package io.github.fairdro.solver;

import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * A checkpoint that throws {@link Stopped} only a little after a fit must stop. Short steps thus
 * finish, so that a small fit can still prove a bound, and long ones are abandoned.
 */
public final class GracePeriod implements Runnable {
  private static final long NANOS = 100_000_000;

  private final Controls controls;
  private final AtomicReference<@Nullable Long> began = new AtomicReference<>();

  public GracePeriod(Controls controls) {
    this.controls = controls;
  }

  @Override
  public void run() {
    if (controls.mustStop()) {
      long now = System.nanoTime();
      Long earlier = began.compareAndExchange(null, now);
      if (earlier != null && now - earlier > NANOS) {
        throw new Stopped();
      }
    }
  }
}
