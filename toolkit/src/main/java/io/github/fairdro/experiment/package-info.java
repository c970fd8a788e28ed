/**
 * Repeated trials, frontiers, shifts and cross-validation on any data, and the experiments of the
 * paper. Start from {@link io.github.fairdro.experiment.Trials}, {@link
 * io.github.fairdro.experiment.CrossValidation} or {@link io.github.fairdro.experiment.Paper}.
 */
@NullMarked
package io.github.fairdro.experiment;

import org.jspecify.annotations.NullMarked;
