/** The worst case and the metrics of a given classifier, computed directly from its weights. */
@NullMarked
package io.github.fairdro.audit;

import org.jspecify.annotations.NullMarked;
