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
  /** The first temperature, in rows, of a chain that starts from the best classifier. */
  private static final double REHEAT = 0.4;

  /** That of a chain that starts where a descent ended. */
  private static final double HEAT = 0.8;

  /** The steps, for each column, of a short and of a long chain. */
  private static final double SHORT_CHAIN = 100;

  private static final double LONG_CHAIN = 3_000;

  /** Margins above this share of a typical column's spread change the best direction. */
  private static final double FELT_MARGIN = 0.002;

  /** Above this work for one smooth evaluation, threads share the points rather than the tasks. */
  private static final double SHARED_EVALUATION = 1e5;

  /** The share of the margins with which each descent's first, convex, loss is minimised. */
  private static final double[] ROBUSTNESS = {0.12, 1, 0.05, 0.3};

  /** A descent needs about this many evaluations to be worth starting. */
  private static final double DESCENT_EVALUATIONS = 250;

  private static final int RESUMED_EVALUATIONS = 12;

  private final Instance instance;
  private final Budget budget;
  private final Workers workers;
  private final SplittableRandom random;
  private final List<Chunk> chunks;
  private final double evaluationWork;

  /** The descents, best first. Where they ended, feasible or not, annealing starts. */
  private final List<Descent> ended = new ArrayList<>();

  private int rounds;

  LocalSearch(Instance instance, Budget budget, Workers workers, long seed) {
    this.instance = instance;
    this.budget = budget;
    this.workers = workers;
    random = new SplittableRandom(seed);
    chunks = Chunk.of(instance.points, workers);
    evaluationWork = SmoothRates.work(instance, chunks);
  }

  /** Returns the best classifier after descents and single columns, within part of some work. */
  Incumbent start(Incumbent incumbent, double allWork) {
    // With very few columns the proof finds the optimum sooner than a careful descent does.
    double columns = instance.points.dimension;
    double work = Math.min(0.75 * allWork, 40 * columns * columns * evaluationWork);

    double reach = instance.indicators.largestOffset(1, 1) / median(instance.points.spread);
    double affordable = work / (DESCENT_EVALUATIONS * evaluationWork);
    boolean felt = reach > FELT_MARGIN;
    int descents = !felt || affordable < 2 ? 1 : affordable < 4 ? 2 : 4;
    int evaluations = evaluations(0.8 * work / descents);
    Descent[] runs = new Descent[descents];
    Incumbent best =
        together(
            incumbent,
            descents,
            0.8 * work / descents,
            (judge, task) -> {
              runs[task] =
                  new Descent(judge, chunks, descents == 1 ? inner() : new Workers(1), evaluations);
              runs[task].startFromHinge(felt ? ROBUSTNESS[task] : 1);
              runs[task].sharpen();
            });
    Arrays.stream(runs).sorted(Comparator.comparingDouble(Descent::bestValue)).forEach(ended::add);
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
    double[] guide = ended.get(0).plane().direction();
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
        (judge, task) -> {
          for (int at = task; at < tries && !judge.meter.spent(); at += 2) {
            double[] axis = new double[dimension];
            int j = order.get(at % dimension);
            axis[j] = (guide[j] >= 0) == (at < dimension) ? 1 : -1;
            judge.offer(axis);
          }
        });
  }

  /** Returns the work of a round of annealing that only has to keep a proof supplied. */
  double shortRound() {
    return 2 * SHORT_CHAIN * instance.points.dimension * Annealer.stepWork(instance);
  }

  /** Returns the work of a round of slow annealing, out of some work for all the rounds. */
  double longRound(double allWork) {
    return Math.min(allWork / 2, shortRound() * 2 * LONG_CHAIN / SHORT_CHAIN);
  }

  /** Returns the best classifier after two or four annealing chains that share some work. */
  Incumbent anneal(Incumbent incumbent, double work) {
    int chains = work < shortRound() * LONG_CHAIN / SHORT_CHAIN ? 2 : 4;
    int round = rounds++;
    long[] seeds = random.longs(chains).toArray();
    return together(
        incumbent,
        chains,
        work / chains,
        (judge, task) -> {
          Plane own = incumbent.plane();
          Plane start =
              task % 2 == 0 && own != null
                  ? own
                  : ended.get((round + task / 2) % ended.size()).plane();
          new Annealer(judge, start, new SplittableRandom(seeds[task]))
              .run(task % 2 == 0 ? REHEAT : HEAT);
        });
  }

  /** Returns a descent that goes on from the incumbent as the best descent ended. */
  Descent resume(Judge judge, Incumbent incumbent) {
    Descent descent = new Descent(judge, chunks, inner(), RESUMED_EVALUATIONS);
    Plane own = incumbent.plane();
    descent.resume(ended.get(0), own != null ? own : ended.get(0).plane());
    return descent;
  }

  /** Runs tasks that each start from the incumbent, and merges their results in order. */
  private Incumbent together(
      Incumbent incumbent, int count, double quota, BiConsumer<Judge, Integer> task) {

    Judge[] judges = new Judge[count];
    workers.run(
        count,
        at -> {
          // Made by the thread that uses it, so that no two threads write to one cache line.
          judges[at] = new Judge(instance, incumbent, new Meter(quota, budget::mustStop));
          task.accept(judges[at], at);
        });
    Incumbent best = incumbent;
    for (Judge judge : judges) {
      best = best.or(judge.best(), instance);
      budget.charge(judge.meter);
    }
    return best;
  }
}
