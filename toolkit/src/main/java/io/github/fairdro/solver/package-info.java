/** What the engines share. Not public API. */
@NullMarked
package io.github.fairdro.solver;

import org.jspecify.annotations.NullMarked;
