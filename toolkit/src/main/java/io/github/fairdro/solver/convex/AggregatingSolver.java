package io.github.fairdro.solver.convex;

import io.github.fairdro.solver.Controls;
import io.github.fairdro.solver.Stopped;
import io.github.fairdro.solver.Workers;
import io.github.fairdro.solver.convex.HingeProgram.HingeSum;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Solves one {@link HingeProgram}. A small one goes straight to the interior-point method. A large
 * one is solved on a sample first. Then the rows far from their kinks at that answer are {@link
 * Aggregation aggregated}, the smaller program is solved, its answer is checked on every row, and
 * the clusters for which the check fails are split.
 *
 * <p>A sample of m rows misplaces the scores by about √(d / m), so about N √(d / m) rows must stay
 * single. The two sizes balance at the share q = (d / N)^⅓ of the rows.
 */
final class AggregatingSolver {
  /** The accuracy of a solve on a sample, whose own error is larger. */
  private static final double SAMPLE_TOLERANCE = 1e-5;

  /** What aggregation may hide of an inequality: well inside what the audit allows. */
  private static final double HIDDEN_EXCESS = 1e-10;

  /** Aggregation pays when q is below this. */
  private static final double LARGEST_Q = 0.21;

  /**
   * The sample's share of the rows, over q. It is generous: a sample whose optimum is constant,
   * when that of all rows is not, says little about which rows lie near the kinks.
   */
  private static final double SAMPLE = 2.3;

  /** The share of the rows that stay single around a sample's answer, over q. */
  private static final double BAND = 1.6;

  /** The same around an answer that was predicted along a path. */
  private static final double PATH_BAND = 0.2;

  /** The μ at which a solve starts from a sample's answer. */
  private static final double ROUGH_MU = 1e-2;

  /** The μ at which it starts from a nearly right answer. */
  private static final double FINE_MU = 1e-3;

  /** The μ at which it starts with the clusters of the radius before. */
  private static final double KEPT_MU = 1e-4;

  /** A further round starts at this many times what was hidden, but at no lower μ than the next. */
  private static final double MU_OVER_HIDDEN = 10;

  private static final double LEAST_MU = 1e-5;

  /**
   * A narrow band takes at least this many rounds where thousands of rows lie on their kinks. The
   * clusters that those rounds made then serve the next radii, until they take as many themselves.
   */
  private static final int MANY_ROUNDS = 3;

  /** An answer is nearly right if aggregation hid less than this. Others make poor starts. */
  private static final double NEARLY_RIGHT = 1e-3;

  /**
   * No more than this many coordinates of single rows are stored by choice, to bound the memory.
   */
  private static final long MOST_COORDINATES = 8_000_000;

  /** Every round splits a cluster, so the rounds end; this guards against rounding error alone. */
  private static final int MOST_ROUNDS = 200;

  /**
   * When a solve ends.
   *
   * @param tolerance the duality gap aimed at; relative, for an objective above 1
   * @param knownObjective that of a feasible point that the caller has, so that a bound which
   *     reaches it is enough
   * @param progress is told the phase and the share of the work that is done
   */
  record Goal(double tolerance, double knownObjective, ObjDoubleConsumer<String> progress) {}

  private final HingeProgram program;
  private final WorkingCoordinates coordinates;
  private final LeverageSample allRows;
  private final Goal goal;
  private final Controls controls;
  private final Workers workers;
  private DualBound bound = DualBound.TRIVIAL;
  private double hingesVisited;

  /** The rounds of the last solve, if it ended with a check of every row; otherwise 0. */
  private int checkedRounds;

  private @Nullable Aggregation worthKeeping;

  /** The answer to fall back on if a solve is abandoned. */
  private @Nullable Iterate latest;

  AggregatingSolver(
      HingeProgram program,
      WorkingCoordinates coordinates,
      LeverageSample allRows,
      Goal goal,
      Controls controls,
      Workers workers) {
    this.program = program;
    this.coordinates = coordinates;
    this.allRows = allRows;
    this.goal = goal;
    this.controls = controls;
    this.workers = workers;
  }

  /** Returns the optimum; or, if the fit must stop, the best point so far, if there is one. */
  Optional<Iterate> solve() {
    return unlessStopped(() -> solve(allRows));
  }

  /** Solves from a close prediction of the optimum, with the last radius's clusters if given. */
  Optional<Iterate> solveNear(Iterate predicted, @Nullable Aggregation earlier) {
    if (q(allRows) > LARGEST_Q) {
      return solve();
    }
    return unlessStopped(() -> controls.mustStop() ? predicted : solveOnPath(predicted, earlier));
  }

  private Iterate solveOnPath(Iterate predicted, @Nullable Aggregation earlier) {
    latest = predicted;
    Aggregation kept = earlier != null && earlier.moveTo(coordinates, program) ? earlier : null;
    Aggregation aggregation =
        kept != null ? kept : aggregate(allRows, predicted, PATH_BAND * q(allRows));
    Iterate found =
        solveInRounds(allRows, aggregation, predicted, kept != null ? KEPT_MU : FINE_MU);
    boolean pays = kept != null ? checkedRounds < MANY_ROUNDS : checkedRounds >= MANY_ROUNDS;
    worthKeeping = checkedRounds > 0 && pays ? aggregation : null;
    return found;
  }

  /** Returns the clusters of {@link #solveNear}, if the next radius should start with them. */
  @Nullable Aggregation worthKeeping() {
    return worthKeeping;
  }

  /** Returns whether {@link #solveWithoutAggregation} differs from solve, and fits the memory. */
  boolean maySolveWithoutAggregation() {
    return q(allRows) <= LARGEST_Q
        && (long) allRows.rows.size() * program.width() < MOST_COORDINATES;
  }

