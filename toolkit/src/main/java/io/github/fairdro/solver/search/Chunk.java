package io.github.fairdro.solver.search;

import io.github.fairdro.solver.algebra.RowMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * Some points of one cell, which one thread handles in one go, in units of each column's spread.
 */
final class Chunk {
  private static final int MOST_POINTS = 2_048;

  /** In the count of work, an entry of a sparse column costs this many of a dense one. */
  private static final int INDEX_COST = 3;

  /** In the guess at the curvature, an outlier counts as if it were five spreads out. */
  private static final double LARGEST_SQUARE = 25;

  final int cell;
  final int size;
  final RowMatrix matrix;

  /** Each point's share of its cell. */
  final double[] share;

  /** The chunk's part of each column's mean square: a guess at a smooth loss's curvature. */
  final double[] curvature;

  /** The work of one product with the matrix. */
  final double work;

  private Chunk(DistinctRows points, int cell, int from) {
    this.cell = cell;
    size = Math.min(MOST_POINTS, points.cellStart[cell + 1] - from);
    share = new double[size];
    Arrays.setAll(share, i -> points.mass[from + i] / DistinctRows.CELL_MASS);
    curvature = new double[points.dimension];
    double[][] columns = new double[points.dimension][size];
    double cost = 0;
    for (int j = 0; j < columns.length; j++) {
      int nonzeros = 0;
      double squares = 0;
      for (int i = 0; i < size; i++) {
        if (points.columns[j][from + i] != 0) {
          double value = points.columns[j][from + i] / points.spread[j];
          columns[j][i] = value;
          squares += Math.min(value * value, LARGEST_SQUARE);
          nonzeros++;
        }
      }
      curvature[j] = squares / points.size;
      cost += 4 + 0.15 * Math.min(size, INDEX_COST * nonzeros);
    }
    matrix = RowMatrix.ofColumns(size, columns);
    work = cost;
  }

  static List<Chunk> of(DistinctRows points, Budget budget) {
    List<Supplier<Chunk>> makers = new ArrayList<>();
    for (int c = 0; c + 1 < points.cellStart.length; c++) {
      for (int i = points.cellStart[c]; i < points.cellStart[c + 1]; i += MOST_POINTS) {
        int cell = c;
        int from = i;
        makers.add(() -> new Chunk(points, cell, from));
      }
    }
    Chunk[] chunks = new Chunk[makers.size()];
    budget.prepare(
        points.size > MOST_POINTS, chunks.length, at -> chunks[at] = makers.get(at).get());
    return List.of(chunks);
  }
}
