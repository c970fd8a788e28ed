package io.github.fairdro.solver.convex;

import io.github.fairdro.solver.algebra.SparseVector;
import io.github.fairdro.solver.convex.HingeProgram.HingeSum;
import io.github.fairdro.solver.convex.HingeProgram.Inequality;
import io.github.fairdro.solver.convex.HingeProgram.Threshold;
import java.util.ArrayList;
import java.util.List;

/**
 * Collects a {@link HingeProgram}. The weights, the intercept and r come last in it, so until it is
 * built they are numbered from its end, with negative numbers.
 */
final class ProgramBuilder {
  /** A linear expression under construction. */
  static final class Terms {
    private final List<Integer> variables = new ArrayList<>();
    private final List<Double> coefficients = new ArrayList<>();

    Terms plus(double coefficient, int variable) {
      variables.add(variable);
      coefficients.add(coefficient);
      return this;
    }

    private SparseVector placed(int size) {
      int[] indices = new int[variables.size()];
      double[] values = new double[indices.length];
      for (int k = 0; k < indices.length; k++) {
        indices[k] = Math.floorMod(variables.get(k), size);
        values[k] = coefficients.get(k);
      }
      return new SparseVector(indices, values);
    }
  }

  private record AuxiliaryVariable(double start, int blockStart) {}

  private record OpenInequality(Terms terms, double limit, double price) {}

  private final WorkingCoordinates coordinates;
  private final List<AuxiliaryVariable> variables = new ArrayList<>();
  private final List<OpenInequality> rows = new ArrayList<>();
  private final List<HingeSum> sums = new ArrayList<>();
  private final List<SparseVector> equations = new ArrayList<>();
  private final Terms objective = new Terms();
  private int blockStart;
  private boolean ridged;

  ProgramBuilder(WorkingCoordinates coordinates) {
    this.coordinates = coordinates;
  }

  int sensitivity() {
    return -coordinates.width() - 1;
  }

  /** Adds factor times a function of the weights, which are numbered from 0 in it. */
  Terms plusWeights(Terms terms, double factor, SparseVector function) {
    for (int k = 0; k < function.indices().length; k++) {
      terms.plus(factor * function.values()[k], sensitivity() + 1 + function.indices()[k]);
    }
    return terms;
  }

  Terms objective() {
    return objective;
  }

  /** Promises that no inequality ties the variables that follow to the earlier ones. */
  void startBlock() {
    blockStart = variables.size();
  }

  int variable(double start) {
    variables.add(new AuxiliaryVariable(start, blockStart));
    return variables.size() - 1;
  }

  /** Adds terms ≤ limit, and returns its number. The terms may still grow. */
  int atMost(Terms terms, double limit, double price) {
    rows.add(new OpenInequality(terms, limit, price));
    return rows.size() - 1;
  }

  void add(HingeSum sum) {
    sums.add(sum);
  }

  /**
   * Adds ½‖w‖₂² to the objective, for the weights on the raw features, and keeps those weights
   * orthogonal to some orthonormal vectors.
   */
  void addRidge(List<double[]> normals) {
    ridged = true;
    normals.forEach(normal -> equations.add(SparseVector.of(coordinates.toDirection(normal))));
  }

  HingeProgram build(double startSensitivity, boolean conic) {
    int size = variables.size() - sensitivity();
    int[] envelope = new int[size];
    double[] start = new double[size];
    for (int k = 0; k < variables.size(); k++) {
      envelope[k] = variables.get(k).blockStart();
      start[k] = variables.get(k).start();
    }
    start[variables.size()] = startSensitivity;
    double[] cost = new double[size];
    objective.placed(size).addTo(cost, 1);
    double[] ridge = new double[size];
    for (int j = 0; ridged && j < coordinates.width() - 1; j++) {
      ridge[variables.size() + 1 + j] = coordinates.factor(j) * coordinates.factor(j);
    }
    List<HingeSum> placedSums = new ArrayList<>();
    for (HingeSum sum : sums) {
      placedSums.add(placed(sum, size));
    }
    List<Inequality> inequalities = new ArrayList<>();
    for (OpenInequality row : rows) {
      inequalities.add(new Inequality(row.terms.placed(size), row.limit, row.price));
    }
    List<SparseVector> normals = new ArrayList<>();
    for (SparseVector normal : equations) {
      normals.add(normal.shifted(variables.size() + 1));
    }
    return new HingeProgram(
        cost,
        ridge,
        envelope,
        start,
        placedSums,
        inequalities,
        normals,
        coordinates.penalised(),
        coordinates.width(),
        conic);
  }

  private static HingeSum placed(HingeSum sum, int size) {
    Threshold old = sum.threshold();
    Threshold threshold =
        new Threshold(old.offset(), Math.floorMod(old.variable(), size), old.slope());
    return new HingeSum(
        sum.cell(), sum.sign(), threshold, sum.cost(), sum.inequality(), sum.share());
  }
}
