/**
 * Smooth fits: a penalised logistic regression, and the cheapest changes to it that move the
 * groups' rates. They propose classifiers and prove nothing. Not public API.
 */
@NullMarked
package io.github.fairdro.solver.smooth;

import org.jspecify.annotations.NullMarked;
