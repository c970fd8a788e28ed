/**
 * The paper's five reformulations as they are printed: to read, to export, and to solve with ojAlgo
 * as a check on the fast engines. Not public API.
 */
@NullMarked
package io.github.fairdro.solver.literal;

import org.jspecify.annotations.NullMarked;
