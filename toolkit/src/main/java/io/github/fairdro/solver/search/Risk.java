package io.github.fairdro.solver.search;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Stratum;
import io.github.fairdro.solver.search.Indicators.Event;
import io.github.fairdro.solver.search.Indicators.Move;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The worst ε-error and the worst U_ε over the ambiguity set, as functions of the indicators'
 * rates. Both grow with every rate. The plain values, with all rows in their own cells and the
 * shares as observed, are cheap lower bounds, and are tried first. One instance serves one task.
 */
final class Risk {
  /** The share p̂ of each cell. */
  final double[] shares;

  /** η, or +∞. */
  final double limit;

  /** The strata that the criterion compares; none without a constraint. */
  final List<Stratum> strata;

  private final Meter meter;
  private final int groups;
  private final double tolerance;
  private final int[] error;

  // For each stratum and cell: its share of its group's stratum, and its two indicators.
  private final double[] part;
  private final int[] high;
  private final int[] low;

  /** The most that flips add to a side's rate: half of γ comes in, and as much must go out. */
  private final double[] swing;

  private final @Nullable UncertainShares uncertainShares;
  private final @Nullable FlipTransport flips;

  Risk(Instance instance, Meter meter) {
    Rows rows = instance.rows;
    int cells = rows.cellCount();
    this.meter = meter;
    groups = rows.groupCount();
    tolerance = instance.tolerance;
    limit = instance.problem.loss().limit();
    strata = instance.problem.constrained() ? instance.problem.criterion().strata() : List.of();
    shares = new double[cells];
    Arrays.setAll(shares, c -> rows.cellWeight(c) / rows.totalWeight());
    error = new int[cells];
    Arrays.setAll(error, instance.indicators::errorOf);
    part = new double[strata.size() * cells];
    high = new int[part.length];
    low = new int[part.length];
    for (int at = 0; at < part.length; at++) {
      Stratum stratum = strata.get(at / cells);
      int c = at % cells;
      if (stratum.includes(Rows.labelOfCell(c)) && shares[c] > 0) {
        part[at] = shares[c] / shareOf(shares, stratum, Rows.groupOfCell(c));
        high[at] = instance.indicators.number(c, Move.STAY, Event.HIGH);
        low[at] = instance.indicators.number(c, Move.STAY, Event.LOW);
      }
    }
    swing = new double[strata.size() * groups];
    for (int side = 0; side < swing.length; side++) {
      double share = shareOf(shares, strata.get(side / groups), side % groups);
      swing[side] = share > 0 ? instance.problem.ambiguity().flips().share() / (2 * share) : 0;
    }
    double delta = instance.problem.ambiguity().marginals();
    uncertainShares = delta > 0 ? new UncertainShares(shares, error, delta, meter) : null;
    boolean moves = instance.problem.ambiguity().allowsFlips();
    flips = moves ? new FlipTransport(instance, shares, meter) : null;
  }

  /** Returns the share of all rows that are in a group's stratum. */
  static double shareOf(double[] shares, Stratum stratum, int group) {
    return (stratum.includes(-1) ? shares[2 * group] : 0)
        + (stratum.includes(1) ? shares[2 * group + 1] : 0);
  }

  /** Returns the objective, or +∞ if it is not below a cutoff or the constraint fails. */
  double value(double[] rates, double cutoff) {
    meter.add(6 + 2 * rates.length);
    double plain = plainError(rates);
    if (plain >= cutoff || plainGap(rates) > limit + tolerance) {
      return Double.POSITIVE_INFINITY;
    }
    if (flips != null && excess(rates, 0) > 0) {
      return Double.POSITIVE_INFINITY;
    }
    double value = isPlain() ? plain : error(rates);
    return value < cutoff ? value : Double.POSITIVE_INFINITY;
  }

  /** Returns whether the plain values are the true ones. */
  boolean isPlain() {
    return uncertainShares == null && flips == null;
  }

  double error(double[] rates) {
    if (flips != null) {
      return flips.error(rates);
    }
    return uncertainShares == null ? plainError(rates) : uncertainShares.worstError(rates);
  }

