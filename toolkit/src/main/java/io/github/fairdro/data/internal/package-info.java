/** Encoded rows as the engines and the audit see them. Not public API. */
@NullMarked
package io.github.fairdro.data.internal;

import org.jspecify.annotations.NullMarked;
