package io.github.fairdro.solver.guarantee;

import io.github.fairdro.audit.internal.Comparison;
import io.github.fairdro.solver.guarantee.Forecast.Choice;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The plans that a list of scores allows. The forecast picks one, and only that one is run. */
final class PlanMenu {
  /** The shares of the level that a line may give to its forward sequence. */
  private static final double[] FORWARD_SHARES = {0.5, 0.15, 0.85};

  /** Chains start from about this many of the scores. */
  private static final int STARTS = 16;

  /** The steps through the rates that a chain may take. Each test is a chance to stop early. */
  private static final int[] STRIDES = {-3, -1, 1, 3};

  private PlanMenu() {}

  /** Returns the line at each overall rate that beats a constant, with each split of the level. */
  static List<Plan<Choice>> lines(
      List<Thresholds> line, int group, Promise promise, double constantLoss) {
    List<Comparison> comparisons = promise.comparisons();
    List<Plan<Choice>> plans = new ArrayList<>();
    for (int rate = 0; rate < Thresholds.RATES.length; rate++) {
      int own = rate;
      List<Choice> choices =
          IntStream.range(0, line.size()).mapToObj(score -> new Choice(score, own)).toList();
      if (plans.isEmpty() || line.stream().anyMatch(score -> score.loss(own) < constantLoss)) {
        for (double share : FORWARD_SHARES) {
          plans.add(Plan.line(choices, comparisons, group, promise.level(), share));
        }
      }
    }
    return plans;
  }

  /**
   * Returns chains that move one score's rate from near 0 or 1, where gaps are small, to its most
   * accurate one, and then go through the less fair scores.
   */
  static List<Plan<Choice>> chains(List<Thresholds> scores, Promise promise, double constantLoss) {
    List<Comparison> comparisons = promise.comparisons();
    List<Plan<Choice>> plans = new ArrayList<>();
    int last =
        IntStream.range(0, scores.size())
            .boxed()
            .min(Comparator.comparingDouble(k -> scores.get(k).loss(scores.get(k).bestRate())))
            .orElseThrow();
    int spacing = 1 + scores.size() / STARTS;
    for (int first = last % spacing; first < scores.size(); first += spacing) {
      int bestRate = scores.get(first).bestRate();
      List<Choice> tail = new ArrayList<>();
      for (int score = first; score != last; score += Integer.signum(last - first)) {
        tail.add(new Choice(score, scores.get(score).bestRate()));
      }
      tail.add(new Choice(last, scores.get(last).bestRate()));
      for (int stride : STRIDES) {
        List<Choice> chain = new ArrayList<>(tail);
        for (int rate = bestRate + stride;
            rate >= 0
                && rate < Thresholds.RATES.length
                && scores.get(first).loss(rate) < constantLoss;
            rate += stride) {
          chain.add(0, new Choice(first, rate));
        }
        plans.add(Plan.chain(chain, comparisons, promise.level()));
      }
    }
    return plans;
  }
}
