/** The program behind {@code experiments/run}. Not public API. */
@NullMarked
package io.github.fairdro.reproduction;

import org.jspecify.annotations.NullMarked;
