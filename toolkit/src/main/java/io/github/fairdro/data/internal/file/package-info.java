/** Reads files and tables as columns of cells, and writes CSV. Not public API. */
@NullMarked
package io.github.fairdro.data.internal.file;

import org.jspecify.annotations.NullMarked;
