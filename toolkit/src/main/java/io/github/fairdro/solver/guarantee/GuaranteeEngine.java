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
  /** The classifier, and how many candidates passed the test beside the constant ones. */
  public record Selection(Hyperplane classifier, int passed) {}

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
    // A constant classifier has no gap on any distribution, so it needs no test.
    double clear = 1 + promise.problem().epsilon();
    List<Hyperplane> allowed =
        new ArrayList<>(
            List.of(Hyperplane.constant(rows, -clear), Hyperplane.constant(rows, clear)));
    FittingRows fitting = holdOut.fittingPart(rows);
    ModelFamily family = familyOn.apply(fitting);
    if (holdOut.testsEveryGroup() && !controls.mustStop()) {
      controls.report("Making candidates", Double.NaN, 0, 0);
      Plan<Hyperplane> plan = new Planner(promise, family, fitting, holdOut, controls).plan();
      controls.report("Testing them on held-out rows", Double.NaN, 0, 0.9);
      allowed.addAll(survivors(plan, promise, family, holdOut.heldOutPart(rows)));
    }
    return new Selection(best(allowed, promise, family, rows, controls), allowed.size() - 2);
  }

  private static List<Hyperplane> survivors(
      Plan<Hyperplane> plan, Promise promise, ModelFamily family, Rows heldOut) {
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
            Objects.requireNonNull(checks.get(sequence))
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
            k -> verdicts[k] = Verdict.of(promise.problem(), rows, ranges.apply(allowed.get(k))));
    int best = 0;
    for (int k = 1; k < verdicts.length; k++) {
      if (verdicts[k].meetsConstraint() && verdicts[k].objective() < verdicts[best].objective()) {
        best = k;
      }
    }
    return allowed.get(best);
  }
}
