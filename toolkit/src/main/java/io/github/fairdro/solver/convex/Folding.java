package io.github.fairdro.solver.convex;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.solver.Slices;
import io.github.fairdro.solver.Workers;
import io.github.fairdro.solver.convex.Program.Sum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Replaces the rows that lie far from a hinge's kink by a few means, after Portnoy and Koenker. By
 * Jensen's inequality that relaxes the program, whatever the clusters are, so its bounds stay
 * valid; and it changes nothing at a point where no cluster lies across its kink.
 */
final class Folding {
  /** The rows and Σ ω|h| for each sum and label. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Census(int[][] counts, double[][] masses) {}

  /** However few its rows, a sum keeps this many of them unfolded for each feature. */
  private static final int ROWS_PER_FEATURE = 2;

  private final Level level;
  private final Rows rows;
  private final Columns columns;
  private final List<Sum> sums;
  private final Workers workers;
  private final int[][] sumsOfCell;

  /** The label of each row in the first, second, … sum of its cell. */
  private final char[][] labels;

  private final Clusters[] clusters;
  private Census census;

  /** Leaves unfolded the given share of each sum's rows: those nearest its kink at a centre u. */
  Folding(
      Level level,
      Columns columns,
      Program program,
      double[] centre,
      double share,
      Workers workers) {
    this.level = level;
    this.rows = level.rows;
    this.columns = columns;
    this.sums = program.sums();
    this.workers = workers;
    sumsOfCell = program.sumsByCell(rows.cellCount());
    labels =
        new char[Arrays.stream(sumsOfCell).mapToInt(s -> s.length).max().orElse(0)][rows.size()];
    clusters = new Clusters[sums.size()];
    census = merge(Slices.map(rows.size(), workers, (from, to) -> bin(centre, from, to)));
    for (int m = 0; m < clusters.length; m++) {
      int size = Arrays.stream(census.counts[m]).sum();
      clusters[m] =
          new Clusters(
              census.counts[m], (int) Math.max(share * size, ROWS_PER_FEATURE * columns.width()));
    }
  }

  /** Labels each row by its distance from each kink, in units of its leverage. */
  private Census bin(double[] u, int from, int to) {
    int[][] counts = new int[sums.size()][2 * Clusters.BINS];
    Scorer scorer = new Scorer(u);
    for (int i = from; i < to; i++) {
      double score = scorer.score(i);
      float inverse = 1 / level.leverage[i];
      int[] own = sumsOfCell[rows.cell(i)];
      for (int slot = 0; slot < own.length; slot++) {
        double h = scorer.hinge(own[slot], score);
        int label = 2 * Clusters.bin(Math.abs((float) h) * inverse) + side(h);
        labels[slot][i] = (char) label;
        counts[own[slot]][label]++;
      }
    }
    return new Census(counts, new double[sums.size()][0]);
  }

  /** Moves each row to its next cluster, and returns the points of each sum. */
  List<PointList> gather() {
    List<Means[]> parts = Slices.map(rows.size(), workers, this::gather);
    List<PointList> points = new ArrayList<>();
    for (int m = 0; m < sums.size(); m++) {
      Means all = parts.get(0)[m];
      for (Means[] part : parts.subList(1, parts.size())) {
        all.absorb(part[m]);
      }
      int cell = sums.get(m).cell();
      points.add(
          cell == Program.NONE ? new PointList() : all.toPoints(columns, rows.cellWeight(cell)));
    }
    return points;
  }

  private Means[] gather(int from, int to) {
    Means[] means = new Means[sums.size()];
    Arrays.setAll(means, m -> new Means(clusters[m].count(), columns.origin()));
    char[][] next = Arrays.stream(clusters).map(Clusters::next).toArray(char[][]::new);
    double[] row = new double[rows.featureCount() + 1];
    for (int i = from; i < to; i++) {
      double weight = rows.weight(i);
      int[] own = sumsOfCell[rows.cell(i)];
      for (int slot = 0; slot < own.length; slot++) {
        int cluster = next[own[slot]][labels[slot][i]];
        labels[slot][i] = (char) (2 * cluster);
        if (cluster == Clusters.UNFOLDED) {
          columns.centre(rows, i, row);
          means[own[slot]].unfolded.add(
              columns.toPoint(row), weight / rows.cellWeight(rows.cell(i)));
        } else {
          means[own[slot]].add(cluster, rows.x(), i * rows.featureCount(), weight);
        }
      }
    }
    return means;
  }

  /** Returns by how much the gathered points understate each sum at u. */
  double[] shortfalls(double[] u) {
    census = merge(Slices.map(rows.size(), workers, (from, to) -> check(u, from, to)));
    return IntStream.range(0, sums.size())
        .mapToDouble(m -> Clusters.shortfall(census.masses[m]))
        .toArray();
  }

  private Census check(double[] u, int from, int to) {
    int[][] counts = new int[sums.size()][];
    double[][] masses = new double[sums.size()][];
    Arrays.setAll(counts, m -> new int[2 * clusters[m].count()]);
    Arrays.setAll(masses, m -> new double[counts[m].length]);
    Scorer scorer = new Scorer(u);
    for (int i = from; i < to; i++) {
      double score = scorer.score(i);
      double weight = rows.weight(i);
      int[] own = sumsOfCell[rows.cell(i)];
      for (int slot = 0; slot < own.length; slot++) {
        double h = scorer.hinge(own[slot], score);
        int label = (labels[slot][i] & ~1) + side(h);
        labels[slot][i] = (char) label;
        counts[own[slot]][label]++;
        masses[own[slot]][label] += weight * Math.abs(h);
      }
    }
    return new Census(counts, masses);
  }

  /** Parts the clusters that lay across their kinks at the last point checked. */
  void refine(boolean mayWiden) {
    for (int m = 0; m < clusters.length; m++) {
      clusters[m].refine(census.counts[m], census.masses[m], mayWiden);
    }
  }

  /** Adds up the ranges' censuses, with masses as shares of their cells. */
  private Census merge(List<Census> parts) {
    Census all = parts.get(0);
    for (int m = 0; m < sums.size(); m++) {
      for (Census part : parts.subList(1, parts.size())) {
        for (int label = 0; label < all.counts[m].length; label++) {
          all.counts[m][label] += part.counts[m][label];
        }
        for (int label = 0; label < all.masses[m].length; label++) {
          all.masses[m][label] += part.masses[m][label];
        }
      }
      for (int label = 2; label < all.masses[m].length; label++) {
        all.masses[m][label] /= rows.cellWeight(sums.get(m).cell());
      }
    }
    return all;
  }

  /** Returns 1 for a positive hinge, without a branch. */
  private static int side(double h) {
    return (int) (~Double.doubleToRawLongBits(h) >>> 63);
  }

  /** The rows' scores and hinges at one point u. */
  private final class Scorer {
    private final double[] origin = columns.origin();
    private final double[] weights;
    private final double intercept;
    private final double[] signs = sums.stream().mapToDouble(Sum::sign).toArray();
    private final double[] thresholds;

    Scorer(double[] u) {
      Hyperplane plane = columns.toCentred(u);
      weights = plane.weights();
      intercept = plane.intercept();
      thresholds = sums.stream().mapToDouble(sum -> sum.threshold().at(u)).toArray();
    }

    double score(int row) {
      double[] x = rows.x();
      int offset = row * weights.length;
      double score = intercept;
      for (int j = 0; j < weights.length; j++) {
        score += weights[j] * (x[offset + j] - origin[j]);
      }
      return score;
    }

    double hinge(int sum, double score) {
      return signs[sum] * score + thresholds[sum];
    }
  }
}
