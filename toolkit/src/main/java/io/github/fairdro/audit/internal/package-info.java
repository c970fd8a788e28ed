/** The worst-case computations behind every reported figure. Not public API. */
@NullMarked
package io.github.fairdro.audit.internal;

import org.jspecify.annotations.NullMarked;
