package io.github.fairdro.solver.literal;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** An immutable sum of terms, coefficient × variable, and a constant. */
final class Affine {
  static final Affine ZERO = new Affine(new int[0], new double[0], 0);

  private final int[] variables;
  private final double[] coefficients;
  private final double constant;

  private Affine(int[] variables, double[] coefficients, double constant) {
    this.variables = variables;
    this.coefficients = coefficients;
    this.constant = constant;
  }

  static Affine of(int variable) {
    return new Affine(new int[] {variable}, new double[] {1}, 0);
  }

  Affine plus(double term) {
    return new Affine(variables, coefficients, constant + term);
  }

  Affine plus(Affine other) {
    return new SumBuilder().add(1, this).add(1, other).total();
  }

  Affine minus(Affine other) {
    return new SumBuilder().add(1, this).add(-1, other).total();
  }

  Affine times(double factor) {
    return new SumBuilder().add(factor, this).total();
  }

  int size() {
    return variables.length;
  }

  int variable(int term) {
    return variables[term];
  }

  double coefficient(int term) {
    return coefficients[term];
  }

  double constant() {
    return constant;
  }

  boolean usesOnly(IntPredicate allowed) {
    return Arrays.stream(variables).allMatch(allowed);
  }

  double at(double[] point) {
    double value = constant;
    for (int term = 0; term < variables.length; term++) {
      value += coefficients[term] * point[variables[term]];
    }
    return value;
  }

  /** Adds up many expressions in linear time. A variable that two of them have occurs twice. */
  static final class SumBuilder {
    private int[] variables = new int[16];
    private double[] coefficients = new double[16];
    private int size;
    private double constant;

    SumBuilder add(double factor, Affine addend) {
      if (size + addend.size() > variables.length) {
        variables = Arrays.copyOf(variables, 2 * (size + addend.size()));
        coefficients = Arrays.copyOf(coefficients, variables.length);
      }
      for (int term = 0; term < addend.size(); term++) {
        double coefficient = factor * addend.coefficients[term];
        if (coefficient != 0) {
          variables[size] = addend.variables[term];
          coefficients[size++] = coefficient;
        }
      }
      constant += factor * addend.constant;
      return this;
    }

    Affine total() {
      return new Affine(
          Arrays.copyOf(variables, size), Arrays.copyOf(coefficients, size), constant);
    }
  }
}
