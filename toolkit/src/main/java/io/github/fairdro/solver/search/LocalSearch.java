package io.github.fairdro.solver.search;

import io.github.fairdro.solver.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** Finds good classifiers at any size, and proves nothing: single columns, descent, annealing. */
final class LocalSearch {
  private static final double HEAT = 0.8;

  /** Above this work for one smooth evaluation, threads share the points rather than the tasks. */
  private static final double SHARED_EVALUATION = 3e5;

  private final Instance instance;
  private final Budget budget;
  private final Workers workers;
  private final SplittableRandom random;
  private final SparsePoints sparse;
  private final double evaluationWork;

  /** Where the descents ended, feasible or not. */
  private final List<Plane> starts = new ArrayList<>();

  private double width = 1;

  LocalSearch(Instance instance, Budget budget, Workers workers, long seed) {
    this.instance = instance;
    this.budget = budget;
    this.workers = workers;
    random = new SplittableRandom(seed);
    sparse = new SparsePoints(instance.points);
    evaluationWork = SmoothRates.work(instance, sparse);
  }

  /** Returns the best classifier after descents and single columns, for about some work. */
  Incumbent start(Incumbent incumbent, double work) {
    // The radius acts as a penalty on ‖w‖*: where it is strong, it gives the hinge another optimum.
    double reach = instance.indicators.largestOffset(1, 1) / median(instance.points.spread);
    int descents = reach > 0.002 && work > 400 * evaluationWork ? 2 : 1;
    int evaluations = evaluations(0.8 * work / descents);
    Descent[] runs = new Descent[descents];
    Incumbent best =
        together(
            incumbent,
            descents,
            0.8 * work / descents,
            evaluationWork > SHARED_EVALUATION,
            (judge, task) -> {
              runs[task] = new Descent(judge, sparse, inner(), evaluations);
              runs[task].startFromHinge(1 - task);
              runs[task].sharpen();
            });
    Arrays.stream(runs).forEach(run -> starts.add(run.plane()));
    width = runs[0].width();
    return tryColumns(best, 0.2 * work);
  }

  private int evaluations(double work) {
    return (int) Math.max(6, Math.min(60, work / (evaluationWork * Descent.ROUNDS)));
  }

  private Workers inner() {
    return evaluationWork > SHARED_EVALUATION ? workers : new Workers(1);
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().skip(values.length / 2).findFirst().orElse(1);
  }

  /** Tries single columns, first those that the descent gave the most weight, with its sign. */
  private Incumbent tryColumns(Incumbent incumbent, double work) {
    double[] guide = starts.get(0).direction();
    int dimension = guide.length;
    List<Integer> order =
        IntStream.range(0, dimension)
            .boxed()
            .sorted(
                Comparator.comparingDouble(j -> -Math.abs(guide[j]) * instance.points.spread[j]))
            .toList();
    int tries = Math.min(2 * dimension, 12);
    return together(
        incumbent,
        2,
        work / 2,
        false,
        (judge, task) -> {
          for (int at = task; at < tries && !judge.meter.spent(); at += 2) {
            double[] axis = new double[dimension];
            int j = order.get(at % dimension);
            axis[j] = (guide[j] >= 0) == (at < dimension) ? 1 : -1;
            judge.offer(axis);
          }
        });
  }

  /** Returns the best classifier after some annealing runs that share an amount of work. */
  Incumbent anneal(Incumbent incumbent, int chains, double work) {
    List<SplittableRandom> randoms =
        IntStream.range(0, chains).mapToObj(chain -> random.split()).toList();
    return together(
        incumbent,
        chains,
        work / chains,
        false,
        (judge, task) -> {
          Plane own = incumbent.plane();
          Plane start = task % 2 == 0 && own != null ? own : starts.get(task / 2 % starts.size());
          new Annealer(judge, start, randoms.get(task)).run(HEAT * (task % 2 == 0 ? 0.7 : 1.4));
        });
  }

  /** Returns a descent that goes on from a plane, as sharp as the first one ended. */
  Descent resume(Judge judge, Incumbent incumbent) {
    Descent descent = new Descent(judge, sparse, inner(), 12);
    Plane own = incumbent.plane();
    descent.startFrom(own != null ? own : starts.get(0), width);
    return descent;
  }

  /** Runs tasks that each start from the incumbent, and merges their results in order. */
  private Incumbent together(
      Incumbent incumbent,
      int count,
      double quota,
      boolean inTurn,
      BiConsumer<Judge, Integer> task) {
    Judge[] judges = new Judge[count];
    Arrays.setAll(judges, at -> new Judge(instance, incumbent, new Meter(quota, budget::mustStop)));
    (inTurn ? new Workers(1) : workers).run(count, at -> task.accept(judges[at], at));
    Incumbent best = incumbent;
    for (Judge judge : judges) {
      best = best.or(judge.best(), instance);
      budget.charge(judge.meter);
    }
    return best;
  }
}
