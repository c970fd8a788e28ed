package io.github.fairdro.solver.convex;

import io.github.fairdro.solver.convex.Program.Inequality;
import io.github.fairdro.solver.convex.Program.Sum;
import io.github.fairdro.solver.convex.Program.Threshold;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Collects a {@link Program}. The weights, the intercept and r come last in it, so until it is
 * built they are numbered from its end, with negative numbers.
 */
final class ProgramBuilder {
  /** A linear expression under construction. */
  static final class Terms {
    private int[] variables = new int[6];
    private double[] coefficients = new double[6];
    private int count;

    Terms plus(double coefficient, int variable) {
      if (count == variables.length) {
        variables = Arrays.copyOf(variables, 2 * count);
        coefficients = Arrays.copyOf(coefficients, 2 * count);
      }
      variables[count] = variable;
      coefficients[count++] = coefficient;
      return this;
    }
  }

  private record Variable(double start, int blockStart) {}

  private record Row(Terms terms, double limit, double price) {}

  private final int weights;
  private final List<Variable> variables = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();
  private final List<Sum> sums = new ArrayList<>();
  private final Terms objective = new Terms();
  private int blockStart;

  ProgramBuilder(int weights) {
    this.weights = weights;
  }

  int sensitivity() {
    return -weights - 2;
  }

  /** Adds factor times a function of the weights, which are numbered from 0 in it. */
  Terms plusWeights(Terms terms, double factor, Linear function) {
    for (int k = 0; k < function.variables().length; k++) {
      terms.plus(factor * function.coefficients()[k], sensitivity() + 1 + function.variables()[k]);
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
    variables.add(new Variable(start, blockStart));
    return variables.size() - 1;
  }

  /** Adds terms ≤ limit, and returns its number. The terms may still grow. */
  int atMost(Terms terms, double limit, double price) {
    rows.add(new Row(terms, limit, price));
    return rows.size() - 1;
  }

  void add(Sum sum) {
    sums.add(sum);
  }

  Program build(double startSensitivity, List<Linear> penalised, double[] offsets, boolean conic) {
    int size = variables.size() - sensitivity();
    int[] envelope = new int[size];
    double[] start = new double[size];
    for (int k = 0; k < variables.size(); k++) {
      envelope[k] = variables.get(k).blockStart();
      start[k] = variables.get(k).start();
    }
    start[variables.size()] = startSensitivity;
    double[] cost = new double[size];
    for (int k = 0; k < objective.count; k++) {
      cost[Math.floorMod(objective.variables[k], size)] += objective.coefficients[k];
    }
    List<Sum> placedSums = sums.stream().map(sum -> placed(sum, size)).toList();
    List<Inequality> placedRows = rows.stream().map(row -> placed(row, size)).toList();
    return new Program(cost, envelope, start, placedSums, placedRows, penalised, offsets, conic);
  }

  private static Sum placed(Sum sum, int size) {
    Threshold old = sum.threshold();
    Threshold threshold =
        new Threshold(old.offset(), Math.floorMod(old.variable(), size), old.slope());
    return new Sum(sum.cell(), sum.sign(), threshold, sum.cost(), sum.inequality(), sum.share());
  }

  private static Inequality placed(Row row, int size) {
    int[] indices = new int[row.terms().count];
    Arrays.setAll(indices, k -> Math.floorMod(row.terms().variables[k], size));
    double[] coefficients = Arrays.copyOf(row.terms().coefficients, indices.length);
    return new Inequality(indices, coefficients, row.limit(), row.price());
  }
}
