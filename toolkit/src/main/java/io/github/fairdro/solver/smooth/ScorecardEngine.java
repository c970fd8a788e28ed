package io.github.fairdro.solver.smooth;

import io.github.fairdro.audit.internal.ScoreRange;
import io.github.fairdro.audit.internal.Verdict;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.internal.Problem;
import io.github.fairdro.solver.Controls;
import io.github.fairdro.solver.Hyperplane;
import io.github.fairdro.solver.Stopped;
import io.github.fairdro.solver.algebra.Vectors;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Finds an accurate scorecard whose worst gap on all the rows is at most η. It proves no
 * optimality.
 *
 * <p>A logistic regression gives the points. If its best threshold breaks the constraint, a compass
 * search along the {@link Tilts} minimises the worst loss plus a growing penalty on the excess gap.
 * The gaps are the rows' own. The loss counts each row half by its fitted probability, so that the
 * search does not chase the noise in the labels.
 */
public final class ScorecardEngine {
  /** The share of a row's loss that follows its own label. */
  private static final double OWN_LABEL = 0.5;

  /**
   * The strengths of the sensitivity penalty that are tried, for each row and unit of the radius.
   */
  private static final double[] PENALTIES = {0.1, 0.3, 1};

  /** The weights on the excess gap. A small one first keeps a constant classifier from winning. */
  private static final double[] EXCESS_WEIGHTS = {0.1, 0.5, 3};

  /** The compass search's steps along a tilt, in deviations of the score. */
  private static final double LONGEST_STEP = 0.2;

  private static final double SHORTEST_STEP = 0.005;

  /** One search scores all the rows at most so many times. */
  private static final int MOST_SWEEPS = 600;

  private final Problem problem;
  private final Rows rows;
  private final ScorecardFamily family;
  private final Controls controls;
  private final Function<Hyperplane, ScoreRange> ranges;
  private final double[] positive;

  /** Cards that met the constraint in a sweep, each better than the next. */
  private final Deque<Hyperplane> incumbents = new ArrayDeque<>();

  private double leastLoss = Double.POSITIVE_INFINITY;
  private int sweepsLeft;

  private ScorecardEngine(
      Problem problem, Rows rows, ScorecardFamily family, LinearScore logOdds, Controls controls) {
    this.problem = problem;
    this.rows = rows;
    this.family = family;
    this.controls = controls;
    ranges = family.rangesOn(rows);
    ScoreRange fitted = ranges.apply(family.card(logOdds.coefficients()));
    positive = new double[rows.size()];
    Arrays.setAll(
        positive,
        row ->
            OWN_LABEL * (rows.label(row) > 0 ? 1 : 0)
                + (1 - OWN_LABEL)
                    * LogisticFit.sigmoid(fitted.lowest(row, 0) / ScorecardFamily.POINTS));
  }

  /** Returns such a scorecard, or else the better constant classifier. */
  public static Hyperplane solve(
      Problem problem, Rows rows, FittingRows fitting, ScorecardFamily family, Controls controls) {
    controls.report("Fitting the points", Double.NaN, 0, 0.2);
    LogisticFit regression = new LogisticFit(family.design(), fitting);
    LinearScore logOdds = regression.solve(SensitivityPenalty.NONE, controls);
    SmoothedSample sample = new SmoothedSample(fitting, logOdds.values());
    ScorecardEngine engine = new ScorecardEngine(problem, rows, family, logOdds, controls);
    try {
      engine.search(logOdds, SensitivityPenalty.NONE, sample);
      double radius = problem.ambiguity().radius();
      for (int k = 0; radius > 0 && k < PENALTIES.length && !controls.mustStop(); k++) {
        controls.report("Narrowing the steps", engine.leastLoss, 0, 0.4 + 0.2 * k);
        SensitivityPenalty penalty =
            family.sensitivityPenalty(PENALTIES[k] * radius * fitting.rows().size());
        engine.search(regression.solve(penalty, controls), penalty, sample);
      }
    } catch (Stopped e) {
      controls.report("Out of time", engine.leastLoss, 0, 1);
    }
    return engine.bestVerified();
  }

