package io.github.fairdro.solver.smooth;

import io.github.fairdro.data.internal.Rows;

/**
 * The rows that a smooth fit may see. They may be a random part of each cell.
 *
 * @param expansion for each cell, how many rows of the whole sample one of these stands for
 */
@SuppressWarnings("ArrayRecordComponent") // Handed on, and never compared.
public record FittingRows(Rows rows, double[] expansion) {
  /** Returns the weight of the whole sample that a row stands for. */
  public double mass(int row) {
    return rows.weight(row) * expansion[rows.cell(row)];
  }

  /**
   * Returns by how much the thinning of the cells has raised a row's log-odds of being positive.
   */
  double offset(int row) {
    int group = rows.group(row);
    return Math.log(expansion[Rows.cellOf(group, -1)] / expansion[Rows.cellOf(group, 1)]);
  }
}