  /** Returns by how much U_ε exceeds η, or 0. It may stop at any value above {@code enough}. */
  double excess(double[] rates, double enough) {
    double gap = plainGap(rates);
    double allowed = limit + tolerance;
    if (flips != null && gap <= allowed + enough) {
      gap = flippedGap(flips, rates, Math.max(gap, allowed), allowed + enough);
    }
    return gap > allowed ? gap - limit : 0;
  }

  /** Returns how much flips add to U_ε. */
  double gapOfFlips(double[] rates) {
    double plain = plainGap(rates);
    return flips == null ? 0 : flippedGap(flips, rates, plain, Double.POSITIVE_INFINITY) - plain;
  }

  /**
   * Returns U_ε under flips, at least {@code floor}; it may stop above {@code enough}. Pairs are
   * solved in the order of a cheap upper bound, which is often exact, so few need solving. If the
   * meter stops the value may be too low: safe for a bound, and a classifier is audited anyway.
   */
  private double flippedGap(FlipTransport transport, double[] rates, double floor, double enough) {
    double[] ceilings = new double[strata.size() * groups * groups];
    for (int pair = 0; pair < ceilings.length; pair++) {
      int side = pair / groups;
      int other = side - side % groups + pair % groups;
      boolean compared = side != other && swing[side] > 0 && swing[other] > 0;
      ceilings[pair] =
          compared
              ? Math.min(1, high(side, rates) + swing[side])
                  + Math.min(1, low(other, rates) + swing[other])
                  - 1
              : Double.NEGATIVE_INFINITY;
    }
    meter.add(10.0 * ceilings.length);
    double worst = floor;
    while (ceilings.length > 0 && worst <= enough && !meter.stopped()) {
      int pair = 0;
      for (int next = 1; next < ceilings.length; next++) {
        pair = ceilings[next] > ceilings[pair] ? next : pair;
      }
      if (ceilings[pair] <= worst) {
        break;
      }
      ceilings[pair] = Double.NEGATIVE_INFINITY;
      Stratum stratum = strata.get(pair / (groups * groups));
      worst = Math.max(worst, transport.gap(rates, stratum, pair / groups % groups, pair % groups));
      meter.add(ceilings.length);
    }
    return worst;
  }

  /** Returns the cell shares of the worst case for the error. */
  double[] worstShares(double[] rates) {
    return uncertainShares == null ? shares : uncertainShares.worstShares(rates);
  }

  double plainError(double[] rates) {
    double sum = 0;
    for (int c = 0; c < error.length; c++) {
      sum += shares[c] * rates[error[c]];
    }
    return sum;
  }

  /** Returns the largest high(g) + low(g′) − 1 over the strata and the pairs g ≠ g′. */
  private double plainGap(double[] rates) {
    double worst = 0;
    for (int first = 0; first < strata.size() * groups; first += groups) {
      double highest = -1;
      double lowest = -1;
      for (int side = first; side < first + groups; side++) {
        double up = high(side, rates);
        double down = low(side, rates);
        worst = larger(worst, larger(up + lowest, highest + down));
        highest = larger(highest, up);
        lowest = larger(lowest, down);
      }
    }
    return worst - 1;
  }

  /** Math.max pays for its care of NaN and −0, which cannot occur here. */
  private static double larger(double a, double b) {
    return a > b ? a : b;
  }

  /** Returns the share that may be selected; a side is stratum · groups + group. */
  double high(int side, double[] rates) {
    int at = 2 * side;
    return part[at] * rates[high[at]] + part[at + 1] * rates[high[at + 1]];
  }

  /** Returns the share of a side that may be rejected. */
  double low(int side, double[] rates) {
    int at = 2 * side;
    return part[at] * rates[low[at]] + part[at + 1] * rates[low[at + 1]];
  }

  /** Adds the gradient of price · (high(side) + low(other)) with respect to the rates. */
  void addSlopes(int side, int other, double price, double[] slopes) {
    for (int label = 0; label < 2; label++) {
      slopes[high[2 * side + label]] += price * part[2 * side + label];
      slopes[low[2 * other + label]] += price * part[2 * other + label];
    }
  }
}
