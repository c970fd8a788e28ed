package io.github.fairdro.solver.literal;

import io.github.fairdro.audit.internal.CellRadii;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Norm;
import io.github.fairdro.problem.internal.Loss;
import io.github.fairdro.problem.internal.Problem;
import io.github.fairdro.solver.literal.ConicProgram.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The variables that all programs begin with: w, b and r ≥ ‖scale ∘ w‖*; for ε, ‖w‖* ≤ 1. */
final class ClassifierVariables {
  private final ConicProgram program;
  private final Rows rows;
  private final Norm dualNorm;
  private final List<Affine> weights = new ArrayList<>();
  private final List<Affine> magnitudes = new ArrayList<>();
  private final Affine intercept;
  private final Affine sensitivity;

  ClassifierVariables(ConicProgram program, Problem problem, Rows rows, List<String> featureNames) {
    this.program = program;
    this.rows = rows;
    Ambiguity ambiguity = problem.ambiguity();
    dualNorm = ambiguity.norm().dual();
    boolean normalised = problem.loss() instanceof Loss.Eps;
    double largest = normalised ? 1 : Double.POSITIVE_INFINITY;
    for (int j = 0; j < rows.featureCount(); j++) {
      String name = ProgramNames.weight(j, featureNames.get(j));
      weights.add(program.add(new Variable(name, -largest, largest, false)));
    }
    intercept = program.add(Variable.free("b"));

    double[] scales = ambiguity.featureScales().orElse(null);
    boolean moves = largestRadius(ambiguity, rows) > 0;
    if (moves) {
      double cap = scales == null ? largest : Double.POSITIVE_INFINITY;
      sensitivity = program.add(new Variable("r", 0, cap, false));
      boundNorm("norm", j -> scales == null ? 1 : scales[j], sensitivity);
    } else {
      sensitivity = Affine.ZERO;
    }
    // The bounds on w, or those on an unscaled r, may already say that ‖w‖* ≤ 1.
    if (normalised && dualNorm != Norm.LINF && (!moves || scales != null)) {
      boundNorm("unit", j -> 1, Affine.ZERO.plus(1));
    }
    program.endClassifier();
  }

  static double largestRadius(Ambiguity ambiguity, Rows rows) {
    return IntStream.range(0, rows.cellCount())
        .mapToDouble(cell -> CellRadii.left(ambiguity, cell, cell))
        .max()
        .orElse(0);
  }

  /** Returns sign·(w·xᵢ + b) + radius·r: the largest signed score within the radius of row i. */
  Affine worstScore(int row, int sign, double radius) {
    Affine.SumBuilder sum = new Affine.SumBuilder();
    for (int j = 0; j < weights.size(); j++) {
      sum.add(sign * rows.x()[row * weights.size() + j], weights.get(j));
    }
    return sum.add(sign, intercept).add(radius, sensitivity).total();
  }

  /** Requires ‖scale ∘ w‖* ≤ bound. */
  private void boundNorm(String name, IntToDoubleFunction scale, Affine bound) {
    int[] moving =
        IntStream.range(0, weights.size()).filter(j -> scale.applyAsDouble(j) > 0).toArray();
    if (dualNorm == Norm.LINF || moving.length <= 1) {
      for (int j : moving) {
        boundMagnitude(name, j, weights.get(j).times(scale.applyAsDouble(j)), bound);
      }
    } else if (dualNorm == Norm.L1) {
      Affine.SumBuilder sum = new Affine.SumBuilder();
      for (int j : moving) {
        sum.add(scale.applyAsDouble(j), magnitude(j));
      }
      program.require(name, sum.total(), bound);
    } else {
      List<Affine> tail =
          IntStream.of(moving).mapToObj(j -> weights.get(j).times(scale.applyAsDouble(j))).toList();
      program.requireCone(name, tail, bound);
    }
  }

  /** Returns uⱼ ≥ |wⱼ|. */
  private Affine magnitude(int feature) {
    for (int j = magnitudes.size(); j < weights.size(); j++) {
      magnitudes.add(program.add(Variable.nonNegative("u_" + j)));
      boundMagnitude("abs", j, weights.get(j), magnitudes.get(j));
    }
    return magnitudes.get(feature);
  }

  private void boundMagnitude(String name, int feature, Affine value, Affine bound) {
    program.require(name + "Plus_" + feature, value, bound);
    program.require(name + "Minus_" + feature, value.times(-1), bound);
  }
}
