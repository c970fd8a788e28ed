package io.github.fairdro.solver.guarantee;

import io.github.fairdro.audit.internal.Comparison;
import io.github.fairdro.audit.internal.TwoProportions;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Stratum;
import io.github.fairdro.solver.Controls;
import io.github.fairdro.solver.guarantee.Thresholds.End;
import io.github.fairdro.solver.smooth.SmoothedSample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Foresees the objective that a plan will end with, by rehearsing it on held-out rows that are
 * simulated from the fitting rows. A poor forecast costs accuracy, and never validity.
 */
final class Forecast {
  /** A candidate: one of the scores, at the threshold of one of {@link Thresholds#RATES}. */
  record Choice(int score, int rate) {}

  /** A plan's expected objective, and the overall rate of the classifier that it ends with. */
  record Prospect(Plan<Choice> plan, double loss, int rate) {}

  /** The worse three quarters of the plans are dropped after 8 rehearsals, and again after 24. */
  private static final int[] ROUNDS = {8, 24, 72};

  private static final int REHEARSALS = ROUNDS[ROUNDS.length - 1];

  /** A larger held-out sample is simulated by this many rows, with their deviations scaled down. */
  private static final int MOST_DRAWN = 400;

  /** The exact test asks for about this much more than its approximation. */
  private static final double EXACTNESS = 1.03;

  /** One group's rows in one stratum. */
  private static final class Subgroup {
    int[] rows = {};
    double[] shares = {};
    int heldOut;
    double effectiveRows;

    /** For each rehearsal, the rows drawn, and by how many standard errors the estimate is off. */
    final int[][] drawn = new int[REHEARSALS][];

    final double[] errors = new double[REHEARSALS];
  }

  private final Promise promise;
  private final List<Subgroup> subgroups = new ArrayList<>();
  private final double constantLoss;

  Forecast(Promise promise, SmoothedSample sample, HoldOut holdOut, long seed) {
    this.promise = promise;
    Rows rows = sample.rows();
    SplittableRandom random = new SplittableRandom(seed);
    for (Stratum stratum : promise.strata()) {
      double[] shares = sample.shares(stratum);
      double[] effectiveRows = sample.effectiveRows(stratum);
      for (int group = 0; group < promise.groups(); group++) {
        int own = group;
        Subgroup subgroup = new Subgroup();
        subgroup.rows = IntStream.range(0, rows.size()).filter(i -> rows.group(i) == own).toArray();
        subgroup.shares = shares;
        subgroup.heldOut = holdOut.heldOutCount(stratum, group);
        subgroup.effectiveRows = effectiveRows[group];
        draw(subgroup, random);
        subgroups.add(subgroup);
      }
    }
    double positives =
        IntStream.range(0, rows.size()).mapToDouble(i -> sample.mass(i, Stratum.POSITIVES)).sum();
    constantLoss = Math.min(promise.cost(1) * positives, promise.cost(-1) * (1 - positives));
  }

  private static void draw(Subgroup subgroup, SplittableRandom random) {
    double[] cumulative = new double[subgroup.rows.length];
    double sum = 0;
    for (int k = 0; k < cumulative.length; k++) {
      sum += subgroup.shares[subgroup.rows[k]];
      cumulative[k] = sum;
    }
    for (int rehearsal = 0; rehearsal < REHEARSALS; rehearsal++) {
      int[] drawn = new int[Math.min(MOST_DRAWN, subgroup.heldOut)];
      for (int k = 0; k < drawn.length; k++) {
        int at = Arrays.binarySearch(cumulative, sum * random.nextDouble());
        drawn[k] = subgroup.rows[Math.min(cumulative.length - 1, at < 0 ? -at - 1 : at)];
      }
      subgroup.drawn[rehearsal] = drawn;
      subgroup.errors[rehearsal] =
          rehearsal % 2 == 0 ? random.nextGaussian() : -subgroup.errors[rehearsal - 1];
    }
  }

  /** Returns the estimated objective of the better constant classifier. */
  double constantLoss() {
    return constantLoss;
  }

  /** Returns the estimated worst gap of one comparison, with the margin ε. */
  double gap(Thresholds score, int rate, Comparison comparison) {
    Subgroup above = subgroups.get(index(comparison.stratum(), comparison.above()));
    Subgroup below = subgroups.get(index(comparison.stratum(), comparison.below()));
    return score.accepted(above.rows, above.shares, End.HIGHEST_WITH_MARGIN)[rate]
        - score.accepted(below.rows, below.shares, End.LOWEST)[rate];
  }

  /** Returns by how much a group leads: half its widest gap above a group less its widest below. */
  double lead(Thresholds score, int rate, int group) {
    double above = Double.NEGATIVE_INFINITY;
    double below = Double.NEGATIVE_INFINITY;
    for (Comparison pair : promise.comparisons()) {
      if (pair.above() == group) {
        above = Math.max(above, gap(score, rate, pair));
      } else if (pair.below() == group) {
        below = Math.max(below, gap(score, rate, pair));
      }
    }
    return (above - below) / 2;
  }

  /** Returns the group whose rate is least certain. */
  int smallestGroup() {
    Subgroup smallest = Collections.min(subgroups, Comparator.comparingInt(s -> s.heldOut));
    return subgroups.indexOf(smallest) % promise.groups();
  }

