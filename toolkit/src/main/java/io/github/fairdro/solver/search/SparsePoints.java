package io.github.fairdro.solver.search;

import java.util.ArrayList;
import java.util.List;

/** The points row by row, without their zeros, each column in units of its spread. */
final class SparsePoints {
  /** Points of one cell that one thread handles in one go. */
  record Chunk(int cell, int from, int to) {}

  private static final int CHUNK_POINTS = 2_048;

  final List<Chunk> chunks = new ArrayList<>();

  /** Each point's share of its cell. */
  final double[] share;

  /** Each column's mean square, with outliers clipped: a guess at a smooth loss's curvature. */
  final double[] curvature;

  private final int[] start;
  private final int[] column;
  private final double[] value;

  SparsePoints(Points points) {
    start = new int[points.size + 1];
    for (double[] entries : points.columns) {
      for (int i = 0; i < points.size; i++) {
        start[i + 1] += entries[i] != 0 ? 1 : 0;
      }
    }
    share = new double[points.size];
    for (int i = 0; i < points.size; i++) {
      start[i + 1] += start[i];
      share[i] = points.mass[i] / Points.CELL_MASS;
    }
    column = new int[start[points.size]];
    value = new double[column.length];
    curvature = new double[points.dimension];
    int[] next = start.clone();
    for (int j = 0; j < points.dimension; j++) {
      for (int i = 0; i < points.size; i++) {
        if (points.columns[j][i] != 0) {
          double entry = points.columns[j][i] / points.spread[j];
          column[next[i]] = j;
          value[next[i]++] = entry;
          curvature[j] += Math.min(entry * entry, 25) / points.size;
        }
      }
    }
    for (int cell = 0; cell + 1 < points.cellStart.length; cell++) {
      int end = points.cellStart[cell + 1];
      for (int from = points.cellStart[cell]; from < end; from += CHUNK_POINTS) {
        chunks.add(new Chunk(cell, from, Math.min(end, from + CHUNK_POINTS)));
      }
    }
  }

  int entries() {
    return value.length;
  }

  /** Sets each point of a chunk's score minus a threshold. */
  void score(Chunk chunk, double[] weights, double threshold, double[] scores) {
    for (int i = chunk.from(); i < chunk.to(); i++) {
      double sum = -threshold;
      for (int at = start[i], end = start[i + 1]; at < end; at++) {
        sum += weights[column[at]] * value[at];
      }
      scores[i] = sum;
    }
  }

  /** Adds a chunk's points, each times its factor, to a sum. */
  void addUp(Chunk chunk, double[] factors, double[] sum) {
    for (int i = chunk.from(); i < chunk.to(); i++) {
      double factor = factors[i];
      if (factor != 0) {
        for (int at = start[i], end = start[i + 1]; at < end; at++) {
          sum[column[at]] += factor * value[at];
        }
      }
    }
  }
}
