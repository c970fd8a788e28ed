package io.github.fairdro.solver.convex;

import io.github.fairdro.problem.internal.Problem;
import io.github.fairdro.solver.Candidate;
import io.github.fairdro.solver.Controls;
import io.github.fairdro.solver.Workers;
import io.github.fairdro.solver.algebra.ColumnProfile;
import io.github.fairdro.solver.convex.Program.Sum;
import java.util.Arrays;
import java.util.List;

/**
 * One problem's solve. A small program goes straight to the interior-point method. A large one is
 * solved on a sample first, then folded around that answer, solved, checked on every row, and
 * unfolded where the check fails.
 *
 * <p>A sample of m rows misplaces the scores by about √(d / m), so about N √(d / m) rows must stay
 * unfolded. The two sizes balance at a share of (d / N)^⅓ of the rows: the unit of what follows.
 */
final class Fit {

  /** The duality gap aimed at: far inside the 1e-7 that counts as optimal. */
  static final double GAP = 2e-9;

  /** The accuracy of a solve on a sample, whose own error is larger. */
  private static final double SAMPLE_GAP = 1e-5;

  /** What the folding may hide of an inequality: well inside what the audit allows. */
  private static final double HIDDEN_EXCESS = 1e-10;

  /** Folding pays when the unit share is below this. */
  private static final double WORTH_FOLDING = 0.21;

  /**
   * The size of the sample, in unit shares. It is generous: a sample whose optimum is constant,
   * when that of all rows is not, says little about which rows lie near the kinks.
   */
  private static final double SAMPLE = 2.3;

  /** The band left unfolded around a sample's answer, in unit shares. */
  private static final double BAND = 1.6;

  /** The band around an answer predicted along a path, in unit shares. */
  private static final double PATH_BAND = 0.2;

  /** The μ at which a solve starts from a sample's answer. */
  private static final double ROUGH_MU = 1e-2;

  /** The μ at which it starts from a nearly right answer. */
  private static final double FINE_MU = 1e-3;

  /** An answer is nearly right if the folding hid less than this. Others make poor starts. */
  private static final double NEARLY_RIGHT = 1e-3;

  /** The band is not widened past this many coordinates in all, to bound the memory. */
  private static final long MOST_COORDINATES = 8_000_000;

  /** Every round parts a cluster, so the rounds end; this guards against rounding error alone. */
  private static final int MOST_ROUNDS = 200;

  final Problem problem;
  final Columns columns;
  final Program program;
  final Incumbent incumbent;
  private final Level whole;
  private final Controls controls;
  private final Reporter reporter;
  private final Workers workers;
  private double work;

  Fit(Problem problem, Level whole, ColumnProfile profile, Controls controls, Reporter reporter) {
    this.problem = problem;
    this.whole = whole;
    this.controls = controls;
    this.reporter = reporter;
    workers = new Workers(controls.threads());
    columns = new Columns(profile, whole.rows, problem);
    program = Formulation.of(problem, whole.rows, columns);
    incumbent = new Incumbent(problem, whole.rows, profile, workers);
  }

  /** Goes on with another fit's incumbent, in other coordinates. */
  private Fit(Fit first, Columns columns) {
    this.columns = columns;
    problem = first.problem;
    whole = first.whole;
    controls = first.controls;
    reporter = first.reporter;
    workers = first.workers;
    incumbent = first.incumbent;
    program = Formulation.of(problem, whole.rows, columns);
  }

  Guess solve() {
    return offered(solve(whole));
  }

  /** Solves from a close guess. */
  Guess solveNear(Guess guess) {
    double unit = unitShare(whole);
    return unit > WORTH_FOLDING
        ? solve()
        : offered(solveAround(whole, guess, PATH_BAND * unit, FINE_MU));
  }

  /** Returns the answer, after further attempts if it is still unproven. */
  Candidate finish() {
    if (isOpen()) {
      columns
          .untangled(whole.rows, problem)
          .ifPresent(
              untangled -> {
                Fit second = new Fit(this, untangled);
                second.solve();
                work += second.work;
              });
    }
    // At ζ = 1 the multipliers are unbounded, and a folded program can let them run off.
    long coordinates = (long) whole.rows.size() * columns.width();
    if (isOpen() && unitShare(whole) <= WORTH_FOLDING && coordinates < MOST_COORDINATES) {
      offered(solveUnfolded(whole));
    }
    reporter.finish(incumbent);
    return incumbent.toCandidate(work / (double) whole.hinges(program));
  }

  private boolean isOpen() {
    return incumbent.loss() - incumbent.bound() > InteriorPoint.CLOSE_ENOUGH
        && !controls.mustStop();
  }

