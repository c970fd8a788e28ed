/** Encoded rows, limits and messages, as every other package uses them. Not public API. */
@NullMarked
package io.github.fairdro.data.internal;

import org.jspecify.annotations.NullMarked;
