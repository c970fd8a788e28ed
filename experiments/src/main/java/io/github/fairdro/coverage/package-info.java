/** The program behind {@code experiments/run coverage}. Not public API. */
@NullMarked
package io.github.fairdro.coverage;

import org.jspecify.annotations.NullMarked;
