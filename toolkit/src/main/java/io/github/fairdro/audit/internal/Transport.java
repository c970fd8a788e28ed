package io.github.fairdro.audit.internal;

import io.github.fairdro.data.internal.Tally;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The primal of Lemma 5.2 (strong duality): send the weight of each source to cells for the largest
 * total value, so that every cell keeps its weight and at most a budget of weight is away from
 * home.
 *
 * <p>Since the cells keep their weights, every change is a cycle of moves between cells. Pushing
 * weight round the cycle that gains most per unit of budget keeps the plan optimal for the budget
 * spent so far; that ratio is the dual's θ, and the longest-path potentials are its μ.
 */
final class Transport {
  /** A gain below this share of the largest value is rounding. */
  private static final double NO_GAIN = 1e-14;

  /** The dual value must meet the plan's within this share of the largest value. */
  private static final double DUALITY_GAP = 1e-10;

  /**
   * A solve takes about one push for each source. Far more means that tied cycles undo each other.
   */
  private static final int PUSHES_PER_VALUE = 4;

  /** After a stall, ties are broken by up to this many times what counts as rounding. */
  private static final double JITTER = 100;

  private static final int ATTEMPTS = 20;

  /** Part of a source goes from one cell to another; {@code spend} is +1 from home, −1 to home. */
  private record Arc(int source, int from, int to, int spend, double gain) {}

  private final int cells;
  private final int[] homes;
  private final double[] weights;
  private final double[] values;
  private final double largestValue;
  private final double noGain;
  private final double[] plan;
  private final double[] potentials;

  /** The possible moves by (from, to, spend), best first. Moves of emptied sources leave lazily. */
  private final @Nullable PriorityQueue<Arc>[] queues;

  /**
   * Takes each source's value in each cell at source · cells + cell, with −∞ where it cannot go.
   */
  @SuppressWarnings({"unchecked", "rawtypes"})
  Transport(int cells, int[] homes, double[] weights, double[] values) {
    this.cells = cells;
    this.homes = homes;
    this.weights = weights;
    this.values = values;
    largestValue = Arrays.stream(values).max().orElse(0);
    noGain = NO_GAIN * largestValue * cells;
    plan = new double[values.length];
    potentials = new double[cells];
    queues = new PriorityQueue[3 * cells * cells];
    for (int source = 0; source < homes.length; source++) {
      arrive(source, homes[source], weights[source]);
    }
  }

  /** Returns the best plan: the weight of each source in each cell, laid out like the values. */
  double[] solve(double budget) {
    Transport attempt = this;
    for (int seed = 0; seed < ATTEMPTS; seed++) {
      if (attempt.push(budget)) {
        return attempt.plan;
      }
      // Without ties the price falls at every push, so no cycle can come round again.
      SplittableRandom random = new SplittableRandom(seed);
      double[] apart = values.clone();
      Arrays.setAll(apart, at -> values[at] + JITTER * noGain * random.nextDouble());
      attempt = new Transport(cells, homes, weights, apart);
    }
    throw new IllegalStateException(
        "The worst case under flips could not be confirmed, so no certificate is given.");
  }

  /** Pushes weight round the best cycles, and returns whether the plan is then proven optimal. */
  private boolean push(double budget) {
    Tally spent = new Tally(1);
    for (long pushes = 0; pushes < PUSHES_PER_VALUE * (values.length + 1L); pushes++) {
      List<Arc> cycle = withoutStopovers(bestCycle());
      int spend = spend(cycle);
      double price = spend > 0 ? gain(cycle) / spend : 0;
      double affordable = spend > 0 ? (budget - spent.sum(0)) / spend : Double.POSITIVE_INFINITY;
      double amount = Math.max(0, affordable);
      for (Arc move : cycle) {
        amount = Math.min(amount, plan[move.source() * cells + move.from()]);
      }
      for (Arc move : cycle) {
        plan[move.source() * cells + move.from()] -= amount;
        arrive(move.source(), move.to(), amount);
      }
      if (amount >= affordable) {
        return confirmed(price, budget);
      }
      spent.add(0, amount * spend);
    }
    return false;
  }

  /**
   * Dinkelbach's method: raises the price of the budget until no cycle gains at that price. Only a
   * cycle that adds value is returned, so near-ties cannot undo each other for ever.
   */
  private List<Arc> bestCycle() {
    List<Arc> moves = bestMoves();
    List<Arc> best = gainingCycle(moves, 0, noGain);
    while (spend(best) > 0) {
      double price = gain(best) / spend(best);
      List<Arc> next = gainingCycle(moves, price, noGain);
      if (spend(next) < 0 || gain(next) <= price * spend(next)) {
        break;
      }
      best = next;
    }
    return best;
  }

