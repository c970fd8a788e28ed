package io.github.fairdro.solver;

/**
 * What an engine hands to the audit: a classifier and a proven lower bound on the optimum.
 *
 * @param passes the work done, in iterations over all rows; one on a subset counts by its share
 */
@SuppressWarnings("ArrayRecordComponent") // Handed over once, and never compared.
public record Candidate(double[] weights, double intercept, double bound, double passes) {}
