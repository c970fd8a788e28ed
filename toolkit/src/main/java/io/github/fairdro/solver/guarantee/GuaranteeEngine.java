package io.github.fairdro.solver.guarantee;

import io.github.fairdro.audit.internal.CellSums;
import io.github.fairdro.audit.internal.PopulationCheck;
import io.github.fairdro.audit.internal.ScoreRange;
import io.github.fairdro.audit.internal.Verdict;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.solver.Controls;
import io.github.fairdro.solver.Hyperplane;
import io.github.fairdro.solver.Workers;
import io.github.fairdro.solver.smooth.FittingRows;
import io.github.fairdro.solver.smooth.ModelFamily;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/**
 * Finds an accurate classifier whose worst gap on the population is at most η, with a stated
 * probability over the sample. It follows Learn then Test (Angelopoulos et al. 2021); {@link Plan}
 * has the argument.
 */
public final class GuaranteeEngine {
  /**
   * The classifier, and how many candidates passed the test beside the constant ones, and whether a
   * time limit or an interrupt may have cost some.
   */
  public record Selection(Hyperplane classifier, int passed, boolean cutShort) {}

  /** The list of allowed classifiers starts with the two constant ones. */
  public static final int CONSTANTS = 2;

  /** Of a time limit, the rest is kept for testing the candidates. */
  private static final double PLANNING_SHARE = 0.6;

  private GuaranteeEngine() {}

  /**
   * Returns such a classifier, which also meets the constraint on all the rows.
   *
   * @param rows all the rows, under an encoding that has seen no held-out row
   * @param familyOn makes the family of classifiers from the fitting rows
   */
  public static Selection solve(
      Promise promise,
      Rows rows,
      HoldOut holdOut,
      Function<FittingRows, ModelFamily> familyOn,
      Controls controls) {
    FittingRows fitting = holdOut.fittingPart(rows);
    ModelFamily family = familyOn.apply(fitting);
    Controls planning = controls.withShareOfTime(PLANNING_SHARE);
    List<Hyperplane> allowed = allowed(promise, rows, holdOut, fitting, family, controls);
    return new Selection(
        best(allowed, promise, family, rows, controls),
        allowed.size() - CONSTANTS,
        planning.mustStop());
  }

  /**
   * Returns the two constant classifiers, and then the candidates that pass the test on held-out
   * rows. The promise holds for any choice among them.
   */
  public static List<Hyperplane> allowed(
      Promise promise,
      Rows rows,
      HoldOut holdOut,
      FittingRows fitting,
      ModelFamily family,
      Controls controls) {
    // A constant classifier has no gap on any distribution, so it needs no test.
    double clear = 1 + promise.problem().epsilon();
    List<Hyperplane> allowed =
        new ArrayList<>(
            List.of(Hyperplane.constant(rows, -clear), Hyperplane.constant(rows, clear)));
    Controls planning = controls.withShareOfTime(PLANNING_SHARE);
    if (holdOut.testsEveryGroup() && !planning.mustStop()) {
      controls.report("Making candidates", Double.NaN, 0, 0);
      Plan<Hyperplane> plan = new Planner(promise, family, fitting, holdOut, planning).plan();
      controls.report("Testing them on held-out rows", Double.NaN, 0, 0.9);
      allowed.addAll(survivors(plan, promise, family, holdOut.heldOutPart(rows), controls));
    }
    return allowed;
  }

  /** A sequence that runs out of time ends as at a failure, which only leaves fewer survivors. */
  private static List<Hyperplane> survivors(
      Plan<Hyperplane> plan, Promise promise, ModelFamily family, Rows heldOut, Controls controls) {
    Ambiguity ambiguity = promise.problem().ambiguity();
    Function<Hyperplane, ScoreRange> ranges = family.rangesOn(heldOut);
    Map<Plan.Sequence, PopulationCheck> checks = new HashMap<>();
    for (Plan.Sequence sequence : plan.sequences()) {
      checks.put(
          sequence, new PopulationCheck(sequence.comparisons(), sequence.level(), promise.eta()));
    }
    IdentityHashMap<Hyperplane, CellSums> counts = new IdentityHashMap<>();
    return plan.survivors(
        (sequence, candidate) ->
            !controls.mustStop()
                && Objects.requireNonNull(checks.get(sequence))
                    .passes(
                        counts.computeIfAbsent(
                            candidate,
                            unseen ->
                                PopulationCheck.count(heldOut, ranges.apply(unseen), ambiguity))));
  }

  /** Returns the one with the least objective among those that meet the constraint. */
  private static Hyperplane best(
      List<Hyperplane> allowed, Promise promise, ModelFamily family, Rows rows, Controls controls) {
    Function<Hyperplane, ScoreRange> ranges = family.rangesOn(rows);
    Verdict[] verdicts = new Verdict[allowed.size()];
    new Workers(controls.threads())
        .run(
            verdicts.length,
            k -> {
              if (k < CONSTANTS || !controls.mustStop()) {
                verdicts[k] = Verdict.of(promise.problem(), rows, ranges.apply(allowed.get(k)));
              }
            });
    int best = 0;
    for (int k = 1; k < verdicts.length; k++) {
      if (verdicts[k] != null
          && verdicts[k].meetsConstraint()
          && verdicts[k].objective() < verdicts[best].objective()) {
        best = k;
      }
    }
    controls.report("Done", verdicts[best].objective(), 0, 1);
    return allowed.get(best);
  }
}
