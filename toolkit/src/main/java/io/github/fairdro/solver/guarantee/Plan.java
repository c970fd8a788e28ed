package io.github.fairdro.solver.guarantee;

import io.github.fairdro.audit.internal.Comparison;
import java.util.List;

/**
 * A list of candidates, and how they will be tested. Both are fixed before a held-out row is read.
 *
 * <p>Each sequence goes through the list from one end, and stops at the first candidate that fails.
 * It passes a candidate that is unfair in one of its comparisons only if it passes the first such,
 * which the population alone determines. That happens with probability at most its level. The
 * levels add up to 1 − c, and each comparison is in a sequence. So with probability c, all the
 * candidates that every sequence has passed are fair, and any choice among them is valid.
 *
 * @param <C> what stands for a candidate
 */
record Plan<C>(List<C> candidates, List<Sequence> sequences) {
  /** A fixed-sequence test of some comparisons, from the last candidate if it is backward. */
  record Sequence(List<Comparison> comparisons, double level, boolean backward) {}

  /** The test of one candidate in one sequence. */
  interface Test<C> {
    boolean passes(Sequence sequence, C candidate);
  }

  /** Tests every comparison at the whole level, from the safest candidate on. */
  static <C> Plan<C> chain(List<C> candidates, List<Comparison> comparisons, double level) {
    return new Plan<>(candidates, List.of(new Sequence(comparisons, level, false)));
  }

  /**
   * Tests a line of candidates that favour one group more and more. The comparisons that have this
   * group below start from the last candidate, where they are safest, and all others from the
   * first.
   *
   * @param forwardShare the share of the level that goes to those others
   */
  static <C> Plan<C> line(
      List<C> candidates, List<Comparison> all, int group, double level, double forwardShare) {
    List<Comparison> forward = all.stream().filter(pair -> pair.below() != group).toList();
    List<Comparison> backward = all.stream().filter(pair -> pair.below() == group).toList();
    return new Plan<>(
        candidates,
        List.of(
            new Sequence(forward, level * forwardShare, false),
            new Sequence(backward, level * (1 - forwardShare), true)));
  }

  /** Returns the candidates that every sequence passes. */
  List<C> survivors(Test<C> test) {
    int size = candidates.size();
    int from = 0;
    int to = size;
    for (Sequence sequence : sequences) {
      int passed = 0;
      while (passed < size
          && test.passes(
              sequence, candidates.get(sequence.backward() ? size - 1 - passed : passed))) {
        passed++;
      }
      if (sequence.backward()) {
        from = Math.max(from, size - passed);
      } else {
        to = Math.min(to, passed);
      }
    }
    return from < to ? candidates.subList(from, to) : List.of();
  }
}
