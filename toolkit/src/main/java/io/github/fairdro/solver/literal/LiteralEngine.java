package io.github.fairdro.solver.literal;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.internal.Problem;
import io.github.fairdro.solver.Candidate;
import io.github.fairdro.solver.Controls;
import io.github.fairdro.solver.Workers;
import io.github.fairdro.solver.algebra.ColumnProfile;
import io.github.fairdro.solver.literal.ConicProgram.Indicator;
import io.github.fairdro.solver.literal.ConicProgram.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;

/**
 * Solves a literal program with ojAlgo, by outer approximation: solve with the cones replaced by
 * tangent planes, give the answer to the audit, add planes, and repeat until the two values meet.
 */
public final class LiteralEngine {
  /** The relaxation's value meets the audited one within this: a tenth of what OPTIMAL allows. */
  private static final double OPTIMALITY_TOLERANCE = 1e-8;

  /** Ends a run of cuts that rounding keeps from converging. */
  private static final int MOST_ROUNDS = 1_000;

  /** A margin this wide survives rounding; a narrower one is treated as a tie. */
  private static final double CLEAR_MARGIN = 1e-9;

  private final ConicProgram program;
  private final Relaxation relaxation;
  private final AuditedIncumbent best;
  private final Controls controls;
  private final OjAlgoSolver ojAlgo;

  private LiteralEngine(Problem problem, Rows rows, Controls controls) {
    List<String> unnamed = Collections.nCopies(rows.featureCount(), "");
    SizeLimit.SOLVE.check(rows);
    // On rows far from the origin ojAlgo calls wrong answers optimal. Centring changes only b.
    double[] medians = new ColumnProfile(rows, new Workers(1)).medians();
    double[] centred = new double[rows.size() * medians.length];
    Arrays.setAll(centred, at -> rows.x()[at] - medians[at % medians.length]);
    this.program = Reformulations.of(problem, rows.withFeatures(centred), unnamed, SizeLimit.SOLVE);
    this.relaxation = new Relaxation(program);
    this.best = new AuditedIncumbent(problem, rows, medians);
    this.controls = controls;
    this.ojAlgo = new OjAlgoSolver(controls);
  }

  /**
   * Returns a classifier that meets the constraint, with the bound 0.
   *
   * @throws IllegalArgumentException if the program is past {@link SizeLimit#SOLVE}
   */
  public static Candidate solve(Problem problem, Rows rows, Controls controls) {
    return new LiteralEngine(problem, rows, controls).run();
  }

  private Candidate run() {
    IntPredicate all = variable -> true;
    for (int round = 0; round < MOST_ROUNDS && !ojAlgo.mustStop(); round++) {
      controls.report("solving the literal program", best.objective(), 0, ojAlgo.fractionDone());
      double[] point =
          ojAlgo
              .minimise(program.variables(), program.objective(), relaxation.bodies(all))
              .orElse(null);
      if (point == null) {
        break;
      }
      boolean excluded = program.binaryCount() > 0 && !widenMargins(point);
      best.offer(point);
      if (best.objective() <= program.objective().at(point) + OPTIMALITY_TOLERANCE) {
        break;
      }
      boolean cut = relaxation.cutOff(point, all);
      if (cut && program.binaryCount() > 0) {
        refineObjective(point);
      }
      if (!cut && !excluded) {
        break;
      }
    }
    return best.candidate(ojAlgo.solves());
  }

  /**
   * A vertex sits on the thresholds of its indicators. Offers instead the classifier that clears,
   * by the widest margin, every indicator that is 0 at the point. If none clears them all, requires
   * one of them to be 1 from now on, and returns false.
   */
  private boolean widenMargins(double[] point) {
    int size = program.classifierSize();
    IntPredicate ofClassifier = variable -> variable < size;
    List<Variable> variables = new ArrayList<>(program.variables().subList(0, size));
    variables.add(new Variable("margin", Double.NEGATIVE_INFINITY, 1, false));
    Affine margin = Affine.of(size);
    List<Indicator> off =
        program.indicators().stream().filter(indicator -> point[indicator.binary()] < 0.5).toList();

    for (int round = 0; round < MOST_ROUNDS; round++) {
      List<Affine> bodies = new ArrayList<>(relaxation.bodies(ofClassifier));
      off.forEach(indicator -> bodies.add(indicator.excess().plus(margin)));
      double[] centre = ojAlgo.minimise(variables, margin.times(-1), bodies).orElse(null);
      if (centre == null) {
        break;
      }
      best.offer(centre);
      if (centre[size] < CLEAR_MARGIN) {
        break;
      }
      if (!relaxation.cutOff(centre, ofClassifier) || ojAlgo.mustStop()) {
        return true;
      }
    }
    Affine.SumBuilder noneOn = new Affine.SumBuilder();
    off.forEach(indicator -> noneOn.add(-1, Affine.of(indicator.binary())));
    relaxation.add(noneOn.total().plus(1));
    return false;
  }

  /** Adds the tangents that make the χ² cones exact at a point's binaries: cheap linear solves. */
  private void refineObjective(double[] point) {
    IntPredicate ofObjective = variable -> variable >= program.classifierSize();
    List<Variable> variables = new ArrayList<>(program.variables());
    for (Indicator indicator : program.indicators()) {
      double value = Math.rint(point[indicator.binary()]);
      String name = variables.get(indicator.binary()).name();
      variables.set(indicator.binary(), new Variable(name, value, value, false));
    }
    for (int round = 0; round < MOST_ROUNDS && !ojAlgo.mustStop(); round++) {
      List<Affine> bodies =
          relaxation.bodies(ofObjective).stream()
              .filter(body -> !body.usesOnly(index -> program.variables().get(index).binary()))
              .toList();
      Optional<double[]> refined = ojAlgo.minimise(variables, program.objective(), bodies);
      if (refined.isEmpty() || !relaxation.cutOff(refined.get(), ofObjective)) {
        return;
      }
    }
  }
}
