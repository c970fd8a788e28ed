/**
 * Pictures and reports. {@link io.github.fairdro.chart.Charts} has the ready-made pictures, and
 * {@link io.github.fairdro.chart.Chart} builds any other.
 */
@NullMarked
package io.github.fairdro.chart;

import org.jspecify.annotations.NullMarked;