  /** Returns the standard error of the least certain held-out gap about its estimate. */
  double standardError() {
    return Math.sqrt(
            subgroups.stream()
                .sorted(Comparator.comparingInt(s -> s.heldOut))
                .limit(2)
                .mapToDouble(s -> 1.0 / s.heldOut + 1 / s.effectiveRows)
                .sum())
        / 2;
  }

  private int index(Stratum stratum, int group) {
    return (stratum == promise.strata().get(0) ? 0 : promise.groups()) + group;
  }

  /** Returns the plan with the least expected objective. */
  Prospect best(List<Thresholds> scores, List<Plan<Choice>> plans, Controls controls) {
    float[][][][] estimates = new float[scores.size()][subgroups.size()][End.values().length][];
    for (int score = 0; score < scores.size(); score++) {
      for (int k = 0; k < subgroups.size(); k++) {
        Subgroup subgroup = subgroups.get(k);
        for (End end : End.values()) {
          estimates[score][k][end.index] =
              scores.get(score).accepted(subgroup.rows, subgroup.shares, end);
        }
      }
    }
    Map<Double, Double> standardErrors = new HashMap<>();
    List<Contender> contenders = plans.stream().map(Contender::new).toList();
    int number = 0;
    for (int last : ROUNDS) {
      for (; number < last; number++) {
        Rehearsal rehearsal = new Rehearsal(number, scores, estimates, standardErrors);
        for (Contender contender : contenders) {
          controls.checkpoint();
          rehearsal.run(contender);
        }
      }
      contenders =
          contenders.stream()
              .sorted(Comparator.comparingDouble(contender -> contender.losses))
              .limit(4 + contenders.size() / 4)
              .toList();
    }
    Contender best = contenders.get(0);
    int rate = best.successes > 0 ? best.rates / best.successes : Thresholds.RATES.length / 2;
    return new Prospect(best.plan, best.losses / REHEARSALS, rate);
  }

  /** A plan, with sums over its rehearsals so far. */
  private static final class Contender {
    final Plan<Choice> plan;
    double losses;
    int rates;
    int successes;

    Contender(Plan<Choice> plan) {
      this.plan = plan;
    }
  }

  /** One simulated set of held-out rows. */
  private final class Rehearsal implements Plan.Test<Choice> {
    private final int number;
    private final List<Thresholds> scores;
    private final float[][][][] estimates;
    private final float[][][][] observed;
    private final Map<Double, Double> standardErrors;
    private double level = Double.NaN;
    private double z;

    Rehearsal(
        int number,
        List<Thresholds> scores,
        float[][][][] estimates,
        Map<Double, Double> standardErrors) {
      this.number = number;
      this.scores = scores;
      this.estimates = estimates;
      this.standardErrors = standardErrors;
      observed = new float[scores.size()][subgroups.size()][End.values().length][];
    }

    void run(Contender contender) {
      double least = constantLoss;
      int rate = -1;
      for (Choice choice : contender.plan.survivors(this)) {
        double loss = scores.get(choice.score()).loss(choice.rate());
        if (loss < least && meetsConstraint(choice)) {
          least = loss;
          rate = choice.rate();
        }
      }
      contender.losses += least;
      contender.rates += Math.max(0, rate);
      contender.successes += rate >= 0 ? 1 : 0;
    }

    @Override
    public boolean passes(Plan.Sequence sequence, Choice choice) {
      if (sequence.level() != level) {
        level = sequence.level();
        z = EXACTNESS * standardErrors.computeIfAbsent(level, Promise::standardErrors);
      }
      for (Comparison comparison : sequence.comparisons()) {
        int above = index(comparison.stratum(), comparison.above());
        int below = index(comparison.stratum(), comparison.below());
        int n = subgroups.get(above).heldOut;
        int m = subgroups.get(below).heldOut;
        double x = n * rate(choice, above, End.HIGHEST);
        double y = m * rate(choice, below, End.LOWEST);
        if (TwoProportions.approximateLimit(x, n, y, m, z) > promise.eta()) {
          return false;
        }
      }
      return true;
    }

    /** Returns whether the gap with the margin ε is within η on the training rows. */
    boolean meetsConstraint(Choice choice) {
      for (int first = 0; first < subgroups.size(); first += promise.groups()) {
        for (int above = first; above < first + promise.groups(); above++) {
          double highest = rate(choice, above, End.HIGHEST_WITH_MARGIN);
          for (int below = first; below < first + promise.groups(); below++) {
            if (below != above && highest - rate(choice, below, End.LOWEST) > promise.eta()) {
              return false;
            }
          }
        }
      }
      return true;
    }

    private double rate(Choice choice, int index, End end) {
      float[][] ends = observed[choice.score()][index];
      Subgroup subgroup = subgroups.get(index);
      int[] drawn = subgroup.drawn[number];
      if (ends[end.index] == null) {
        ends[end.index] = scores.get(choice.score()).accepted(drawn, end);
      }
      double estimate = estimates[choice.score()][index][end.index][choice.rate()];
      double sampling = ends[end.index][choice.rate()] - estimate;
      double variance = Math.max(0, estimate * (1 - estimate)) / subgroup.effectiveRows;
      double rate =
          estimate
              + sampling * Math.sqrt((double) drawn.length / subgroup.heldOut)
              + subgroup.errors[number] * Math.sqrt(variance);
      return rate < 0 ? 0 : rate > 1 ? 1 : rate;
    }
  }
}
