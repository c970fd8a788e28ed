package io.github.fairdro.benchmark;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * Times a task again and again.
 *
 * @param warmUp the seconds of untimed runs that come first
 * @param budget the seconds after which no further timed run starts; there is always one
 * @param mostRuns the largest number of timed runs
 */
record Stopwatch(double warmUp, double budget, int mostRuns) {
  /** The last run's result, and the time of every run. */
  record Timed<T>(T result, List<Double> seconds) {}

  <T> Timed<T> time(Supplier<T> task) {
    long start = System.nanoTime();
    while (secondsSince(start) < warmUp) {
      var unused = task.get();
    }
    start = System.nanoTime();
    List<Double> seconds = new ArrayList<>();
    T result;
    do {
      long runStart = System.nanoTime();
      result = task.get();
      seconds.add(secondsSince(runStart));
    } while (seconds.size() < mostRuns && secondsSince(start) < budget);
    return new Timed<>(result, seconds);
  }

  private static double secondsSince(long nanos) {
    return (System.nanoTime() - nanos) / 1e9;
  }
}
