/**
 * Training with a guarantee on the population: holding rows out, planning which candidates to test
 * on them, and choosing among those that pass. Not public API. The argument is in
 * docs/internals/smooth-engine.md.
 */
@NullMarked
package io.github.fairdro.solver.guarantee;

import org.jspecify.annotations.NullMarked;
