package io.github.fairdro.solver.search;

import io.github.fairdro.solver.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * Some points of one cell, which one thread handles in one go: by column, in units of the column's
 * spread. A column that is mostly zeros, as a one-hot column is, keeps only its other entries.
 */
final class Chunk {
  private static final int MOST_POINTS = 2_048;

  /** An entry reached through an index costs about this many that are reached in order. */
  private static final int INDEX_COST = 3;

  /** In the guess at the curvature, an outlier counts as if it were five spreads out. */
  private static final double LARGEST_SQUARE = 25;

  final int cell;
  final int size;

  /** Each point's share of its cell. */
  final double[] share;

  /** The work of one product with the chunk. */
  final double work;

  private final double[][] values;

  /** The points that a sparse column's values belong to; empty for a dense column. */
  private final int[][] owners;

  private Chunk(DistinctRows points, int cell, int from) {
    this.cell = cell;
    size = Math.min(MOST_POINTS, points.cellStart[cell + 1] - from);
    share = new double[size];
    Arrays.setAll(share, i -> points.mass[from + i] / DistinctRows.CELL_MASS);
    values = new double[points.dimension][];
    owners = new int[points.dimension][];
    int[] found = new int[size];
    double cost = 0;
    for (int j = 0; j < values.length; j++) {
      int count = 0;
      for (int i = 0; i < size; i++) {
        found[count] = i;
        count += points.columns[j][from + i] != 0 ? 1 : 0;
      }
      boolean dense = INDEX_COST * count >= size;
      owners[j] = Arrays.copyOf(found, dense ? 0 : count);
      values[j] = new double[dense ? size : count];
      for (int at = 0; at < values[j].length; at++) {
        values[j][at] = points.columns[j][from + (dense ? at : found[at])] / points.spread[j];
      }
      cost += 4 + 0.15 * Math.min(size, INDEX_COST * count);
    }
    work = cost;
  }

  static List<Chunk> of(DistinctRows points, Workers workers) {
    List<Supplier<Chunk>> makers = new ArrayList<>();
    for (int c = 0; c + 1 < points.cellStart.length; c++) {
      for (int i = points.cellStart[c]; i < points.cellStart[c + 1]; i += MOST_POINTS) {
        int cell = c;
        int from = i;
        makers.add(() -> new Chunk(points, cell, from));
      }
    }
    Chunk[] chunks = new Chunk[makers.size()];
    (points.size > MOST_POINTS ? workers : new Workers(1))
        .run(chunks.length, at -> chunks[at] = makers.get(at).get());
    return List.of(chunks);
  }

  /** Returns each column's mean square over all chunks: a guess at a smooth loss's curvature. */
  static double[] curvature(List<Chunk> chunks, DistinctRows points) {
    double[] curvature = new double[points.dimension];
    for (Chunk chunk : chunks) {
      for (int j = 0; j < curvature.length; j++) {
        for (double value : chunk.values[j]) {
          curvature[j] += Math.min(value * value, LARGEST_SQUARE) / points.size;
        }
      }
    }
    return curvature;
  }

  /** Sets each point's score minus the threshold, for z = (w ∘ spread, θ). */
  void score(double[] z, double[] scores) {
    Arrays.fill(scores, -z[values.length]);
    for (int j = 0; j < values.length; j++) {
      double weight = z[j];
      double[] column = values[j];
      int[] owner = owners[j];
      if (column.length == size) {
        for (int i = 0; i < column.length; i++) {
          scores[i] += weight * column[i];
        }
      } else {
        for (int at = 0; at < owner.length; at++) {
          scores[owner[at]] += weight * column[at];
        }
      }
    }
  }

  /** Sets each column's sum of its entries times their points' factors. */
  void weigh(double[] factors, double[] sums) {
    for (int j = 0; j < values.length; j++) {
      double[] column = values[j];
      int[] owner = owners[j];
      double sum = column.length == size ? dot(column, factors) : 0;
      for (int at = 0; at < owner.length; at++) {
        sum += factors[owner[at]] * column[at];
      }
      sums[j] = sum;
    }
  }

  /** Returns a · b, in four sums that do not wait for each other. */
  static double dot(double[] a, double[] b) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = 0;
    for (; i < a.length - 3; i += 4) {
      first += a[i] * b[i];
      second += a[i + 1] * b[i + 1];
      third += a[i + 2] * b[i + 2];
      fourth += a[i + 3] * b[i + 3];
    }
    for (; i < a.length; i++) {
      first += a[i] * b[i];
    }
    return (first + second) + (third + fourth);
  }
}
