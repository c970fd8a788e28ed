/**
 * The linear algebra of the engines and the baselines: one store for rows, its products, and a
 * Cholesky factorisation. Not public API.
 */
@NullMarked
package io.github.fairdro.solver.algebra;

import org.jspecify.annotations.NullMarked;
