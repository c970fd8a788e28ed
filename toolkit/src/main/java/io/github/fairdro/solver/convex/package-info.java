/**
 * The engine of the hinge models: a structured interior-point method over aggregated rows. Not
 * public API. The method is set out in docs/internals/convex-engine.md.
 */
@NullMarked
package io.github.fairdro.solver.convex;

import org.jspecify.annotations.NullMarked;
