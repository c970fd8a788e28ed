package io.github.fairdro.solver.convex;

import io.github.fairdro.data.internal.CentredRows;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.solver.Slices;
import io.github.fairdro.solver.Workers;
import io.github.fairdro.solver.convex.HingeProgram.HingeSum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Replaces the rows that lie far from a hinge's kink by a few means, after Portnoy and Koenker. By
 * Jensen's inequality that relaxes the program, whatever the clusters are, so its bounds stay
 * valid; and it changes nothing at a point where no cluster lies across its kink.
 */
final class Aggregation {
  /** For each sum and half of a cluster: its number of rows, and Σ weight · |argument|. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record HalfTotals(int[][] counts, double[][] masses) {}

  /** However few its rows, a sum keeps this many of them single for each feature. */
  private static final int ROWS_PER_FEATURE = 2;

  private final LeverageSample sample;
  private final Rows rows;
  private final Workers workers;
  private final int[][] sumsOfCell;

  /** The half of a cluster that each row is in, in the first, second, … sum of its cell. */
  private final char[][] halves;

  private final Clusters[] clusters;
  private WorkingCoordinates coordinates;
  private List<HingeSum> sums;
  private HalfTotals totals;

  /** Leaves single the given share of each sum's rows: those nearest its kink at a centre u. */
  Aggregation(
      LeverageSample sample,
      WorkingCoordinates coordinates,
      HingeProgram program,
      double[] centre,
      double share,
      Workers workers) {
    this.sample = sample;
    this.rows = sample.rows;
    this.coordinates = coordinates;
    this.sums = program.sums();
    this.workers = workers;
    sumsOfCell = program.sumsByCell(rows.cellCount());
    halves =
        new char[Arrays.stream(sumsOfCell).mapToInt(s -> s.length).max().orElse(0)][rows.size()];
    clusters = new Clusters[sums.size()];
    totals = merge(Slices.map(rows.size(), workers, (from, to) -> bin(centre, from, to)));
    for (int m = 0; m < clusters.length; m++) {
      int size = Arrays.stream(totals.counts[m]).sum();
      clusters[m] =
          new Clusters(
              totals.counts[m],
              (int) Math.max(share * size, ROWS_PER_FEATURE * coordinates.width()));
    }
  }

  /**
   * Goes on to the same model at another radius, with the clusters as they were last checked.
   * Returns false, and changes nothing, if the sums of that program are over other cells.
   */
  boolean moveTo(WorkingCoordinates nextCoordinates, HingeProgram next) {
    if (!Arrays.deepEquals(sumsOfCell, next.sumsByCell(rows.cellCount()))) {
      return false;
    }
    coordinates = nextCoordinates;
    sums = next.sums();
    refine(false);
    return true;
  }

  /** Puts each row in a bin by its distance from each kink, in units of its leverage. */
  private HalfTotals bin(double[] u, int from, int to) {
    int[][] counts = new int[sums.size()][2 * Clusters.BINS];
    HingeArguments arguments = new HingeArguments(rows, coordinates, sums, u);
    double[] scores = arguments.scores(from, to);
    for (int i = from; i < to; i++) {
      double score = scores[i - from];
      float inverse = 1 / sample.leverage[i];
      int[] own = sumsOfCell[rows.cell(i)];
      for (int slot = 0; slot < own.length; slot++) {
        double h = arguments.of(own[slot], score);
        int half = 2 * Clusters.bin(Math.abs((float) h) * inverse) + side(h);
        halves[slot][i] = (char) half;
        counts[own[slot]][half]++;
      }
    }
    return new HalfTotals(counts, new double[sums.size()][0]);
  }

