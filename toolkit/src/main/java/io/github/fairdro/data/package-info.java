/** Files and tables as training data: reading, encoding, data sets and generators. */
@NullMarked
package io.github.fairdro.data;

import org.jspecify.annotations.NullMarked;
