package io.github.fairdro.solver.search;

import io.github.fairdro.problem.Norm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;

/** Depth-first branch and bound inside one cone, until it is closed or the quota is spent. */
final class SubtreeSearch {
  /** A box this much narrower than its direction is long is not split: it is below rounding. */
  private static final double NARROWEST = 0x1p-34;

  /** Thresholds are split, rather than the box, when they span this many times a score's radius. */
  private static final double WIDEST_RANGE = 4;

  private static final int FEWEST_BUCKETS = 12;
  private static final int PAIRS_PER_BUCKET = 16;

  /** The central direction is tried at every so many levels. */
  private static final int CENTRE_LEVELS = 4;

  final WorkCounter counter;

  /** The parts of the cone that are left for later, deepest first. */
  final List<DirectionCone> open = new ArrayList<>();

  /** The least bound of the cones that were too narrow to split, and how many there were. */
  double unresolved = Double.POSITIVE_INFINITY;

  int ties;

  private final Instance instance;
  private final SearchTask task;
  private final UndecidedRows undecided;
  private final DominanceCache cache;
  private final double ceiling;
  private final DirectionCone cone;
  private final double[] centre;
  private final double[] half;
  private final double[] influence;
  private final double[] rates;
  private final double narrowest;

  /**
   * @param ceiling cones whose bound reaches this are dropped, even if it is below the best value
   */
  SubtreeSearch(SearchTask task, DirectionCone cone, double ceiling) {
    this.task = task;
    this.cone = cone;
    this.ceiling = ceiling;
    instance = task.instance;
    counter = task.counter;
    undecided = new UndecidedRows(instance, counter);
    cache = new DominanceCache(task.risk, counter);
    centre = cone.centre().clone();
    half = cone.half().clone();
    influence = new double[centre.length];
    rates = new double[instance.indicators.count];
    double size = 0;
    for (int j = 0; j < centre.length; j++) {
      size = Math.max(size, Math.abs(centre[j]) * instance.influence(j, instance.points.spread[j]));
    }
    narrowest = NARROWEST * size;
  }

  /** Searches with the arrays of a search that has ended, if there is one, and leaves its own. */
  void run(Queue<UndecidedRows> ended) {
    if (counter.stopped()) {
      open.add(cone);
      return;
    }
    UndecidedRows earlier = ended.poll();
    if (earlier != null) {
      undecided.reuse(earlier);
    }
    undecided.load(cone);
    for (int j = 0; j < influence.length; j++) {
      double typical = 0.9 * undecided.meanEntry(0, j) + 0.1 * instance.points.spread[j];
      influence[j] = instance.influence(j, typical);
    }
    visit(0, 0, 0, cone.from(), cone.to());
    ended.add(undecided);
  }

  /** Bounds the current box, which is its parent's moved by a shift along column j. */
  private void visit(int level, int j, double shift, double from, double to) {
    int buckets =
        Math.min(
            UndecidedRows.MOST_BUCKETS, FEWEST_BUCKETS + undecided.size(level) / PAIRS_PER_BUCKET);
    undecided.setBox(centre, half);
    undecided.narrow(level, j, shift, from, to, buckets);
    int first = outermost(0, buckets - 1, true);
    if (first < 0) {
      return;
    }
    int last = Math.max(first, outermost(first + 1, buckets - 1, false));
    double width = (to - from) / buckets;
    double pad = 4 * Math.ulp(Math.abs(from) + Math.abs(to));
    double low = Math.max(from, from + first * width - pad);
    double high = Math.min(to, from + (last + 1) * width + pad);
    if (level > 1 && counter.spent()) {
      open.add(
          new DirectionCone(
              centre.clone(), half.clone(), low, high, bound(first, last), cone.depth() + level));
      return;
    }
    int widest = 0;
    double scoreRadius = 0;
    for (int column = 0; column < half.length; column++) {
      scoreRadius += half[column] * influence[column];
      widest =
          half[column] * influence[column] > half[widest] * influence[widest] ? column : widest;
    }
    boolean boxSplits = half[widest] * influence[widest] > narrowest;
    boolean rangeSplits = high - low > Math.max(narrowest, 64 * pad);
    if (!boxSplits && !rangeSplits) {
      tryRoundWeights(bound(first, last));
      return;
    }
    if (level % CENTRE_LEVELS == 0) {
      tryCentre(level + 1, low, high, buckets);
    }
    if (rangeSplits && (!boxSplits || high - low > WIDEST_RANGE * scoreRadius)) {
      visit(level + 1, 0, 0, low, low / 2 + high / 2);
      visit(level + 1, 0, 0, low / 2 + high / 2, high);
    } else {
      splitBox(level + 1, widest, low, high);
    }
  }