  /** Moves each row to its next cluster, and returns the points of each sum. */
  List<WeightedPoints> points() {
    List<ClusterMeans[]> parts = Slices.map(rows.size(), workers, this::gather);
    List<WeightedPoints> points = new ArrayList<>();
    for (int m = 0; m < sums.size(); m++) {
      ClusterMeans all = parts.get(0)[m];
      for (ClusterMeans[] part : parts.subList(1, parts.size())) {
        all.absorb(part[m]);
      }
      int cell = sums.get(m).cell();
      points.add(
          cell == HingeProgram.NONE
              ? new WeightedPoints()
              : all.toPoints(coordinates, rows.cellWeight(cell)));
    }
    return points;
  }

  private ClusterMeans[] gather(int from, int to) {
    ClusterMeans[] means = new ClusterMeans[sums.size()];
    Arrays.setAll(means, m -> new ClusterMeans(clusters[m].count(), coordinates.origin()));
    CentredRows centred = new CentredRows(rows, coordinates.origin());
    char[][] next = Arrays.stream(clusters).map(Clusters::next).toArray(char[][]::new);
    for (int i = from; i < to; i++) {
      double weight = rows.weight(i);
      int[] own = sumsOfCell[rows.cell(i)];
      for (int slot = 0; slot < own.length; slot++) {
        int cluster = next[own[slot]][halves[slot][i]];
        halves[slot][i] = (char) (2 * cluster);
        if (cluster == Clusters.SINGLE) {
          means[own[slot]].singles.add(
              coordinates.toPoint(centred, i), weight / rows.cellWeight(rows.cell(i)));
        } else {
          means[own[slot]].add(cluster, centred, i, weight);
        }
      }
    }
    return means;
  }

  /** Returns by how much the gathered points understate each sum at u. */
  double[] shortfalls(double[] u) {
    totals = merge(Slices.map(rows.size(), workers, (from, to) -> check(u, from, to)));
    return IntStream.range(0, sums.size())
        .mapToDouble(m -> Clusters.shortfall(totals.masses[m]))
        .toArray();
  }

  private HalfTotals check(double[] u, int from, int to) {
    int[][] counts = new int[sums.size()][];
    double[][] masses = new double[sums.size()][];
    Arrays.setAll(counts, m -> new int[2 * clusters[m].count()]);
    Arrays.setAll(masses, m -> new double[counts[m].length]);
    HingeArguments arguments = new HingeArguments(rows, coordinates, sums, u);
    double[] scores = arguments.scores(from, to);
    for (int i = from; i < to; i++) {
      double score = scores[i - from];
      double weight = rows.weight(i);
      int[] own = sumsOfCell[rows.cell(i)];
      for (int slot = 0; slot < own.length; slot++) {
        double h = arguments.of(own[slot], score);
        int half = (halves[slot][i] & ~1) + side(h);
        halves[slot][i] = (char) half;
        counts[own[slot]][half]++;
        masses[own[slot]][half] += weight * Math.abs(h);
      }
    }
    return new HalfTotals(counts, masses);
  }

  /** Splits the clusters that lay across their kinks at the last point checked. */
  void refine(boolean mayWiden) {
    for (int m = 0; m < clusters.length; m++) {
      clusters[m].refine(totals.counts[m], totals.masses[m], mayWiden);
    }
  }

  /** Adds up the ranges' totals, with masses as shares of their cells. */
  private HalfTotals merge(List<HalfTotals> parts) {
    HalfTotals all = parts.get(0);
    for (int m = 0; m < sums.size(); m++) {
      for (HalfTotals part : parts.subList(1, parts.size())) {
        for (int half = 0; half < all.counts[m].length; half++) {
          all.counts[m][half] += part.counts[m][half];
        }
        for (int half = 0; half < all.masses[m].length; half++) {
          all.masses[m][half] += part.masses[m][half];
        }
      }
      for (int half = 2; half < all.masses[m].length; half++) {
        all.masses[m][half] /= rows.cellWeight(sums.get(m).cell());
      }
    }
    return all;
  }

  /** Returns 1 for a positive hinge, without a branch. */
  private static int side(double h) {
    return (int) (~Double.doubleToRawLongBits(h) >>> 63);
  }
}