  Optional<Iterate> solveWithoutAggregation() {
    return unlessStopped(() -> solveDirectly(allRows));
  }

  private Optional<Iterate> unlessStopped(Supplier<Iterate> solve) {
    try {
      return Optional.of(solve.get());
    } catch (Stopped stopped) {
      return Optional.ofNullable(latest);
    }
  }

  /** Returns the best lower bound that any solve has proven. */
  DualBound bound() {
    return bound;
  }

  /** Returns the work so far, in iterations over all rows. */
  double passes() {
    return hingesVisited / (double) allRows.hinges(program);
  }

  private double q(LeverageSample sample) {
    return Math.cbrt((double) program.width() / sample.rows.size());
  }

  private Iterate solve(LeverageSample rows) {
    double q = q(rows);
    int groups = rows.rows.groupCount();
    // Each group's means rest on its own share of the sample, which moves the balance.
    double share = SAMPLE * Math.min(LARGEST_Q, q * Math.cbrt(Math.max(1, groups / 2.0)));
    LeverageSample sample = q > LARGEST_Q ? rows : rows.sample(share, workers);
    // Small cells are sampled generously, so with very many of them there is nothing to gain.
    if (2L * sample.rows.size() > rows.rows.size()) {
      return solveDirectly(rows);
    }
    // A group's means come from its own rows alone, so more groups make the answer rougher.
    double mu = ROUGH_MU * Math.max(1, Math.min(10, groups - 1));
    Iterate centre = solve(sample);
    latest = centre;
    return controls.mustStop()
        ? centre
        : solveInRounds(rows, aggregate(rows, centre, BAND * q), centre, mu);
  }

  private Iterate solveDirectly(LeverageSample rows) {
    return interiorPoint(
        rows,
        coordinates.pointsOfSums(rows.rows, program, workers),
        StartingPoint.cold(program, 1),
        0);
  }

  private Aggregation aggregate(LeverageSample rows, Iterate centre, double band) {
    return new Aggregation(rows, coordinates, program, centre.u(), band, workers);
  }

  private Iterate solveInRounds(
      LeverageSample rows, Aggregation aggregation, Iterate centre, double firstMu) {
    Iterate near = centre;
    double mu = firstMu;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      List<WeightedPoints> points = aggregation.points();
      Iterate found = interiorPoint(rows, points, StartingPoint.warm(program, near, mu), round);
      hingesVisited += (double) rows.hinges(program);
      if (InteriorPoint.relativeGap(goal.knownObjective, bound.value()) <= 2 * goal.tolerance) {
        return found;
      }
      if (controls.mustStop()) {
        break;
      }
      double[] shortfalls = aggregation.shortfalls(found.u());
      double cost = hiddenCost(found, shortfalls);
      double excess = hiddenExcess(found, shortfalls);
      if (rows == allRows
          ? cost <= goal.tolerance && excess <= HIDDEN_EXCESS
          : Math.max(cost, excess) <= 10 * SAMPLE_TOLERANCE) {
        checkedRounds = round + 1;
        return found;
      }
      if (Math.max(cost, excess) < NEARLY_RIGHT) {
        near = found;
        latest = found;
        mu = Math.max(LEAST_MU, Math.min(FINE_MU, MU_OVER_HIDDEN * Math.max(cost, excess)));
      }
      long size = points.stream().mapToLong(WeightedPoints::size).sum();
      aggregation.refine(size * program.width() < MOST_COORDINATES);
    }
    return near;
  }

  private Iterate interiorPoint(
      LeverageSample rows, List<WeightedPoints> points, StartingPoint start, int round) {
    Hinges hinges = new Hinges(program, points, workers);
    InteriorPoint method =
        new InteriorPoint(program, hinges, start, gap -> stopsAt(rows, round, gap));
    if (rows == allRows) {
      bound = bound.max(method.prove(goal.tolerance));
    } else {
      method.approach(SAMPLE_TOLERANCE);
    }
    hingesVisited += method.hingesVisited();
    return method.solution();
  }

  /** Reports progress: a fifth for the samples, and then two thirds of the rest for each round. */
  private boolean stopsAt(LeverageSample rows, int round, double gap) {
    double closed =
        gap > 0 ? Math.max(0, Math.min(1, Math.log(gap) / Math.log(goal.tolerance))) : 0;
    if (rows == allRows) {
      double left = 0.8 * Math.pow(3, -round) * (1 - closed * 2 / 3);
      goal.progress.accept("solving on all rows", 1 - left);
    } else {
      goal.progress.accept("solving a sample", 0.2 * closed);
    }
    return controls.mustStop();
  }

  /**
   * Returns what aggregation hides of the Lagrangian at a solution; relative, like the tolerance.
   */
  private double hiddenCost(Iterate found, double[] shortfalls) {
    double cost = 0;
    for (int m = 0; m < shortfalls.length; m++) {
      cost += program.sums().get(m).price(found.multipliers()) * shortfalls[m];
    }
    return cost / Math.max(1, found.objective());
  }

  /** Returns the most by which the rows themselves would break an inequality at a solution. */
  private double hiddenExcess(Iterate found, double[] shortfalls) {
    double[] excess = Arrays.stream(found.excess()).map(e -> Math.min(0, e)).toArray();
    for (int m = 0; m < shortfalls.length; m++) {
      HingeSum sum = program.sums().get(m);
      if (sum.inequality() != HingeProgram.NONE) {
        excess[sum.inequality()] += sum.share() * shortfalls[m];
      }
    }
    return Arrays.stream(excess).max().orElse(0);
  }
}
