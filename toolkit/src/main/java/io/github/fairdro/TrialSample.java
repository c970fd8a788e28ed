package io.github.fairdro;

import io.github.fairdro.data.FairData;
import io.github.fairdro.data.internal.Rows;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The rows for the trial fits of a {@link Diagnosis}: all the training rows if they are few, and
 * otherwise two disjoint samples, so that a trial's accuracy is not that of a small overfitted one.
 *
 * @param fitted the rows that a trial is trained on
 * @param measured the rows that its accuracy is taken on
 */
record TrialSample(FairData fitted, FairData measured) {
  private static final int MOST_ROWS = 4000;

  /** Bounds rows × features², the work of one Newton step, to a few hundredths of a second. */
  private static final double MOST_WORK = 5e7;

  /** With fewer rows for each feature, any sample can be separated, whatever the rest holds. */
  private static final int FEWEST_ROWS_PER_FEATURE = 2;

  private static final long SEED = 1;

  /** Returns the rows, or nothing if there are too many features for quick fits. */
  static Optional<TrialSample> of(FairData data) {
    double features = data.featureCount();
    int size = (int) Math.min(MOST_ROWS, MOST_WORK / (features * features));
    if (size < Math.min(data.size(), FEWEST_ROWS_PER_FEATURE * features)) {
      return Optional.empty();
    }
    return Optional.of(data.size() <= 2 * size ? new TrialSample(data, data) : draw(data, size));
  }

  /** Returns whether these are all the training rows. */
  boolean isWhole() {
    return fitted == measured;
  }

  /**
   * Draws about so many rows twice. A constraint on a handful of rows would force any fit to be
   * constant, so the fitted rows take more of the small cells, at a lower weight.
   */
  private static TrialSample draw(FairData data, int size) {
    Rows rows = data.rows();
    int[] counts = new int[rows.cellCount()];
    for (int row = 0; row < rows.size(); row++) {
      counts[rows.cell(row)] += rows.weight(row) > 0 ? 1 : 0;
    }
    double share = Math.min(0.5, (double) size / Arrays.stream(counts).sum());
    double fewestPerCell = size / (2.0 * counts.length);
    double[] chance = new double[counts.length];
    Arrays.setAll(chance, cell -> Math.min(1, Math.max(share, fewestPerCell / counts[cell])));
    IntStream.Builder fitted = IntStream.builder();
    IntStream.Builder measured = IntStream.builder();
    boolean[] seen = new boolean[counts.length];
    SplittableRandom random = new SplittableRandom(SEED);
    for (int row = 0; row < rows.size(); row++) {
      int cell = rows.cell(row);
      double uniform = random.nextDouble();
      if (rows.weight(row) == 0) {
        continue;
      }
      if (!seen[cell] || uniform < chance[cell]) {
        fitted.add(row);
      }
      // Each cell's first row is in both, so that neither lacks a cell.
      if (!seen[cell] || uniform >= Math.max(1 - share, chance[cell])) {
        measured.add(row);
      }
      seen[cell] = true;
    }
    return new TrialSample(
        copy(data, fitted, row -> rows.weight(row) * (share / chance[rows.cell(row)])),
        copy(data, measured, rows::weight));
  }

  private static FairData copy(
      FairData data, IntStream.Builder chosen, IntToDoubleFunction weight) {
    int[] indices = chosen.build().toArray();
    double[] weights = Arrays.stream(indices).mapToDouble(weight).toArray();
    return data.withRows(data.rows().select(indices, weights));
  }
}