  private void search(LinearScore base, SensitivityPenalty penalty, SmoothedSample sample) {
    sweepsLeft = MOST_SWEEPS;
    CutoffTable plain = sweep(base.coefficients());
    int free = plain.best(0);
    if (plain.merit(free, 0) >= leastLoss || controls.mustStop()) {
      return;
    }
    double[] shares = sample.pooledShares(problem.criterion().strata().get(0));
    double rate =
        IntStream.range(0, shares.length)
            .mapToDouble(
                row -> ScorecardFamily.POINTS * base.values()[row] >= free ? shares[row] : 0)
            .sum();
    Tilts tilts =
        new Tilts(
            family.design(),
            sample,
            base,
            penalty,
            problem.criterion().strata(),
            Math.max(0.02, Math.min(0.98, rate)),
            controls);
    List<double[]> directions =
        tilts.distinctDirections().stream().map(LinearScore::coefficients).toList();
    double[] point = base.coefficients();
    if (directions.size() > 1) {
      point = leastMerit(tilts.equalising());
    }
    for (double weight : EXCESS_WEIGHTS) {
      point = compassSearch(point, directions, weight);
      if (merit(point, weight) >= leastLoss) {
        return; // The penalty's minimum meets the constraint, so a larger one would not move it.
      }
    }
  }

  private double[] leastMerit(List<LinearScore> scores) {
    double[] merits =
        scores.stream()
            .mapToDouble(score -> merit(score.coefficients(), EXCESS_WEIGHTS[0]))
            .toArray();
    return scores
        .get(
            IntStream.range(0, merits.length)
                .reduce((best, k) -> merits[k] < merits[best] ? k : best)
                .orElseThrow())
        .coefficients();
  }

  private double[] compassSearch(double[] start, List<double[]> directions, double weight) {
    double[] point = start;
    double least = merit(point, weight);
    for (double step = LONGEST_STEP; step > SHORTEST_STEP; ) {
      double before = least;
      for (double[] direction : directions) {
        for (int sign = -1; sign <= 1; sign += 2) {
          double[] next = Vectors.plus(point, sign * step, direction);
          double merit = merit(next, weight);
          if (merit < least) {
            least = merit;
            point = next;
            break;
          }
        }
      }
      step /= least < before ? 1 : 2;
    }
    return point;
  }

  private double merit(double[] coefficients, double weight) {
    if (sweepsLeft <= 0 || controls.mustStop()) {
      return Double.POSITIVE_INFINITY;
    }
    CutoffTable sweep = sweep(coefficients);
    return sweep.merit(sweep.best(weight), weight);
  }

  /**
   * Sweeps a card's thresholds, and keeps it if it meets the constraint with the least loss yet.
   */
  private CutoffTable sweep(double[] coefficients) {
    sweepsLeft--;
    Hyperplane card = family.card(coefficients);
    CutoffTable sweep = new CutoffTable(problem, rows, positive, ranges.apply(card));
    int threshold = sweep.best(Double.POSITIVE_INFINITY);
    double loss = sweep.merit(threshold, Double.POSITIVE_INFINITY);
    if (loss < leastLoss && card.isFinite()) {
      leastLoss = loss;
      incumbents.push(new Hyperplane(card.weights(), card.intercept() - threshold));
    }
    return sweep;
  }

  /** The sweep rounds otherwise than the audit, so a gap of exactly η may fail there. */
  private Hyperplane bestVerified() {
    Hyperplane best = Hyperplane.constant(rows, -1);
    double objective = Double.POSITIVE_INFINITY;
    for (List<Hyperplane> kind :
        List.of(List.of(best), List.of(Hyperplane.constant(rows, 1)), List.copyOf(incumbents))) {
      for (Hyperplane card : kind) {
        Verdict verdict = Verdict.of(problem, rows, ranges.apply(card));
        if (verdict.meetsConstraint()) {
          best = verdict.objective() < objective ? card : best;
          objective = Math.min(objective, verdict.objective());
          break;
        }
      }
    }
    controls.report("Done", objective, 0, 1);
    return best;
  }
}
