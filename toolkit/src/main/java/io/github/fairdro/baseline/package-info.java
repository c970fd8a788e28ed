/**
 * The methods that the paper compares with, DOB+ and DRFLR, and the CVaR classifier of its appendix
 * C. Start at {@link io.github.fairdro.baseline.Baselines}.
 */
@NullMarked
package io.github.fairdro.baseline;

import org.jspecify.annotations.NullMarked;