  private void splitBox(int level, int j, double from, double to) {
    double middle = centre[j];
    half[j] /= 2;
    for (int side = -1; side <= 1; side += 2) {
      centre[j] = middle + side * half[j];
      visit(level, j, side * half[j], from, to);
    }
    centre[j] = middle;
    half[j] *= 2;
  }

  private double cutoff() {
    double cutoff = task.cutoff();
    return cutoff < ceiling ? cutoff : ceiling;
  }

  private boolean mayImprove(int first, int last) {
    undecided.leastRates(first, last, rates);
    return cache.beat(rates, cutoff());
  }

  /** Returns the leftmost or rightmost bucket that may hold a better classifier, or −1. */
  private int outermost(int first, int last, boolean left) {
    if (first > last || !mayImprove(first, last)) {
      return -1;
    }
    if (first == last) {
      return first;
    }
    int middle = (first + last) >>> 1;
    int found = left ? outermost(first, middle, true) : outermost(middle + 1, last, false);
    if (found >= 0) {
      return found;
    }
    return left ? outermost(middle + 1, last, true) : outermost(first, middle, false);
  }

  private double bound(int first, int last) {
    return Math.max(cone.bound(), least(first, last, cutoff()));
  }

  /** Returns the least value of some buckets, or a given value if that is less. */
  private double least(int first, int last, double known) {
    undecided.leastRates(first, last, rates);
    double value = task.risk.value(rates, known);
    if (value >= known || first == last) {
      return Math.min(value, known);
    }
    int middle = (first + last) >>> 1;
    return least(middle + 1, last, least(first, middle, known));
  }

  /** Sweeps the central direction if, on a grid of thresholds, it beats the best so far. */
  private void tryCentre(int level, double from, double to, int buckets) {
    undecided.centreRates(level, centre, from, to, buckets);
    if (outermost(0, buckets - 1, true) >= 0) {
      task.offer(centre);
    }
  }

  /**
   * Gives up on a cone as narrow as rounding. A better classifier in it would have rows exactly on
   * their edges, as with whole-number features; round weights are the ones that compute such a tie
   * exactly, so they are tried first.
   */
  private void tryRoundWeights(double bound) {
    double[] unit = instance.normalised(new Plane(centre, 0)).direction();
    for (double grid : new double[] {0x1p4, 0x1p12, 0x1p24, 720_720, 1e6}) {
      if (bound < task.cutoff()) {
        task.offer(rounded(unit, grid));
      }
    }
    if (bound < task.cutoff()) {
      unresolved = Math.min(unresolved, bound);
      ties++;
    }
  }

  /** Returns a direction in whole numbers, whose L1 length stays that of the grid if it was 1. */
  private double[] rounded(double[] unit, double grid) {
    double[] whole = new double[unit.length];
    Arrays.setAll(whole, j -> Math.rint(unit[j] * grid));
    if (instance.norm == Norm.L1) {
      int largest = 0;
      for (int j = 1; j < whole.length; j++) {
        largest = Math.abs(whole[j]) > Math.abs(whole[largest]) ? j : largest;
      }
      whole[largest] += Math.signum(whole[largest]) * (grid - instance.length(whole));
    }
    return whole;
  }
}
