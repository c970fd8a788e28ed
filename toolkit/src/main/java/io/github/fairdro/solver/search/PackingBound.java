package io.github.fairdro.solver.search;

import io.github.fairdro.solver.algebra.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A lower bound that needs no branching: a fractional packing of {@link Conflicts}.
 *
 * <p>A point's <i>capacity</i> is what it adds to the objective as an error. Give each conflict an
 * amount, so that the amounts of the conflicts that hold a point add up to at most its capacity.
 * Every conflict holds an error, so the objective is at least the sum of all amounts. The
 * constraint, flips and uncertain shares can only raise the objective, and are left out.
 */
final class PackingBound {
  /** So many searches for conflicts run side by side, whatever the number of threads. */
  private static final int SEARCHES = 2;

  /** A program starts with this many points for each column, drawn at random. */
  private static final int CANDIDATES_PER_COLUMN = 6;

  /** A point's price doubles each time that conflicts could have used up its capacity. */
  private static final double LOG_PRICE_GROWTH = StrictMath.log(2);

  /** Points with less than this share of the mean capacity would only make conflicts worthless. */
  private static final double LEAST_CAPACITY = 1e-9;

  /** Prices within one program differ by at most this factor, which keeps it well conditioned. */
  private static final double PRICE_RANGE = 1e3;

  /** With this many conflicts for each point, more add next to nothing. */
  private static final int MOST_CONFLICTS_PER_POINT = 2;

  /** The rounds in which amounts shift to the conflicts with spare capacity, and then fill it. */
  private static final int BALANCING_ROUNDS = 30;

  private static final int FILLING_ROUNDS = 5;

  /** Covers the rounding in the capacities and in the sums of amounts. */
  private static final double RELATIVE_ROUNDING = 1e-9;

  private final Instance instance;
  private final Budget budget;
  private final double[] capacity;
  private final double meanCapacity;

  PackingBound(Instance instance, Budget budget) {
    this.instance = instance;
    this.budget = budget;
    DistinctRows points = instance.points;
    Risk risk = new Risk(instance, WorkCounter.unlimited());
    int[] cells = points.cells();
    capacity = new double[points.size];
    Arrays.setAll(
        capacity, i -> risk.nominalWeights[cells[i]] * (points.mass[i] / DistinctRows.CELL_MASS));
    meanCapacity = risk.meanCost / points.size;
  }

  /** Returns a value that no classifier is below, after about so much work. */
  double prove(double work, long seed) {
    long[] seeds = new SplittableRandom(seed).longs(SEARCHES).toArray();
    List<List<int[]>> found = new ArrayList<>(Collections.nCopies(SEARCHES, List.of()));
    WorkCounter[] counters = new WorkCounter[SEARCHES];
    budget.workers.run(
        SEARCHES,
        index -> {
          counters[index] = new WorkCounter(work / SEARCHES, budget::mustStop);
          found.set(index, conflicts(new SplittableRandom(seeds[index]), counters[index]));
        });
    Arrays.stream(counters).forEach(budget::charge);
    return pack(found.stream().flatMap(List::stream).toList());
  }

  /** Finds conflicts in turn. A point's price rises with each use, so that they overlap little. */
  private List<int[]> conflicts(SplittableRandom random, WorkCounter counter) {
    Conflicts finder = new Conflicts(instance, random, counter);
    int dimension = instance.points.dimension;
    int[] order =
        IntStream.range(0, capacity.length)
            .filter(point -> capacity[point] > LEAST_CAPACITY * meanCapacity)
            .toArray();
    double[] uses = new double[capacity.length];
    counter.add(10.0 * capacity.length);
    int count = Math.min(order.length, CANDIDATES_PER_COLUMN * (dimension + 2));
    List<int[]> found = new ArrayList<>();
    while (found.size() < MOST_CONFLICTS_PER_POINT * order.length
        && Conflicts.work(dimension, count) < counter.left()
        && !counter.stopped()) {
      int[] candidates = draw(order, count, random);
      int[] conflict = finder.cheapAmong(candidates, prices(candidates, uses));
      counter.add(100.0 * count);
      if (conflict.length > 0) {
        found.add(conflict);
        double least = Arrays.stream(conflict).mapToDouble(i -> capacity[i]).min().orElseThrow();
        for (int point : conflict) {
          uses[point] += least / capacity[point];
        }
      } else if (count < order.length) {
        count = Math.min(order.length, count + count / 4); // These could be separated: take more.
      } else {
        break;
      }
    }
    return found;
  }

  /** Returns so many points without repeats, by shuffling them to the front. */
  private static int[] draw(int[] order, int count, SplittableRandom random) {
    for (int at = 0; at < count; at++) {
      int other = random.nextInt(at, order.length);
      int point = order[other];
      order[other] = order[at];
      order[at] = point;
    }
    return Arrays.copyOf(order, count);
  }

  /** Returns prices that grow with the uses and fall with the capacity. The lowest is 1. */
  private double[] prices(int[] candidates, double[] uses) {
    double[] logs = new double[candidates.length];
    Arrays.setAll(
        logs,
        at -> LOG_PRICE_GROWTH * uses[candidates[at]] - StrictMath.log(capacity[candidates[at]]));
    double least = Arrays.stream(logs).min().orElseThrow();
    Arrays.setAll(logs, at -> Math.min(PRICE_RANGE, StrictMath.exp(logs[at] - least)));
    return logs;
  }

  /**
   * Returns the sum of the amounts of a packing. A point's <i>load</i> is the share of its capacity
   * that the amounts take. Dividing each amount by the largest load among its points makes any
   * amounts a packing. Dividing by a smooth maximum first lets crowded conflicts give way. If the
   * fit must stop, the present round is the last.
   */
  double pack(List<int[]> conflicts) {
    double[] amounts = Vectors.filled(conflicts.size(), meanCapacity);
    double[] loads = new double[capacity.length];
    boolean last = false;
    for (int round = 1; !last; round++) {
      last = round == BALANCING_ROUNDS + FILLING_ROUNDS || budget.mustStop();
      boolean balancing = round <= BALANCING_ROUNDS && !last;
      setLoads(conflicts, amounts, loads);
      for (int at = 0; at < amounts.length; at++) {
        double largest = 0;
        for (int point : conflicts.get(at)) {
          largest = Math.max(largest, loads[point]);
        }
        amounts[at] /= balancing ? smoothMaximum(conflicts.get(at), loads, largest) : largest;
      }
    }
    return Arrays.stream(amounts).sum() * (1 - RELATIVE_ROUNDING);
  }

  private void setLoads(List<int[]> conflicts, double[] amounts, double[] loads) {
    for (int[] conflict : conflicts) {
      for (int point : conflict) {
        loads[point] = 0;
      }
    }
    for (int at = 0; at < amounts.length; at++) {
      for (int point : conflicts.get(at)) {
        loads[point] += amounts[at] / capacity[point];
      }
    }
  }

  /** Returns the 8-norm of a conflict's loads, given the largest of them. */
  private static double smoothMaximum(int[] conflict, double[] loads, double largest) {
    double sum = 0;
    for (int point : conflict) {
      double square = (loads[point] / largest) * (loads[point] / largest);
      sum += square * square * square * square;
    }
    return largest * Math.sqrt(Math.sqrt(Math.sqrt(sum)));
  }
}
