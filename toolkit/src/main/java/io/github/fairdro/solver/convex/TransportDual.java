package io.github.fairdro.solver.convex;

import static io.github.fairdro.solver.convex.HingeProgram.NONE;

import io.github.fairdro.audit.internal.CellRadii;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.solver.convex.HingeProgram.HingeSum;
import io.github.fairdro.solver.convex.HingeProgram.Threshold;
import io.github.fairdro.solver.convex.ProgramBuilder.Terms;

/**
 * The worst expectation of a function f under flips. By Lemma 5.2 it is
 *
 * <pre>
 * minimise    mean(ν) + Σ p̂(c) μ(c) − (1 − γ) θ    over θ ≥ 0, μ and ν
 * subject to  ν(i) + μ(c) − θ·[c is row i's cell] ≥ f(i, c)    for each cell c that row i can reach
 * </pre>
 *
 * where p̂(c) is a cell's share of the rows, and γ the share that may change cell.
 *
 * <p>As a function of its score, a row's ν is the largest of lines with at most three slopes: one
 * rising, one falling and one flat. The lines of one slope differ by amounts that are the same for
 * a whole cell, so ν = θ − μ + φ + α₊(s + τ₊)₊ + α₋(−s + τ₋)₊, with one φ, τ₊ and τ₋ a cell. The
 * expectation is then γθ + Σ p̂ φ plus two sums of plain hinges a cell.
 */
final class TransportDual {
  private final ProgramBuilder builder;
  private final double flipShare;
  private final double[] shares;

  /** The slope on r of a move from cell to cell; negative where there is no such move. */
  private final double[][] radiusLeft;

  TransportDual(ProgramBuilder builder, Ambiguity ambiguity, double[] shares, double radiusUnit) {
    this.builder = builder;
    this.flipShare = ambiguity.flips().share();
    this.shares = shares;
    this.radiusLeft = new double[shares.length][shares.length];
    for (int from = 0; from < shares.length; from++) {
      for (int to = 0; to < shares.length; to++) {
        double left = CellRadii.left(ambiguity, from, to);
        boolean possible = left >= 0 && shares[from] > 0 && shares[to] > 0;
        radiusLeft[from][to] = possible ? left / radiusUnit : -1;
      }
    }
  }

  /**
   * Adds the worst expectation of |slope| · (1 ± s + ρr)₊, where the cell in which a row ends gives
   * the slope and its sign. All rising slopes are equal, and so are all falling ones.
   *
   * @param total the linear part of the objective or of the inequality
   * @param inequality the inequality's number, or none for the objective
   * @param price a guess at what a unit of the expectation costs
   */
  void add(double[] slopes, Terms total, int inequality, double price) {
    builder.startBlock();
    int theta = builder.variable(1);
    total.plus(flipShare, theta);
    builder.atMost(new Terms().plus(-1, theta), 0, price * 0.1);
    int[] mu = potentials();
    for (int from = 0; from < shares.length; from++) {
      if (shares[from] == 0) {
        continue;
      }
      int phi = builder.variable(1);
      total.plus(shares[from], phi);
      int[] tau = {NONE, NONE};
      double movePrice = price * shares[from] / destinations(from);
      for (int to = 0; to < shares.length; to++) {
        if (radiusLeft[from][to] < 0) {
          continue;
        }
        builder.atMost(move(from, to, phi, theta, mu, 1), 0, movePrice);
        if (slopes[to] == 0) {
          continue;
        }
        double steepness = Math.abs(slopes[to]);
        int side = slopes[to] > 0 ? 1 : 0;
        if (tau[side] == NONE) {
          tau[side] = builder.variable(1);
          Threshold threshold = new Threshold(0, tau[side], 1);
          double coefficient = steepness * shares[from];
          double cost = inequality == NONE ? coefficient : 0;
          builder.add(
              new HingeSum(from, 2 * side - 1, threshold, cost, inequality, coefficient - cost));
        }
        Terms line = move(from, to, phi, theta, mu, 1 / steepness);
        line.plus(-1, tau[side]).plus(radiusLeft[from][to], builder.sensitivity());
        builder.atMost(line, -1, movePrice * steepness);
      }
    }
  }

  /** Returns factor · (−φ + μ_from − μ_to − θ), or factor · −φ for a row that stays. */
  private static Terms move(int from, int to, int phi, int theta, int[] mu, double factor) {
    Terms terms = new Terms().plus(-factor, phi);
    if (from != to) {
      terms.plus(-factor, theta);
      if (mu[from] != NONE) {
        terms.plus(factor, mu[from]);
      }
      if (mu[to] != NONE) {
        terms.plus(-factor, mu[to]);
      }
    }
    return terms;
  }

  /** Only differences of μ matter, so the first of the cells that moves connect has μ = 0. */
  private int[] potentials() {
    int[] mu = new int[shares.length];
    boolean[] reached = new boolean[shares.length];
    for (int cell = 0; cell < mu.length; cell++) {
      mu[cell] = reached[cell] ? builder.variable(0) : NONE;
      reach(cell, reached);
    }
    return mu;
  }

  private void reach(int cell, boolean[] reached) {
    if (!reached[cell]) {
      reached[cell] = true;
      for (int to = 0; to < reached.length; to++) {
        if (radiusLeft[cell][to] >= 0) {
          reach(to, reached);
        }
      }
    }
  }

  private int destinations(int from) {
    int count = 0;
    for (double left : radiusLeft[from]) {
      count += left >= 0 ? 1 : 0;
    }
    return count;
  }
}
