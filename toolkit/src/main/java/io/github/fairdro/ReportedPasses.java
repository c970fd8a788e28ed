package io.github.fairdro;

import io.github.fairdro.data.internal.blocks.ColumnBlock;
import io.github.fairdro.data.internal.blocks.Partitions;
import io.github.fairdro.data.internal.blocks.Partitions.Merge;
import io.github.fairdro.data.internal.blocks.Partitions.Step;
import io.github.fairdro.problem.Progress;
import io.github.fairdro.problem.Solution;
import io.github.fairdro.solver.Controls;
import java.util.Iterator;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;

/** Tells a listener of each pass as it begins, and begins none once the thread is interrupted. */
final class ReportedPasses implements Partitions {
  /**
   * How many passes a fit takes is not known beforehand. Each counts for this share of the rest.
   */
  private static final double SHARE = 0.15;

  private final Partitions rows;
  private final Controls clock;
  private double left = 1;

  ReportedPasses(Partitions rows, Consumer<Progress> listener) {
    this.rows = rows;
    clock = Controls.start(Controls.DEFAULT_SEED, 1, null, 1, listener);
  }

  @Override
  public <R> Optional<R> reduce(String phase, Step<ColumnBlock, R> step, Merge<R> merge) {
    begin(phase);
    return rows.reduce(phase, step, merge);
  }

  @Override
  public <R> Optional<R> exchange(
      String phase,
      Step<ColumnBlock, long[]> keys,
      int buckets,
      Step<Iterator<long[]>, R> step,
      Merge<R> merge) {
    begin(phase);
    return rows.exchange(phase, keys, buckets, step, merge);
  }

  private void begin(String phase) {
    clock.report(phase, Double.NaN, Double.NaN, 1 - left);
    left *= 1 - SHARE;
    if (clock.mustStop()) {
      throw new CancellationException(
          "The fit was interrupted before its classifier was certified.");
    }
  }

  void finish(Solution solution) {
    clock.report("Done", solution.objective(), solution.bound(), 1);
  }
}
