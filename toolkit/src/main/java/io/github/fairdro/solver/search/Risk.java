package io.github.fairdro.solver.search;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Stratum;
import io.github.fairdro.solver.algebra.Vectors;
import io.github.fairdro.solver.search.Indicators.CellChange;
import io.github.fairdro.solver.search.Indicators.ScoreEvent;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The objective and the constraint of Theorem 3.5, as functions of the indicators' rates.
 *
 * <pre>
 * error = Σ p̂_c · cost_c · (the ε-error rate of cell c)
 * U_ε   = the largest high(g) + low(g′) − 1, over the strata and the groups g ≠ g′
 * </pre>
 *
 * <p>high(g) is the share of g's stratum that may be selected, and low(g) the share that may be
 * rejected. These are the <i>nominal</i> values. {@link UncertainShares} and {@link FlipTransport}
 * can only raise them, so they are cheap lower bounds, and are tried first. All values grow with
 * every rate. A <i>side</i> is a group within a stratum, numbered stratum · groups + group. One
 * instance serves one task.
 */
final class Risk {
  /** The share p̂ of each cell. */
  final double[] shares;

  /** Σ p̂_c · cost_c: the objective if every row is an error. It is 1 without costs. */
  final double meanCost;

  /** p̂_c · cost_c for each cell. */
  final double[] nominalWeights;

  /** η, or +∞. */
  final double limit;

  /** The strata that the criterion compares; none without a constraint. */
  final List<Stratum> strata;

  private final WorkCounter counter;
  private final int groups;
  private final double tolerance;
  private final int[] error;
  private final double[] costs;

  // For each stratum and cell: its share of its group's stratum, and its two indicators.
  private final double[] part;
  private final int[] high;
  private final int[] low;

  /** The most that flips add to a side's rate: half of γ comes in, and as much must go out. */
  private final double[] flipSlack;

  private final @Nullable UncertainShares uncertainShares;
  private final @Nullable FlipTransport flips;

  Risk(Instance instance, WorkCounter counter) {
    Rows rows = instance.rows;
    int cells = rows.cellCount();
    this.counter = counter;
    groups = rows.groupCount();
    tolerance = instance.tolerance;
    limit = instance.problem.loss().limit();
    strata = instance.problem.constrained() ? instance.problem.criterion().strata() : List.of();
    shares = new double[cells];
    Arrays.setAll(shares, c -> rows.cellWeight(c) / rows.totalWeight());
    costs = new double[cells];
    Arrays.setAll(costs, c -> instance.problem.costs().weight(Rows.labelOfCell(c)));
    nominalWeights = timesCosts(shares);
    meanCost = instance.problem.costs().differ() ? Vectors.dot(shares, costs) : 1;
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
        high[at] = instance.indicators.number(c, CellChange.STAY, ScoreEvent.HIGH);
        low[at] = instance.indicators.number(c, CellChange.STAY, ScoreEvent.LOW);
      }
    }
    flipSlack = new double[strata.size() * groups];
    for (int side = 0; side < flipSlack.length; side++) {
      double share = shareOf(shares, strata.get(side / groups), side % groups);
      flipSlack[side] = share > 0 ? instance.problem.ambiguity().flips().share() / (2 * share) : 0;
    }
    double delta = instance.problem.ambiguity().marginals();
    uncertainShares = delta > 0 ? new UncertainShares(shares, delta, counter) : null;
    boolean moves = instance.problem.ambiguity().allowsFlips();
    flips = moves ? new FlipTransport(instance, shares, counter) : null;
  }

  /** Returns the share of all rows that are in a group's stratum. */
  static double shareOf(double[] shares, Stratum stratum, int group) {
    return (stratum.includes(-1) ? shares[2 * group] : 0)
        + (stratum.includes(1) ? shares[2 * group + 1] : 0);
  }

  /** Returns the objective, or +∞ if it is not below a cutoff or the constraint fails. */
  double value(double[] rates, double cutoff) {
    counter.add(6 + 2 * rates.length);
    double nominal = nominalError(rates);
    if (nominal >= cutoff || nominalGap(rates) > limit + tolerance) {
      return Double.POSITIVE_INFINITY;
    }
    if (flips != null && excess(rates, 0) > 0) {
      return Double.POSITIVE_INFINITY;
    }
    double value = isNominal() ? nominal : error(rates);
    return value < cutoff ? value : Double.POSITIVE_INFINITY;
  }

  /** Returns whether the nominal values are the true ones. */
  boolean isNominal() {
    return uncertainShares == null && flips == null;
  }

  double error(double[] rates) {
    return flips != null ? flips.error(rates) : weighted(errorWeights(rates), rates);
  }

  /** Returns by how much U_ε exceeds η, or 0. It may stop at any value above {@code enough}. */
  double excess(double[] rates, double enough) {
    double gap = nominalGap(rates);
    double allowed = limit + tolerance;
    if (flips != null && gap <= allowed + enough) {
      gap = flippedGap(flips, rates, Math.max(gap, allowed), allowed + enough);
    }
    return gap > allowed ? gap - limit : 0;
  }

  /** Returns how much flips add to U_ε. */
  double gapOfFlips(double[] rates) {
    double nominal = nominalGap(rates);
    return flips == null
        ? 0
        : flippedGap(flips, rates, nominal, Double.POSITIVE_INFINITY) - nominal;
  }

  /**
   * Returns U_ε under flips, at least {@code floor}; it may stop above {@code enough}. Pairs are
   * solved in the order of a cheap upper bound, which is often exact, so few need solving. If the
   * fit must stop, the value may be too low: safe for a bound, and a classifier is audited anyway.
   */
  private double flippedGap(FlipTransport transport, double[] rates, double floor, double enough) {
    double[] ceilings = new double[strata.size() * groups * groups];
    for (int pair = 0; pair < ceilings.length; pair++) {
      int side = pair / groups;
      int other = side - side % groups + pair % groups;
      boolean compared = side != other && flipSlack[side] > 0 && flipSlack[other] > 0;
      ceilings[pair] =
          compared
              ? Math.min(1, high(side, rates) + flipSlack[side])
                  + Math.min(1, low(other, rates) + flipSlack[other])
                  - 1
              : Double.NEGATIVE_INFINITY;
    }
    counter.add(10.0 * ceilings.length);
    double worst = floor;
    while (ceilings.length > 0 && worst <= enough && !counter.stopped()) {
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
      counter.add(ceilings.length);
    }
    return worst;
  }

  /** Returns each cell's cost times its share in the worst case for the error. */
  double[] errorWeights(double[] rates) {
    if (uncertainShares == null) {
      return nominalWeights;
    }
    double[] losses = new double[error.length];
    Arrays.setAll(losses, c -> costs[c] * rates[error[c]]);
    return timesCosts(uncertainShares.worstShares(losses));
  }

  double nominalError(double[] rates) {
    return weighted(nominalWeights, rates);
  }

  private double weighted(double[] weights, double[] rates) {
    double sum = 0;
    for (int c = 0; c < error.length; c++) {
      sum += weights[c] * rates[error[c]];
    }
    return sum;
  }

  private double[] timesCosts(double[] cellShares) {
    double[] weights = new double[costs.length];
    Arrays.setAll(weights, c -> cellShares[c] * costs[c]);
    return weights;
  }

  /** Returns the largest high(g) + low(g′) − 1 over the strata and the pairs g ≠ g′. */
  private double nominalGap(double[] rates) {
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

  /** Returns the share of a side that may be selected. */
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