  private Guess offered(Guess guess) {
    if (!incumbent.settled()) {
      incumbent.offer(columns.toRaw(guess.u()));
    }
    return guess;
  }

  private double unitShare(Level level) {
    return Math.cbrt((double) columns.width() / level.rows.size());
  }

  private Guess solve(Level level) {
    double unit = unitShare(level);
    // Each group's means rest on its own share of the sample, which moves the balance.
    double groups = Math.cbrt(Math.max(1, level.rows.groupCount() / 2.0));
    double share = SAMPLE * Math.min(WORTH_FOLDING, unit * groups);
    Level sample = unit > WORTH_FOLDING ? level : level.sample(share, workers);
    // Small cells are sampled generously, so with very many of them there is nothing to gain.
    if (2L * sample.rows.size() <= level.rows.size()) {
      // A group's means come from its own rows alone, so more groups make the answer rougher.
      double mu = ROUGH_MU * Math.max(1, Math.min(10, level.rows.groupCount() - 1));
      return solveAround(level, solve(sample), BAND * unit, mu);
    }
    return solveUnfolded(level);
  }

  private Guess solveUnfolded(Level level) {
    PointList[] byCell = columns.pointsByCell(level.rows);
    List<PointList> points =
        program.sums().stream()
            .map(sum -> sum.cell() == Program.NONE ? new PointList() : byCell[sum.cell()])
            .toList();
    return run(level, points, Start.cold(program, 1), 0);
  }

  private Guess solveAround(Level level, Guess centre, double band, double firstMu) {
    if (controls.mustStop()) {
      return centre;
    }
    Folding folding = new Folding(level, columns, program, centre.u(), band, workers);
    Guess near = centre;
    double mu = firstMu;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      List<PointList> points = folding.gather();
      Guess found = run(level, points, Start.warm(program, near, mu), round);
      work += (double) level.hinges(program);
      if (incumbent.settled()) {
        return found;
      }
      if (controls.mustStop()) {
        offered(found);
        break;
      }
      double[] shortfalls = folding.shortfalls(found.u());
      double hidden = hiddenCost(found, shortfalls);
      double excess = hiddenExcess(found, shortfalls);
      if (level == whole
          ? hidden <= GAP && excess <= HIDDEN_EXCESS
          : Math.max(hidden, excess) <= 10 * SAMPLE_GAP) {
        return found;
      }
      if (Math.max(hidden, excess) < NEARLY_RIGHT) {
        near = found;
        mu = FINE_MU;
      }
      long size = points.stream().mapToLong(PointList::size).sum();
      folding.refine(size * columns.width() < MOST_COORDINATES);
    }
    return near;
  }

  private Guess run(Level level, List<PointList> points, Start start, int round) {
    Hinges hinges = new Hinges(program, points, workers);
    InteriorPoint method =
        new InteriorPoint(program, hinges, start, gap -> stopsAt(level, round, gap));
    if (level == whole) {
      method.prove(GAP);
      incumbent.offer(method.bound());
    } else {
      method.approach(SAMPLE_GAP);
    }
    work += method.work();
    return method.solution();
  }

  /** Reports progress: a fifth for the samples, and then two thirds of the rest for each round. */
  private boolean stopsAt(Level level, int round, double gap) {
    double closed = gap > 0 ? Math.max(0, Math.min(1, Math.log(gap) / Math.log(GAP))) : 0;
    if (level == whole) {
      double left = 0.8 * Math.pow(3, -round) * (1 - closed * 2 / 3);
      reporter.report("solving on all rows", incumbent, 1 - left);
    } else {
      reporter.report("solving a sample", incumbent, 0.2 * closed);
    }
    return controls.mustStop();
  }

  /** Returns what the folding hides at a solution, with each sum at its price. */
  private double hiddenCost(Guess found, double[] shortfalls) {
    double cost = 0;
    for (int m = 0; m < shortfalls.length; m++) {
      cost += Program.priceOf(program.sums().get(m), found.multipliers()) * shortfalls[m];
    }
    return cost;
  }

  /** Returns the most by which the unfolded rows would break an inequality at a solution. */
  private double hiddenExcess(Guess found, double[] shortfalls) {
    double[] excess = Arrays.stream(found.excess()).map(e -> Math.min(0, e)).toArray();
    for (int m = 0; m < shortfalls.length; m++) {
      Sum sum = program.sums().get(m);
      if (sum.inequality() != Program.NONE) {
        excess[sum.inequality()] += sum.share() * shortfalls[m];
      }
    }
    return Arrays.stream(excess).max().orElse(0);
  }
}
