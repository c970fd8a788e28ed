package io.github.fairdro.audit.internal;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Ambiguity;

/** An ambiguity set's radii by cell number. */
public final class CellRadii {
  private CellRadii() {}

  /**
   * Returns how far a row's features may still move once it has gone from one cell to another (or
   * stayed), or a negative number if it cannot get there.
   */
  public static double left(Ambiguity ambiguity, int from, int to) {
    return ambiguity.radiusLeft(
        Rows.groupOfCell(from), Rows.labelOfCell(from), Rows.groupOfCell(to), Rows.labelOfCell(to));
  }
}
