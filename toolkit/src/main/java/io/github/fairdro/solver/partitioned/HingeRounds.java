package io.github.fairdro.solver.partitioned;

import io.github.fairdro.audit.internal.Verdict;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.internal.Problem;
import io.github.fairdro.solver.Candidate;
import io.github.fairdro.solver.Hyperplane;
import io.github.fairdro.solver.partitioned.Shells.KinkSurvey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Solves a hinge problem on all the rows, while the convex engine sees a bounded number.
 *
 * <p>Each round {@linkplain Shells condenses} the rows around the best classifier so far: those
 * near a kink stay single, and the others are replaced by weighted means within their cells. Every
 * term of the objective and of the constraints is convex in a row's features, so by Jensen's
 * inequality that problem is a relaxation, however the rows were merged. The engine's bound for it
 * thus holds for all the rows. A second pass audits the engine's classifier, and the rounds end
 * when it meets the constraint and the bound. Otherwise the rows that crossed a kink are taken out
 * of their means.
 *
 * <p>A band with more rows than may be held is thinned. That round proves nothing, but its answer
 * is much nearer the optimum, so the next band can be narrower.
 */
public final class HingeRounds {
  /** The duality gap aimed at: well inside the 1e-7 that counts as optimal. */
  private static final double TOLERANCE = 2e-8;

  /** An answer from m rows misplaces about √(d / m) of the rows. The band is this much wider. */
  private static final double BAND = 2.4;

  /** However few its rows, a cell keeps so many single for each feature, if there is room. */
  private static final int ROWS_PER_FEATURE = 4;

  private static final int MOST_ROUNDS = 40;

  /** A repair goes this much further than convexity needs, so that rounding cannot undo it. */
  private static final double OVERSHOOT = 1 + 1e-6;

  /** A classifier with what a pass has found of it. */
  private record Surveyed(Kinks kinks, KinkSurvey survey, Verdict verdict, double excess) {
    /** Returns the objective, with a charge on the constraint's excess above its usual price. */
    double merit() {
      return verdict.objective() + excess;
    }
  }

  private final PartitionedRows all;
  private final Problem problem;
  private final Function<Rows, Candidate> engine;
  private final int mostRows;
  private final int width;
  private final int cellCount;
  private final KinkDistance distance;
  private final Hyperplane constant;
  private final List<Kinks> singling = new ArrayList<>();
  private final List<Kinks> cutting = new ArrayList<>();

  private Hyperplane best;
  private double loss;
  private double bound;

  /** The share of each cell's rows that the band takes, for each kink. */
  private double share;

  private HingeRounds(
      PartitionedRows all, Rows sample, int mostRows, Function<Rows, Candidate> engine) {
    this.all = all;
    this.engine = engine;
    this.mostRows = mostRows;
    problem = all.problem;
    width = sample.featureCount() + 1;
    cellCount = sample.cellCount();
    distance = KinkDistance.of(sample);
    share = BAND * Math.sqrt((double) width / sample.size());
    double positives = problem.costs().weight(1) * sample.positiveShare();
    double negatives = problem.costs().weight(-1) * (1 - sample.positiveShare());
    constant = Hyperplane.constant(sample, Math.signum(positives - negatives));
    best = constant;
    loss = 2 * Math.min(positives, negatives);
  }

  /** Returns the size of a sample that balances its own rows with those of the first band. */
  public static int sampleSize(int rows, int featureCount) {
    return (int) (BAND * rows * Math.cbrt((featureCount + 1.0) / rows));
  }

  /**
   * Returns a classifier that meets the constraint on all the rows, and a bound that holds for
   * them.
   *
   * @param sample rows whose weights add up to each cell's number of rows
   * @param mostRows the most rows that the engine may be given
   */
  public static Candidate solve(
      PartitionedRows all, Rows sample, int mostRows, Function<Rows, Candidate> engine) {
    HingeRounds rounds = new HingeRounds(all, sample, mostRows, engine);
    rounds.runFrom(engine.apply(sample));
    return new Candidate(rounds.best.weights(), rounds.best.intercept(), rounds.bound, 0);
  }

  private void runFrom(Candidate first) {
    Kinks start = kinksOf(first);
    Shells none =
        new Shells(distance, start, new int[cellCount], new double[0], List.of(), List.of());
    Surveyed centre = survey(none, start);
    Surveyed nearest = centre;
    for (int round = 0; round < MOST_ROUNDS && !isProven(); round++) {
      Shells shells = shellsAround(centre);
      Rows condensed = condense(shells).orElse(null);
      if (condensed == null) {
        break;
      }
      Candidate answer = engine.apply(condensed);
      bound = shells.thins() ? bound : Math.max(bound, answer.bound());
      if (isProven()) {
        break;
      }
      Surveyed found = survey(shells, kinksOf(answer));
      nearest = found.merit() < nearest.merit() ? found : nearest;
      if (shells.thins()) {
        centre = found.merit() < centre.merit() ? found : centre;
        narrow(condensed.size());
      } else if (hidesNothing(condensed, found)) {
        break; // Another round would give the engine nothing new.
      } else {
        centre = refine(centre, found, condensed.size());
      }
    }
    if (!isProven() && nearest.excess > 0) {
      repair(nearest);
    }
  }

