package io.github.fairdro.solver.guarantee;

import io.github.fairdro.solver.Workers;
import java.util.List;
import java.util.function.DoubleFunction;

/** Turns a score from disfavouring one group to favouring it, in useful steps. */
final class CandidateLine {
  /** Lines reach this far: tan 80° is almost 6 deviations of tilt for one of the base score. */
  private static final double WIDEST_ANGLE = Math.toRadians(80);

  private static final int CANDIDATES = 81;

  /** The gap is first estimated at this many even angles on each side. */
  private static final int SURVEYED = 16;

  /** A line runs this many standard errors past the gaps at which it may end. */
  private static final double OVERHANG = 4;

  private CandidateLine() {}

  /**
   * Returns scores whose estimated gap rises through every value at which the tests may end. They
   * are closest together where an end is likeliest.
   */
  static List<Thresholds> of(
      DoubleFunction<Thresholds> turned,
      int group,
      int rate,
      Promise promise,
      Forecast forecast,
      Workers workers) {
    double[] gaps = new double[2 * SURVEYED + 1];
    double[] losses = new double[gaps.length];
    workers.run(
        gaps.length,
        k -> {
          Thresholds score = turned.apply(angle(k));
          gaps[k] = forecast.lead(score, rate, group);
          losses[k] = score.loss(rate);
        });
    double error = forecast.standardError();
    double allowed = Math.max(0, promise.eta() - error);
    double centre = Math.max(-allowed, Math.min(allowed, gaps[SURVEYED]));
    int from = end(gaps, -1, centre - OVERHANG * error);
    int to = end(gaps, 1, centre + OVERHANG * error);
    // Candidates are spaced evenly in a length that grows with each change of gap or loss, less so
    // far from the likely end, and where a constant classifier is better.
    double[] lengths = new double[gaps.length];
    for (int k = from + 1; k <= to; k++) {
      double distance = ((gaps[k] + gaps[k - 1]) / 2 - centre) / (1.5 * error);
      double useful = Math.min(losses[k], losses[k - 1]) < forecast.constantLoss() ? 1 : 0.2;
      double change = Math.abs(gaps[k] - gaps[k - 1]) + Math.abs(losses[k] - losses[k - 1]) + 0.002;
      lengths[k] = lengths[k - 1] + useful * change / (1 + distance * distance);
    }
    Thresholds[] line = new Thresholds[CANDIDATES];
    workers.run(
        line.length,
        place -> {
          double length = lengths[to] * place / (line.length - 1);
          int k = from + 1;
          while (k < to && lengths[k] < length) {
            k++;
          }
          double between = k - (lengths[k] - length) / (lengths[k] - lengths[k - 1]);
          line[place] = turned.apply(angle(between));
        });
    return List.of(line);
  }

  private static double angle(double surveyed) {
    return WIDEST_ANGLE * (surveyed - SURVEYED) / SURVEYED;
  }

  /** Returns where, going from the middle, the gap passes a target or else is nearest to it. */
  private static int end(double[] gaps, int direction, double target) {
    int end = SURVEYED + direction;
    for (int k = end;
        k >= 0 && k < gaps.length && direction * (gaps[end] - target) < 0;
        k += direction) {
      end = direction * (gaps[k] - gaps[end]) > 0 ? k : end;
    }
    return end;
  }
}
