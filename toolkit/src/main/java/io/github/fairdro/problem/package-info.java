/** What is solved and what came out: the norm, the ambiguity set, the criterion, the solution. */
@NullMarked
package io.github.fairdro.problem;

import org.jspecify.annotations.NullMarked;
