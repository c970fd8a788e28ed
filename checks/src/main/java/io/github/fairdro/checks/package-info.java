/** Programs that record a release, so that later builds can be held to it. */
@NullMarked
package io.github.fairdro.checks;

import org.jspecify.annotations.NullMarked;
