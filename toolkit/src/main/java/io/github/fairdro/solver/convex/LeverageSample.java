package io.github.fairdro.solver.convex;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.solver.Slices;
import io.github.fairdro.solver.Workers;
import io.github.fairdro.solver.algebra.ColumnProfile;
import io.github.fairdro.solver.convex.HingeProgram.HingeSum;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * All the rows, or a sample of them, with each row's leverage: how far its score tends to move when
 * the classifier does. Outliers and the rows of rare categories have much of it.
 */
final class LeverageSample {
  /** A cell is sampled as if it had at least this share of an equal part of the rows. */
  private static final double SMALL_CELL = 0.25;

  final Rows rows;

  /** The number of rows that have weight, by cell. */
  final int[] counts;

  final float[] leverage;

  /** Σ ω · leverage, by cell. */
  private final double[] importance;

  private LeverageSample(Rows rows, float[] leverage) {
    this.rows = rows;
    this.leverage = leverage;
    counts = new int[rows.cellCount()];
    importance = new double[rows.cellCount()];
  }

  static LeverageSample of(Rows rows, ColumnProfile profile, Workers workers) {
    LeverageSample all = new LeverageSample(rows, new float[rows.size()]);
    List<LeverageSample> parts =
        Slices.map(
            rows.size(),
            workers,
            (from, to) -> {
              profile.leverage(rows, from, to, all.leverage);
              return new LeverageSample(rows, all.leverage).counted(from, to);
            });
    for (LeverageSample part : parts) {
      for (int cell = 0; cell < rows.cellCount(); cell++) {
        all.counts[cell] += part.counts[cell];
        all.importance[cell] += part.importance[cell];
      }
    }
    return all;
  }

  private LeverageSample counted(int from, int to) {
    for (int i = from; i < to; i++) {
      counts[rows.cell(i)] += rows.weight(i) > 0 ? 1 : 0;
      importance[rows.cell(i)] += rows.weight(i) * leverage[i];
    }
    return this;
  }

  /**
   * Returns about a share of the rows, drawn in proportion to weight times leverage and weighted to
   * stand for all. The draw is a fixed function of the row's number.
   */
  LeverageSample sample(double share, Workers workers) {
    double[] rates = new double[counts.length];
    double least = Math.max(20, SMALL_CELL * share * rows.size() / counts.length);
    Arrays.setAll(rates, cell -> Math.max(least, share * counts[cell]) / importance[cell]);
    int[] drawn =
        Slices.map(rows.size(), workers, (from, to) -> draw(rates, from, to)).stream()
            .flatMapToInt(Arrays::stream)
            .toArray();
    double[] weights = new double[drawn.length];
    float[] leverages = new float[drawn.length];
    for (int k = 0; k < drawn.length; k++) {
      int row = drawn[k];
      weights[k] = rows.weight(row) / Math.min(1, chance(rates, row));
      leverages[k] = leverage[row];
    }
    return new LeverageSample(rows.select(drawn, weights), leverages).counted(0, drawn.length);
  }

  private int[] draw(double[] rates, int from, int to) {
    IntStream.Builder drawn = IntStream.builder();
    for (int row = from; row < to; row++) {
      if (uniform(row + ((long) rows.size() << 32)) < chance(rates, row)) {
        drawn.add(row);
      }
    }
    return drawn.build().toArray();
  }

  private double chance(double[] rates, int row) {
    return rates[rows.cell(row)] * rows.weight(row) * leverage[row];
  }

  /** Scrambles a number into [0, 1), as SplitMix64 does. */
  private static double uniform(long key) {
    long bits = key * 0x9e3779b97f4a7c15L;
    bits = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
    bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
    return (bits >>> 11) * 0x1p-53;
  }

  /** Returns the number of hinges that a program has on these rows. */
  long hinges(HingeProgram program) {
    long hinges = 0;
    for (HingeSum sum : program.sums()) {
      hinges += sum.cell() == HingeProgram.NONE ? 0 : counts[sum.cell()];
    }
    return hinges;
  }
}
