/** Display in a Jupyter notebook. Start at {@link io.github.fairdro.notebook.Notebook}. */
@NullMarked
package io.github.fairdro.notebook;

import org.jspecify.annotations.NullMarked;
