/** A trained classifier as a SQL query and as an ONNX graph. Not public API. */
@NullMarked
package io.github.fairdro.export.internal;

import org.jspecify.annotations.NullMarked;
