/** Reads a table's labels and groups by the roles that the user gave. Not public API. */
@NullMarked
package io.github.fairdro.data.internal.roles;

import org.jspecify.annotations.NullMarked;
