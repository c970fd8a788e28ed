package io.github.fairdro.solver.search;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Stratum;
import io.github.fairdro.problem.internal.ErrorCosts;
import io.github.fairdro.solver.search.Indicators.CellChange;
import io.github.fairdro.solver.search.Indicators.ScoreEvent;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The worst case when rows may change cell: the transport problem whose dual is in Lemma 5.2 and
 * Theorem D.1, solved from the indicators' rates alone.
 *
 * <pre>
 * max  Σ π(i, c) · f(i, c)   over the masses π(i, c) ≥ 0 that row i sends to a cell c in its reach,
 *      where each row sends its weight, each cell receives p̂_c, and at most γ changes cell
 * </pre>
 *
 * <p>Order a cell's rows by score. Each indicator is on at one end of that order, so the rates cut
 * the cell into a few <i>bands</i> of rows with the same f, and the problem is one between bands.
 *
 * <p>Groups that f treats alike form a <i>pool</i>, and a node is a pool with a label. For a gap,
 * pools 0 and 1 are the two groups compared. All other destinations have the same f, so rows go
 * there through one transshipment node, the hub, for each label. (The hub also leads back to a
 * row's own group, but that is never better than not paying for the change.)
 */
final class FlipTransport {
  private static final int MOST_OPTIONS = 8;

  private final Indicators indicators;
  private final double[] shares;
  private final ErrorCosts costs;
  private final double budget;
  private final int groups;
  private final Circulation circulation;
  private final WorkCounter counter;

  /** Whether the groups outside a pair may act as one: not if only κA + 2κY exceeds ρ. */
  private final boolean othersMerge;

  private final int[][] everyGroupAlone;

  // For each option of one node's rows: its destination, its reward, and the position in the
  // order of scores (from 0 to 1) above or below which a row gets that reward.
  private final int[] target = new int[MOST_OPTIONS];
  private final double[] pay = new double[MOST_OPTIONS];
  private final double[] cut = new double[MOST_OPTIONS];
  private final boolean[] paysAbove = new boolean[MOST_OPTIONS];
  private final double[] cuts = new double[MOST_OPTIONS + 1];
  private int options;

  /** What a row earns at a destination: {@code price} if {@code event} is on. */
  private record Reward(ScoreEvent event, double price) {}

  /** The rewards at a pool (−1 for a hub) for a label. */
  private interface Rewards {
    Reward at(int pool, int label);
  }

  FlipTransport(Instance instance, double[] shares, WorkCounter counter) {
    this.shares = shares;
    this.counter = counter;
    indicators = instance.indicators;
    budget = instance.problem.ambiguity().flips().share();
    costs = instance.problem.costs();
    groups = instance.rows.groupCount();
    circulation = new Circulation(counter);
    othersMerge =
        affords(CellChange.BOTH) || !affords(CellChange.GROUP) || !affords(CellChange.LABEL);
    everyGroupAlone = IntStream.range(0, groups).mapToObj(g -> new int[] {g}).toArray(int[][]::new);
  }

  private boolean affords(CellChange change) {
    return indicators.number(1, change, ScoreEvent.errorOf(change.labelFactor)) >= 0;
  }

  double error(double[] rates) {
    return worst(
        rates,
        everyGroupAlone,
        0,
        (pool, label) -> new Reward(ScoreEvent.errorOf(label), costs.weight(label)));
  }

  /** Returns the worst high(group) + low(other) − 1. Both groups have rows in the stratum. */
  double gap(double[] rates, Stratum stratum, int group, int other) {
    double highShare = Risk.shareOf(shares, stratum, group);
    double lowShare = Risk.shareOf(shares, stratum, other);
    Reward high = new Reward(ScoreEvent.HIGH, 1 / highShare);
    Reward low = new Reward(ScoreEvent.LOW, 1 / lowShare);
    Reward none = new Reward(ScoreEvent.HIGH, 0);
    Rewards rewards =
        (pool, label) ->
            !stratum.includes(label) ? none : pool == 0 ? high : pool == 1 ? low : none;
    return worst(rates, pools(group, other), 2, rewards) - 1;
  }

  private int[][] pools(int group, int other) {
    int[] rest = new int[groups - 2];
    for (int g = 0, count = 0; g < groups; g++) {
      if (g != group && g != other) {
        rest[count++] = g;
      }
    }
    int[][] pools = new int[othersMerge ? Math.min(groups, 3) : groups][];
    pools[0] = everyGroupAlone[group];
    pools[1] = everyGroupAlone[other];
    for (int pool = 2; pool < pools.length; pool++) {
      pools[pool] = othersMerge ? rest : everyGroupAlone[rest[pool - 2]];
    }
    return pools;
  }

  /** Returns the greatest mean reward. The first {@code named} pools are reached directly. */
  private double worst(double[] rates, int[][] pools, int named, Rewards rewards) {
    int hub = pools.length;
    circulation.reset(2 * hub + 2, budget);
    double staying = 0;
    for (int node = 0; node < 2 * hub; node++) {
      int pool = Rows.groupOfCell(node);
      int label = Rows.labelOfCell(node);
      NodeRows source = new NodeRows(pools[pool], label, rates);
      if (source.mass == 0) {
        continue;
      }
      options = 0;
      source.offer(CellChange.STAY, pool, rewards.at(pool, label));
      source.offer(CellChange.LABEL, pool, rewards.at(pool, -label));
      for (int to = 0; to < named; to++) {
        if (to != pool) {
          source.offer(CellChange.GROUP, to, rewards.at(to, label));
          source.offer(CellChange.BOTH, to, rewards.at(to, -label));
        }
      }
      if (named < hub) {
        source.offer(CellChange.GROUP, hub, rewards.at(-1, label));
        source.offer(CellChange.BOTH, hub, rewards.at(-1, -label));
      }
      if (pool >= named) {
        circulation.addArc(-1, Rows.cellOf(hub, label), node, 0);
      }
      staying += addBands(node, source.mass);
    }
    return staying + circulation.solve();
  }

  /** Cuts a node's rows into bands, and returns what they earn by staying, which is option 0. */
  private double addBands(int node, double mass) {
    System.arraycopy(cut, 0, cuts, 0, options);
    cuts[options] = 1;
    Arrays.sort(cuts, 0, options + 1);
    double staying = 0;
    double from = 0;
    for (int next = 0; next <= options; next++) {
      if (cuts[next] > from) {
        double bandMass = mass * (cuts[next] - from);
        int band = circulation.addSupply(bandMass);
        staying += bandMass * earned(0, from);
        for (int option = 1; option < options; option++) {
          circulation.addArc(band, node, target[option], earned(option, from) - earned(0, from));
        }
        from = cuts[next];
      }
    }
    return staying;
  }

  private double earned(int option, double position) {
    return (position >= cut[option]) == paysAbove[option] ? pay[option] : 0;
  }

  /** The rows of one node. */
  private final class NodeRows {
    private final int[] members;
    private final int label;
    private final double[] rates;
    private final double mass;

    NodeRows(int[] members, int label, double[] rates) {
      this.members = members;
      this.label = label;
      this.rates = rates;
      double sum = 0;
      for (int group : members) {
        sum += shares[Rows.cellOf(group, label)];
      }
      mass = sum;
    }

    /** Adds the option of a change to a pool, if the rows can afford it. */
    void offer(CellChange change, int pool, Reward reward) {
      if (!affords(change)) {
        return;
      }
      double rate = 0;
      for (int at = 0; reward.price() > 0 && at < members.length; at++) {
        int cell = Rows.cellOf(members[at], label);
        rate += shares[cell] / mass * rates[indicators.number(cell, change, reward.event())];
      }
      rate = Math.min(1, rate);
      target[options] = Rows.cellOf(pool, label * change.labelFactor);
      pay[options] = reward.price();
      paysAbove[options] = reward.event() == ScoreEvent.HIGH;
      cut[options] = paysAbove[options] ? 1 - rate : rate;
      options++;
      counter.add(15 + 3 * members.length);
    }
  }
}
