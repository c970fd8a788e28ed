/** The problem as the engines and the audit see it. Not public API. */
@NullMarked
package io.github.fairdro.problem.internal;

import org.jspecify.annotations.NullMarked;