  private boolean isProven() {
    return loss - bound <= TOLERANCE;
  }

  private Kinks kinksOf(Candidate answer) {
    return Kinks.of(problem, cellCount, new Hyperplane(answer.weights(), answer.intercept()));
  }

  private Optional<Rows> condense(Shells shells) {
    int limit = mostRows;
    return all.reduce(
            "Gathering rows near the kinks",
            data -> shells.condense(data.rows(), limit),
            Condensed::merge)
        .toRows();
  }

  private Surveyed survey(Shells shells, Kinks found) {
    BlockAudit audit = all.audit;
    KinkSurvey survey =
        all.reduce(
            "Checking on all rows", data -> shells.survey(data, found, audit), KinkSurvey::merge);
    Verdict verdict = Verdict.of(problem, survey.sums(), found.plane().weights());
    offer(found.plane(), verdict);
    double excess = verdict.meetsConstraint() ? 0 : verdict.unfairness() - problem.loss().limit();
    return new Surveyed(found, survey, verdict, excess);
  }

  /** A classifier must beat the constant one by more than rounding. */
  private void offer(Hyperplane plane, Verdict verdict) {
    if (verdict.meetsConstraint() && verdict.objective() < loss - TOLERANCE / 4) {
      best = plane;
      loss = verdict.objective();
    }
  }

  private boolean hidesNothing(Rows condensed, Surveyed found) {
    Hyperplane plane = found.kinks.plane();
    double relaxed = Verdict.of(problem, condensed, plane.weights(), plane.intercept()).objective();
    return found.excess == 0 && found.verdict.objective() - relaxed <= TOLERANCE / 4;
  }

  /** The band may have half of the room. The rest is for the means, and for rows that stray. */
  private int bandRoom() {
    return mostRows / 2;
  }

  /** Returns the share at which the band fits, even if every cell has two kinks. */
  private double fittingShare() {
    return 0.4 * bandRoom() / all.size();
  }

  private Shells shellsAround(Surveyed centre) {
    int[] ends = new int[cellCount];
    double[] sizes = new double[cellCount];
    double least = Math.min(ROWS_PER_FEATURE * width, 0.2 * bandRoom() / cellCount);
    for (int cell = 0; cell < cellCount; cell++) {
      long[] counts = centre.survey.histogram()[cell];
      double quota =
          Math.max(least, share * centre.kinks.count(cell) * centre.survey.sums().weight(cell));
      while (ends[cell] < counts.length && sizes[cell] + (double) counts[ends[cell]] <= quota) {
        sizes[cell] += (double) counts[ends[cell]++];
      }
    }
    double total = Arrays.stream(sizes).sum();
    double[] rates = new double[cellCount];
    Arrays.setAll(
        rates,
        cell ->
            total <= bandRoom() ? 1 : bandRoom() * (0.5 / total + 0.5 / cellCount / sizes[cell]));
    return new Shells(
        distance, centre.kinks, ends, rates, List.copyOf(singling), List.copyOf(cutting));
  }

  /** An answer from so many of the band's rows misplaces that much less of it. */
  private void narrow(int kept) {
    share =
        Math.max(fittingShare(), share * Math.min(0.5, BAND * Math.sqrt((double) width / kept)));
    singling.clear();
  }

  /**
   * A few strays become single. Many show that the band was too narrow or out of place: the shells
   * are cut where they crossed, and the band is doubled around the better classifier.
   */
  private Surveyed refine(Surveyed centre, Surveyed found, int size) {
    if (found.survey.strays() <= Math.min(size, (mostRows - size) / 2)) {
      singling.add(found.kinks);
      return centre;
    }
    share = Math.max(share, Math.min(2 * share, fittingShare()));
    if (found.merit() >= centre.merit()) {
      cutting.add(found.kinks);
      return centre;
    }
    cutting.add(centre.kinks);
    singling.clear();
    return found;
  }

  /** H is convex, and 1 at the constant classifier, so H − 1 shrinks at least in proportion. */
  private void repair(Surveyed infeasible) {
    double fraction = OVERSHOOT * infeasible.excess / (infeasible.verdict.unfairness() - 1);
    Hyperplane moved = infeasible.kinks.plane().toward(constant, Math.min(1, fraction));
    offer(moved, all.verdicts(List.of(moved)).get(0));
  }
}
