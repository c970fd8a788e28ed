/** Learns how columns become features, and stores that in a model file. Not public API. */
@NullMarked
package io.github.fairdro.data.internal.encoding;

import org.jspecify.annotations.NullMarked;
