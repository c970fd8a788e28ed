/** FairDRO's side of the benchmark: a process that measures what the Python driver asks for. */
@NullMarked
package io.github.fairdro.benchmark;

import org.jspecify.annotations.NullMarked;
