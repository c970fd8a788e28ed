/**
 * The entry point {@link io.github.fairdro.FairDRO}, its trainers, and the classifier that they
 * return.
 */
@NullMarked
package io.github.fairdro;

import org.jspecify.annotations.NullMarked;
