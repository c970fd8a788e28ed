/**
 * The engine of the ε-models: an exact sweep over the intercept, branch and bound over cones of
 * directions, and a local search that feeds it. Not public API.
 *
 * <p>Inside the package a classifier is a {@code Plane}: it predicts +1 when t ≥ θ, where t = w·(x
 * − pivot). Its ε is multiplied by ‖w‖*, so that every positive multiple of a plane is the same
 * classifier.
 */
@NullMarked
package io.github.fairdro.solver.search;

import org.jspecify.annotations.NullMarked;
