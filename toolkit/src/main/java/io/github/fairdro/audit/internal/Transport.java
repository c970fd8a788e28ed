package io.github.fairdro.audit.internal;

import io.github.fairdro.data.internal.Tally;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * The primal of the strong duality lemma: send lots to cells for the largest total value, so that
 * every cell keeps its weight and at most a budget of weight is away from home.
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

  /** Part of a lot goes from one cell to another; {@code spend} is +1 from home, −1 to home. */
  private record Move(int lot, int from, int to, int spend, double gain) {}

  private final int cells;
  private final int[] homes;
  private final double[] weights;
  private final double[] values;
  private final double largestValue;
  private final double[] plan;
  private final double[] potentials;

  /** The possible moves by (from, to, spend), best first. Moves of emptied lots leave lazily. */
  private final @Nullable PriorityQueue<Move>[] queues;

  /** Takes each lot's value in each cell at lot · cells + cell, with −∞ where it cannot go. */
  @SuppressWarnings({"unchecked", "rawtypes"})
  Transport(int cells, int[] homes, double[] weights, double[] values) {
    this.cells = cells;
    this.homes = homes;
    this.weights = weights;
    this.values = values;
    largestValue = Arrays.stream(values).max().orElse(0);
    plan = new double[values.length];
    potentials = new double[cells];
    queues = new PriorityQueue[3 * cells * cells];
    for (int lot = 0; lot < homes.length; lot++) {
      arrive(lot, homes[lot], weights[lot]);
    }
  }

  /** Returns the best plan: the weight of each lot in each cell, laid out like the values. */
  double[] solve(double budget) {
    Tally spent = new Tally(1);
    while (true) {
      List<Move> moves = bestMoves();
      List<Move> best = List.of();
      double price = 0;
      // Dinkelbach: raise the price of the budget until no cycle gains at that price.
      for (var cycle = gainingCycle(moves, 0); !cycle.isEmpty(); ) {
        best = cycle;
        double ratio = gain(cycle) / spend(cycle);
        if (spend(cycle) <= 0 || ratio <= price) {
          break;
        }
        price = ratio;
        cycle = gainingCycle(moves, price);
      }
      int spend = spend(best);
      double affordable = spend > 0 ? (budget - spent.sum(0)) / spend : Double.POSITIVE_INFINITY;
      double amount = affordable;
      for (Move move : best) {
        amount = Math.min(amount, plan[move.lot() * cells + move.from()]);
      }
      for (Move move : best) {
        plan[move.lot() * cells + move.from()] -= amount;
        arrive(move.lot(), move.to(), amount);
      }
      if (amount >= affordable) {
        confirm(price, budget);
        return plan;
      }
      spent.add(0, amount * spend);
    }
  }

  private void arrive(int lot, int cell, double amount) {
    int at = lot * cells;
    boolean wasAbsent = plan[at + cell] <= 0;
    plan[at + cell] += amount;
    for (int to = 0; wasAbsent && to < cells; to++) {
      if (to != cell && values[at + to] > Double.NEGATIVE_INFINITY) {
        int spend = cell == homes[lot] ? 1 : to == homes[lot] ? -1 : 0;
        int index = 3 * (cell * cells + to) + spend + 1;
        PriorityQueue<Move> queue = queues[index];
        if (queue == null) {
          queue = new PriorityQueue<>(Comparator.comparingDouble(move -> -move.gain()));
          queues[index] = queue;
        }
        queue.add(new Move(lot, cell, to, spend, values[at + to] - values[at + cell]));
      }
    }
  }

  private List<Move> bestMoves() {
    List<Move> moves = new ArrayList<>();
    for (PriorityQueue<Move> queue : queues) {
      while (queue != null && !queue.isEmpty()) {
        Move move = queue.element();
        if (plan[move.lot() * cells + move.from()] > 0) {
          moves.add(move);
          break;
        }
        queue.remove();
      }
    }
    return moves;
  }

  /** Bellman–Ford for longest paths: returns a cycle that gains at this price, or none. */
  private List<Move> gainingCycle(List<Move> moves, double price) {
    Arrays.fill(potentials, 0);
    @Nullable Move[] arrivals = new Move[cells];
    double noGain = NO_GAIN * largestValue * cells;
    for (boolean changed = true; changed; ) {
      changed = false;
      for (Move move : moves) {
        double length = potentials[move.from()] + move.gain() - price * move.spend();
        if (length > potentials[move.to()] + noGain) {
          potentials[move.to()] = length;
          arrivals[move.to()] = move;
          changed = true;
          List<Move> cycle = cycleThrough(move, arrivals);
          if (!cycle.isEmpty()) {
            return cycle;
          }
        }
      }
    }
    return List.of();
  }

  /** Follows the arrivals back from a new move. They had no cycle before it, so this ends. */
  private static List<Move> cycleThrough(Move last, @Nullable Move[] arrivals) {
    List<Move> path = new ArrayList<>();
    for (Move move = last; move != null; move = arrivals[move.from()]) {
      path.add(move);
      if (move.from() == last.to()) {
        return path;
      }
    }
    return List.of();
  }

  private static double gain(List<Move> cycle) {
    double gain = 0;
    for (Move move : cycle) {
      gain += move.gain();
    }
    return gain;
  }

  private static int spend(List<Move> cycle) {
    int spend = 0;
    for (Move move : cycle) {
      spend += move.spend();
    }
    return spend;
  }

  /** Weak duality: if the dual value at (θ, μ) meets the plan's, no plan is worse than this one. */
  private void confirm(double price, double budget) {
    double gap = price * budget;
    for (int lot = 0; lot < homes.length; lot++) {
      double best = Double.NEGATIVE_INFINITY;
      for (int cell = 0; cell < cells; cell++) {
        int at = lot * cells + cell;
        best = Math.max(best, values[at] - potentials[cell] - (cell == homes[lot] ? 0 : price));
        gap -= plan[at] > 0 ? plan[at] * values[at] : 0;
      }
      gap += weights[lot] * (best + potentials[homes[lot]]);
    }
    if (!(Math.abs(gap) <= DUALITY_GAP * largestValue * Arrays.stream(weights).sum())) {
      throw new IllegalStateException(
          "The worst case under flips could not be confirmed (duality gap "
              + gap
              + "), so no certificate is given.");
    }
  }
}
