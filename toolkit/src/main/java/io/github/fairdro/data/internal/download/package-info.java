/** Finds, downloads and caches the files of the real data sets. Not public API. */
@NullMarked
package io.github.fairdro.data.internal.download;

import org.jspecify.annotations.NullMarked;
