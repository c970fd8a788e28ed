/**
 * The studies in section 6 of the paper, behind {@code Paper}. No tool for users' own data depends
 * on them. Not public API.
 */
@NullMarked
package io.github.fairdro.experiment.internal.paper;

import org.jspecify.annotations.NullMarked;
