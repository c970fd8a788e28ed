/** A table that is held elsewhere, in blocks: its encoding, and a sample of it. Not public API. */
@NullMarked
package io.github.fairdro.data.internal.blocks;

import org.jspecify.annotations.NullMarked;
