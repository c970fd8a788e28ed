package io.github.fairdro.baseline;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.solver.Hyperplane;
import io.github.fairdro.solver.Workers;
import io.github.fairdro.solver.algebra.ColumnProfile;
import io.github.fairdro.solver.algebra.RowMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One cell's rows that have weight, as (x − median, 1).
 *
 * @param shares each row's share of the weight of all rows
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record CellRows(int label, RowMatrix matrix, double[] shares) {
  /** Returns every cell, in the order of their numbers. */
  static List<CellRows> of(Rows rows, ColumnProfile profile, Workers workers) {
    return IntStream.range(0, rows.cellCount())
        .mapToObj(cell -> of(rows, cell, profile, workers))
        .toList();
  }

  static CellRows of(Rows rows, int cell, ColumnProfile profile, Workers workers) {
    int[] members =
        IntStream.range(0, rows.size())
            .filter(row -> rows.cell(row) == cell && rows.weight(row) > 0)
            .toArray();
    return new CellRows(
        Rows.labelOfCell(cell),
        RowMatrix.withIntercept(rows, members, profile.medians(), workers),
        Arrays.stream(members).mapToDouble(row -> rows.weight(row) / rows.totalWeight()).toArray());
  }

  /** Returns Σ share · (x − median, 1). */
  double[] sum() {
    return matrix.transposeTimes(shares);
  }

  /** Returns the constant classifier with the least hinge loss. */
  static Hyperplane majority(Rows rows) {
    return Hyperplane.constant(rows, rows.positiveShare() >= 0.5 ? 1 : -1);
  }
}
