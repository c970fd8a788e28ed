package io.github.fairdro.solver.search;

import io.github.fairdro.solver.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The heuristics, which find good classifiers at any size and prove nothing: {@link Descent} on a
 * smoothed objective, classifiers that use a single column, the {@link Annealer} and the {@link
 * RowExchange}.
 */
final class LocalSearch {
  /** The first temperature of an annealing chain that starts from the best classifier. */
  private static final double INCUMBENT_TEMPERATURE = 0.4;

  /** The first temperature of a chain that starts where a descent ended. */
  private static final double DESCENT_TEMPERATURE = 0.8;

  /** The steps, for each column, of a short and of a long chain. */
  private static final double SHORT_CHAIN = 100;

  private static final double LONG_CHAIN = 3_000;

  /** Below this share of a typical column's spread, ρ + ε hardly changes the best direction. */
  private static final double NEGLIGIBLE_MARGIN = 0.002;

  /** Above this work for one smooth evaluation, threads share the points rather than the tasks. */
  private static final double SHARED_EVALUATION = 1e5;

  /** The factor on ρ and ε with which each descent starts. */
  private static final double[] MARGIN_FACTORS = {0.12, 1, 0.05, 0.3};

  /** A descent needs about this many evaluations to be worth starting. */
  private static final double DESCENT_EVALUATIONS = 250;

  private static final int RESUMED_EVALUATIONS = 12;

  private final Instance instance;
  private final Budget budget;
  private final SplittableRandom random;
  private final List<Chunk> chunks;
  private final double evaluationWork;

  /** The descents, best first. Where they ended, feasible or not, annealing starts. */
  private final List<Descent> finishedDescents = new ArrayList<>();

  private int rounds;

  LocalSearch(Instance instance, Budget budget, long seed) {
    this.instance = instance;
    this.budget = budget;
    random = new SplittableRandom(seed);
    chunks = Chunk.of(instance.points, budget);
    evaluationWork = SmoothRates.work(instance, chunks);
  }

  /** Returns the best classifier after descents and single columns, within part of some work. */
  Incumbent start(Incumbent incumbent, double allWork) {
    // With very few columns the proof finds the optimum sooner than a careful descent does.
    double columns = instance.points.dimension;
    double work = Math.min(0.75 * allWork, 40 * columns * columns * evaluationWork);

    double relativeMargin =
        instance.indicators.largestOffset(1, 1)
            / DistinctRows.median(instance.points.spread, instance.points.dimension);
    double affordable = work / (DESCENT_EVALUATIONS * evaluationWork);
    boolean marginsMatter = relativeMargin > NEGLIGIBLE_MARGIN;
    int descents = !marginsMatter || affordable < 2 ? 1 : affordable < 4 ? 2 : 4;
    double quota = 0.8 * work / descents;
    int evaluations = (int) Math.max(6, Math.min(60, quota / (evaluationWork * Descent.ROUNDS)));
    Workers workers = descents == 1 ? evaluationWorkers() : new Workers(1);
    Descent[] runs = new Descent[descents];
    Incumbent best =
        budget.run(
            instance,
            incumbent,
            descents,
            quota,
            (task, index) -> {
              runs[index] = new Descent(task, chunks, workers, evaluations);
              runs[index].startFromHinge(marginsMatter ? MARGIN_FACTORS[index] : 1);
              runs[index].sharpen();
            });
    Arrays.stream(runs)
        .sorted(Comparator.comparingDouble(Descent::bestValue))
        .forEach(finishedDescents::add);
    return tryColumns(best, 0.2 * work);
  }

  private Workers evaluationWorkers() {
    return evaluationWork > SHARED_EVALUATION ? budget.workers : new Workers(1);
  }

  /** Tries single columns, first those that the descent gave the most weight, with its sign. */
  private Incumbent tryColumns(Incumbent incumbent, double work) {
    double[] guide = finishedDescents.get(0).plane().direction();
    int dimension = guide.length;
    List<Integer> order =
        IntStream.range(0, dimension)
            .boxed()
            .sorted(
                Comparator.comparingDouble(j -> -Math.abs(guide[j]) * instance.points.spread[j]))
            .toList();
    int tries = Math.min(2 * dimension, 12);
    return budget.run(
        instance,
        incumbent,
        2,
        work / 2,
        (task, index) -> {
          for (int at = index; at < tries && !task.counter.spent(); at += 2) {
            double[] axis = new double[dimension];
            int j = order.get(at % dimension);
            axis[j] = (guide[j] >= 0) == (at < dimension) ? 1 : -1;
            task.offer(axis);
          }
        });
  }

  /** Returns the work of a round of annealing between two rounds of branch and bound. */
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
    return budget.run(
        instance,
        incumbent,
        chains,
        work / chains,
        (task, index) -> {
          Plane own = incumbent.plane();
          Plane start =
              index % 2 == 0 && own != null
                  ? own
                  : finishedDescents.get((round + index / 2) % finishedDescents.size()).plane();
          new Annealer(task, start, new SplittableRandom(seeds[index]))
              .run(index % 2 == 0 ? INCUMBENT_TEMPERATURE : DESCENT_TEMPERATURE);
        });
  }

  /** Returns the best classifier after two walks of {@link RowExchange} that share some work. */
  Incumbent exchange(Incumbent incumbent, double work) {
    Plane own = incumbent.plane();
    if (own == null || !RowExchange.suits(instance)) {
      return incumbent;
    }
    long[] seeds = random.longs(2).toArray();
    return budget.run(
        instance,
        incumbent,
        seeds.length,
        work / seeds.length,
        (task, index) -> new RowExchange(task, new SplittableRandom(seeds[index])).run(own));
  }

  /** Returns a descent that goes on from the incumbent as the best descent ended. */
  Descent resume(SearchTask task, Incumbent incumbent) {
    Descent descent = new Descent(task, chunks, evaluationWorkers(), RESUMED_EVALUATIONS);
    Plane own = incumbent.plane();
    descent.resume(finishedDescents.get(0), own != null ? own : finishedDescents.get(0).plane());
    return descent;
  }
}
