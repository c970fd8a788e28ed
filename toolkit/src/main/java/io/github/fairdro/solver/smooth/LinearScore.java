package io.github.fairdro.solver.smooth;

import io.github.fairdro.solver.algebra.Vectors;

/**
 * A linear function of the design matrix's columns.
 *
 * @param values about what it would give each fitting row, had it been fitted without that row.
 *     Rates and errors that are estimated from these are not flattered by the fit.
 */
@SuppressWarnings("ArrayRecordComponent") // Handed on, and never compared.
public record LinearScore(double[] coefficients, double[] values) {
  /** Returns this + factor · other. */
  LinearScore plus(double factor, LinearScore other) {
    return new LinearScore(
        Vectors.plus(coefficients, factor, other.coefficients),
        Vectors.plus(values, factor, other.values));
  }
}
