package io.github.fairdro.solver.search;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Stratum;
import io.github.fairdro.solver.search.Indicators.Event;
import io.github.fairdro.solver.search.Indicators.Move;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The worst case when rows may change cell (appendix D), from the indicators' rates alone.
 *
 * <p>Order a cell's rows by score. Each indicator is on at one end of that order, so the rates cut
 * the cell into a few lots of rows that are alike, and the transport problem is one between lots.
 *
 * <p>Groups are gathered into <i>parties</i>, and a node is a party with a label. For a gap,
 * parties 0 and 1 are the two groups compared. All other destinations pay alike, so rows go there
 * through one hub for each label. (The hub also leads back to a row's own group, but that is never
 * better than not paying for the change.)
 */
final class FlipTransport {
  private static final int MOST_OPTIONS = 8;

  private final Indicators indicators;
  private final double[] shares;
  private final double budget;
  private final int groups;
  private final Circulation circulation;
  private final Meter meter;

  /** Whether the groups outside a pair may act as one: not if only κA + 2κY is too dear. */
  private final boolean othersMerge;

  private final int[][] everyGroupAlone;

  // The options of one node's rows: where to, what it pays, and at which end of the order.
  private final int[] target = new int[MOST_OPTIONS];
  private final double[] pay = new double[MOST_OPTIONS];
  private final double[] cut = new double[MOST_OPTIONS];
  private final boolean[] paysAbove = new boolean[MOST_OPTIONS];
  private final double[] cuts = new double[MOST_OPTIONS + 1];
  private int options;

  /** What a row earns at a destination: {@code price} if {@code event} is on. */
  private record Reward(Event event, double price) {}

  /** The rewards at a party (−1 for a hub) for a label. */
  private interface Rewards {
    Reward at(int party, int label);
  }

  FlipTransport(Instance instance, double[] shares, Meter meter) {
    this.shares = shares;
    this.meter = meter;
    indicators = instance.indicators;
    budget = instance.problem.ambiguity().flips().share();
    groups = instance.rows.groupCount();
    circulation = new Circulation(meter);
    othersMerge = affords(Move.BOTH) || !affords(Move.GROUP) || !affords(Move.LABEL);
    everyGroupAlone = IntStream.range(0, groups).mapToObj(g -> new int[] {g}).toArray(int[][]::new);
  }

  private boolean affords(Move move) {
    return indicators.number(1, move, Event.errorOf(move.labelFactor)) >= 0;
  }

  double error(double[] rates) {
    return worst(rates, everyGroupAlone, 0, (party, label) -> new Reward(Event.errorOf(label), 1));
  }

  /** Returns the worst high(group) + low(other) − 1. Both groups have rows in the stratum. */
  double gap(double[] rates, Stratum stratum, int group, int other) {
    double highShare = Risk.shareOf(shares, stratum, group);
    double lowShare = Risk.shareOf(shares, stratum, other);

    Reward high = new Reward(Event.HIGH, 1 / highShare);
    Reward low = new Reward(Event.LOW, 1 / lowShare);
    Reward none = new Reward(Event.HIGH, 0);
    Rewards rewards =
        (party, label) ->
            !stratum.includes(label) ? none : party == 0 ? high : party == 1 ? low : none;
    return worst(rates, parties(group, other), 2, rewards) - 1;
  }

  private int[][] parties(int group, int other) {
    int[] rest = new int[groups - 2];
    for (int g = 0, count = 0; g < groups; g++) {
      if (g != group && g != other) {
        rest[count++] = g;
      }
    }
    int[][] parties = new int[othersMerge ? Math.min(groups, 3) : groups][];
    parties[0] = everyGroupAlone[group];
    parties[1] = everyGroupAlone[other];
    for (int party = 2; party < parties.length; party++) {
      parties[party] = othersMerge ? rest : everyGroupAlone[rest[party - 2]];
    }
    return parties;
  }

  /** Returns the greatest mean reward. The first {@code named} parties are reached directly. */
  private double worst(double[] rates, int[][] parties, int named, Rewards rewards) {
    int hub = parties.length;
    circulation.reset(2 * hub + 2, budget);
    double staying = 0;
    for (int node = 0; node < 2 * hub; node++) {
      int party = Rows.groupOfCell(node);
      int label = Rows.labelOfCell(node);
      Source source = new Source(parties[party], label, rates);
      if (source.mass == 0) {
        continue;
      }
      options = 0;
      source.offer(Move.STAY, party, rewards.at(party, label));
      source.offer(Move.LABEL, party, rewards.at(party, -label));
      for (int to = 0; to < named; to++) {
        if (to != party) {
          source.offer(Move.GROUP, to, rewards.at(to, label));
          source.offer(Move.BOTH, to, rewards.at(to, -label));
        }
      }
      if (named < hub) {
        source.offer(Move.GROUP, hub, rewards.at(-1, label));
        source.offer(Move.BOTH, hub, rewards.at(-1, -label));
      }
      if (party >= named) {
        circulation.addArc(-1, Rows.cellOf(hub, label), node, 0);
      }
      staying += addLots(node, source.mass);
    }
    return staying + circulation.solve();
  }

  /** Cuts a node's rows into lots, and returns what they earn by staying, which is option 0. */
  private double addLots(int node, double mass) {
    System.arraycopy(cut, 0, cuts, 0, options);
    cuts[options] = 1;
    Arrays.sort(cuts, 0, options + 1);
    double staying = 0;
    double from = 0;
    for (int next = 0; next <= options; next++) {
      if (cuts[next] > from) {
        double lotMass = mass * (cuts[next] - from);
        int lot = circulation.addLot(lotMass);
        staying += lotMass * earned(0, from);
        for (int option = 1; option < options; option++) {
          circulation.addArc(lot, node, target[option], earned(option, from) - earned(0, from));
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
  private final class Source {
    private final int[] members;
    private final int label;
    private final double[] rates;
    private final double mass;

    Source(int[] members, int label, double[] rates) {
      this.members = members;
      this.label = label;
      this.rates = rates;
      double sum = 0;
      for (int group : members) {
        sum += shares[Rows.cellOf(group, label)];
      }
      mass = sum;
    }

    /** Adds the option of a move to a party, if the rows can afford it. */
    void offer(Move move, int party, Reward reward) {
      if (!affords(move)) {
        return;
      }
      double rate = 0;
      for (int at = 0; reward.price() > 0 && at < members.length; at++) {
        int cell = Rows.cellOf(members[at], label);
        rate += shares[cell] / mass * rates[indicators.number(cell, move, reward.event())];
      }
      rate = Math.min(1, rate);
      target[options] = Rows.cellOf(party, label * move.labelFactor);
      pay[options] = reward.price();
      paysAbove[options] = reward.event() == Event.HIGH;
      cut[options] = paysAbove[options] ? 1 - rate : rate;
      options++;
      meter.add(15 + 3 * members.length);
    }
  }
}
