package io.github.fairdro.solver.search;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Branch and bound over cones of directions, in rounds. A round takes the open cones with the
 * lowest bounds and searches the subtree of each for a quota of work.
 */
final class BranchAndBound {
  /** With more columns no cone is looked into, and this bound is 0. */
  private static final int MOST_COLUMNS = 16;

  private static final int SUBTREES_PER_ROUND = 16;

  /**
   * Past this many queued cones new ones go on a stack, which is finished first and stays small.
   */
  static final int MOST_QUEUED = 100_000;

  /**
   * A <i>tie</i> is a cone as narrow as rounding, in which no classifier was found that attains its
   * bound. After this many, cones whose bound is no lower are dropped.
   */
  private static final int MOST_TIES = 200;

  private final Instance instance;
  private final Budget budget;
  private final int mostQueued;
  private final PriorityQueue<DirectionCone> queue =
      new PriorityQueue<>(
          Comparator.comparingDouble(DirectionCone::bound).thenComparingInt(cone -> -cone.depth()));
  private final Deque<DirectionCone> stack = new ArrayDeque<>();
  private final Queue<UndecidedRows> ended = new ConcurrentLinkedQueue<>();
  private double unresolved = Double.POSITIVE_INFINITY;
  private int ties;
  private double work;

  BranchAndBound(Instance instance, Budget budget, int mostQueued) {
    this.mostQueued = mostQueued;
    this.instance = instance;
    this.budget = budget;
    if (instance.points.dimension <= MOST_COLUMNS) {
      queue.addAll(DirectionCone.faces(instance));
    }
  }

  /** Returns whether no cone is left to look into. */
  boolean finished() {
    return instance.points.dimension <= MOST_COLUMNS && queue.isEmpty() && stack.isEmpty();
  }

  /**
   * Returns whether the proof may still end within the budget. The bound rises about linearly in
   * the logarithm of the work; in trials, the whole rise from 0 to the best value multiplied the
   * work by a factor that grows with the number of columns. The estimate errs on the hopeful side.
   */
  boolean mayFinish(double best) {
    int columns = instance.points.dimension;
    if (columns > MOST_COLUMNS || finished()) {
      return false;
    }
    double growth = Math.max(1, Math.min(50, 1.5 * (columns - 2) * (columns - 2)));
    double used = budget.used() * work / Math.max(1, budget.spent());
    return used * StrictMath.pow(growth, 1 - bound() / best) < 1;
  }

  /** Returns a value that no classifier better than the incumbent is below; +∞ if there is none. */
  double bound() {
    if (instance.points.dimension > MOST_COLUMNS) {
      return 0;
    }
    double bound = queue.isEmpty() ? unresolved : Math.min(unresolved, queue.element().bound());
    for (DirectionCone cone : stack) {
      bound = Math.min(bound, cone.bound());
    }
    return bound;
  }

  /** Returns the work spent so far. */
  double work() {
    return work;
  }

  /** Runs one round, and returns the best classifier after it. */
  Incumbent advance(Incumbent incumbent) {
    double ceiling = ties < MOST_TIES ? Double.POSITIVE_INFINITY : unresolved - instance.tolerance;
    // Quotas grow with the work done, so that loading a cone is a small part of each.
    double load = UndecidedRows.loadWork(instance);
    double quota =
        Math.min(Math.max(2e6, 40 * load), 3e4 + 4 * load + work / (8 * SUBTREES_PER_ROUND));
    List<DirectionCone> cones = new ArrayList<>();
    while (cones.size() < SUBTREES_PER_ROUND && !(queue.isEmpty() && stack.isEmpty())) {
      DirectionCone cone = stack.isEmpty() ? queue.remove() : stack.pop();
      if (cone.bound() < Math.min(ceiling, incumbent.cutoff(instance))) {
        cones.add(cone);
      }
    }
    SubtreeSearch[] subtrees = new SubtreeSearch[cones.size()];
    Incumbent best =
        budget.run(
            instance,
            incumbent,
            subtrees.length,
            quota,
            (task, index) -> {
              subtrees[index] = new SubtreeSearch(task, cones.get(index), ceiling);
              subtrees[index].run(ended);
            });
    for (SubtreeSearch subtree : subtrees) {
      work += subtree.counter.work();
      unresolved = Math.min(unresolved, subtree.unresolved);
      ties += subtree.ties;
      // The deepest cones are listed first, and those must come off the stack first.
      for (int at = subtree.open.size() - 1; at >= 0; at--) {
        if (queue.size() < mostQueued && stack.isEmpty()) {
          queue.add(subtree.open.get(at));
        } else {
          stack.push(subtree.open.get(at));
        }
      }
    }
    if (unresolved >= best.cutoff(instance)) {
      unresolved = Double.POSITIVE_INFINITY;
      ties = 0;
    }
    return best;
  }
}