  /** A source that enters a cell and leaves it again goes direct, however little of it is there. */
  private static List<Arc> withoutStopovers(List<Arc> cycle) {
    for (int at = 0; cycle.size() > 2 && at < cycle.size(); at++) {
      Arc out = cycle.get(at);
      Arc in = cycle.get((at + 1) % cycle.size());
      if (in.source() == out.source()) {
        List<Arc> shorter = new ArrayList<>(cycle);
        int spend = in.spend() + out.spend();
        shorter.set(at, new Arc(in.source(), in.from(), out.to(), spend, in.gain() + out.gain()));
        shorter.remove((at + 1) % cycle.size());
        return withoutStopovers(shorter);
      }
    }
    return cycle;
  }

  private void arrive(int source, int cell, double amount) {
    int at = source * cells;
    boolean wasAbsent = plan[at + cell] <= 0;
    plan[at + cell] += amount;
    for (int to = 0; wasAbsent && to < cells; to++) {
      if (to != cell && values[at + to] > Double.NEGATIVE_INFINITY) {
        int spend = cell == homes[source] ? 1 : to == homes[source] ? -1 : 0;
        int index = 3 * (cell * cells + to) + spend + 1;
        PriorityQueue<Arc> queue = queues[index];
        if (queue == null) {
          queue = new PriorityQueue<>(Comparator.comparingDouble(move -> -move.gain()));
          queues[index] = queue;
        }
        queue.add(new Arc(source, cell, to, spend, values[at + to] - values[at + cell]));
      }
    }
  }

  private List<Arc> bestMoves() {
    List<Arc> moves = new ArrayList<>();
    for (PriorityQueue<Arc> queue : queues) {
      while (queue != null && !queue.isEmpty()) {
        Arc move = queue.element();
        if (plan[move.source() * cells + move.from()] > 0) {
          moves.add(move);
          break;
        }
        queue.remove();
      }
    }
    return moves;
  }

  /** Bellman–Ford for longest paths: a cycle that gains at this price, last move first, or none. */
  private List<Arc> gainingCycle(List<Arc> moves, double price, double tolerance) {
    Arrays.fill(potentials, 0);
    @Nullable Arc[] arrivals = new Arc[cells];
    for (boolean changed = true; changed; ) {
      changed = false;
      for (Arc move : moves) {
        double length = potentials[move.from()] + move.gain() - price * move.spend();
        if (length > potentials[move.to()] + tolerance) {
          potentials[move.to()] = length;
          arrivals[move.to()] = move;
          changed = true;
          List<Arc> cycle = cycleThrough(move, arrivals);
          if (!cycle.isEmpty()) {
            return cycle;
          }
        }
      }
    }
    return List.of();
  }

  /** Follows the arrivals back from a new move. They had no cycle before it, so this ends. */
  private static List<Arc> cycleThrough(Arc last, @Nullable Arc[] arrivals) {
    List<Arc> path = new ArrayList<>();
    for (Arc move = last; move != null; move = arrivals[move.from()]) {
      path.add(move);
      if (move.from() == last.to()) {
        return path;
      }
    }
    return List.of();
  }

  private static double gain(List<Arc> cycle) {
    double gain = 0;
    for (Arc move : cycle) {
      gain += move.gain();
    }
    return gain;
  }

  private static int spend(List<Arc> cycle) {
    int spend = 0;
    for (Arc move : cycle) {
      spend += move.spend();
    }
    return spend;
  }

  /** Weak duality: if the dual value at (θ, μ) meets the plan's, no plan is worse than this one. */
  private boolean confirmed(double price, double budget) {
    List<Arc> moves = bestMoves();
    double tolerance = noGain;
    while (!gainingCycle(moves, price, tolerance).isEmpty()) {
      tolerance = 2 * tolerance + Double.MIN_NORMAL;
    }
    double gap = price * budget;
    for (int source = 0; source < homes.length; source++) {
      double best = Double.NEGATIVE_INFINITY;
      for (int cell = 0; cell < cells; cell++) {
        int at = source * cells + cell;
        best = Math.max(best, values[at] - potentials[cell] - (cell == homes[source] ? 0 : price));
        gap -= plan[at] > 0 ? plan[at] * values[at] : 0;
      }
      gap += weights[source] * (best + potentials[homes[source]]);
    }
    return Math.abs(gap) <= DUALITY_GAP * largestValue * Arrays.stream(weights).sum();
  }
}
