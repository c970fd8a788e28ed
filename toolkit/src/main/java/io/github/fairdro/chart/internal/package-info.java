/** The HTML that reports and notebooks share. Not public API. */
@NullMarked
package io.github.fairdro.chart.internal;

import org.jspecify.annotations.NullMarked;
