package io.github.fairdro.experiment;

import io.github.fairdro.experiment.internal.FrontierPoint;
import io.github.fairdro.experiment.internal.MethodOutcomes;
import io.github.fairdro.experiment.internal.Outcome;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Frontiers redrawn from resampled trials. All methods share a resample, as they share splits. */
final class Bootstrap {
  private static final int RESAMPLES = 2000;

  /** The resamples beyond each end of a 95% interval. */
  private static final int TAIL = RESAMPLES / 40;

  record BootstrapInterval(double value, double low, double high) {}

  record MethodAtAccuracy(
      double accuracy,
      String method,
      BootstrapInterval gap,
      BootstrapInterval excess,
      double wins) {}

  private final List<MethodOutcomes> lines;
  private final List<String> methods;
  private final List<FrontierPoint> observed;
  private final List<List<FrontierPoint>> resampled = new ArrayList<>();

  Bootstrap(List<MethodOutcomes> lines) {
    this.lines = lines;
    this.methods = lines.stream().map(MethodOutcomes::method).distinct().toList();
    this.observed = lines.stream().map(FrontierPoint::of).toList();
    int trials = lines.get(0).outcomes().size();
    SplittableRandom random = new SplittableRandom(1);
    for (int k = 0; k < RESAMPLES && trials > 1; k++) {
      int[] picks = random.ints(trials, 0, trials).toArray();
      resampled.add(
          lines.stream()
              .map(
                  line ->
                      new FrontierPoint(
                          mean(line, picks, Outcome::accuracy),
                          mean(line, picks, Outcome::unfairness)))
              .toList());
    }
  }

  private static double mean(MethodOutcomes line, int[] picks, ToDoubleFunction<Outcome> figure) {
    double sum = 0;
    int count = 0;
    for (int trial : picks) {
      double value = figure.applyAsDouble(line.outcomes().get(trial));
      if (!Double.isNaN(value)) {
        sum += value;
        count++;
      }
    }
    return sum / count;
  }

  List<MethodAtAccuracy> methodsAt(double accuracy) {
    double[] gaps = gapsAt(observed, accuracy);
    List<double[]> draws = resampled.stream().map(points -> gapsAt(points, accuracy)).toList();
    int best =
        IntStream.range(0, gaps.length).reduce((a, b) -> gaps[b] < gaps[a] ? b : a).orElseThrow();
    return IntStream.range(0, gaps.length)
        .mapToObj(
            m ->
                new MethodAtAccuracy(
                    accuracy,
                    methods.get(m),
                    interval(gaps, draws, all -> all[m]),
                    interval(gaps, draws, all -> all[m] - all[best]),
                    draws.stream()
                        .mapToInt(all -> wins(all, m) ? 1 : 0)
                        .average()
                        .orElse(Double.NaN)))
        .toList();
  }

  private static boolean wins(double[] gaps, int method) {
    return Double.isFinite(gaps[method]) && Arrays.stream(gaps).allMatch(g -> g >= gaps[method]);
  }

  private double[] gapsAt(List<FrontierPoint> points, double accuracy) {
    return methods.stream()
        .map(
            method ->
                IntStream.range(0, lines.size())
                    .filter(k -> lines.get(k).method().equals(method))
                    .mapToObj(points::get)
                    .toList())
        .mapToDouble(own -> FrontierPoint.leastGap(own, accuracy))
        .toArray();
  }

  private static BootstrapInterval interval(
      double[] gaps, List<double[]> draws, ToDoubleFunction<double[]> figure) {
    double value = finite(figure.applyAsDouble(gaps));
    if (draws.isEmpty() || Double.isNaN(value)) {
      return new BootstrapInterval(value, Double.NaN, Double.NaN);
    }
    double[] sorted = draws.stream().mapToDouble(figure).sorted().toArray();
    return new BootstrapInterval(value, finite(sorted[TAIL]), finite(sorted[RESAMPLES - 1 - TAIL]));
  }

  private static double finite(double value) {
    return Double.isFinite(value) ? value : Double.NaN;
  }
}
