/**
 * Carries the engines over to rows that are held elsewhere. An engine solves a bounded number of
 * rows, and passes over all of them check and correct its answer. Not public API.
 */
@NullMarked
package io.github.fairdro.solver.partitioned;

import org.jspecify.annotations.NullMarked;
