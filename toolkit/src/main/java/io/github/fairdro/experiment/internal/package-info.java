/** How trials are planned, run and summarised. Not public API. */
@NullMarked
package io.github.fairdro.experiment.internal;

import org.jspecify.annotations.NullMarked;
