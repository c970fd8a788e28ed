package io.github.fairdro.solver.convex;

import io.github.fairdro.solver.Slices;
import io.github.fairdro.solver.Stopped;
import io.github.fairdro.solver.Workers;
import io.github.fairdro.solver.algebra.RowMatrix;
import io.github.fairdro.solver.algebra.SparseVector;
import io.github.fairdro.solver.algebra.Vectors;
import io.github.fairdro.solver.convex.HingeProgram.HingeSum;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * All the hinges of a program, in batches, dealt into groups that threads take. The deal depends on
 * the hinges alone, and results are added in a fixed order, so threads change no bit of the answer.
 */
final class Hinges {
  /** The barrier weight of the hinges of an L1 norm, together. */
  private static final double NORM_BARRIER = 0.1;

  /** With no more weights than this, a dense matrix is factored in no time. */
  private static final int LEAST_WIDE = 50;

  /** Fewer hinges are laid out in about the time that it takes to wake a thread. */
  private static final int HINGES_WORTH_THREADS = 4_000;

  /** Batches that one thread works through, with what they add up to. */
  static final class BatchGroup {
    final List<HingeBatch> batches = new ArrayList<>();
    final double[][] gram;
    StepLimits limits = new StepLimits();
    private long work;

    private BatchGroup(int width) {
      gram = Vectors.lowerTriangle(width);
    }
  }

  /** What one batch is made from. */
  private record Part(HingeSum sum, WeightedPoints points, double barrier) {
    HingeBatch toBatch(HingeProgram program) {
      return sum.cell() == HingeProgram.NONE
          ? normBatch(program, sum)
          : new HingeBatch(sum, points.toMatrix(program.width()), points.weights(), barrier);
    }
  }

  private final List<HingeBatch> batches;
  private final List<BatchGroup> groups = new ArrayList<>();

  /** Throws {@link Stopped} if the present step must be abandoned. */
  final Runnable checkpoint;

  private final Workers workers;
  private final boolean lowRank;
  private int count;

  /** Takes the points of each of the program's sums over rows, in the order of the sums. */
  Hinges(HingeProgram program, List<WeightedPoints> points, Workers workers) {
    this.workers = workers;
    checkpoint = workers::checkpoint;
    double[] prices = program.prices();
    List<Part> parts = new ArrayList<>();
    for (int m = 0; m < program.sums().size(); m++) {
      HingeSum sum = program.sums().get(m);
      if (sum.cell() == HingeProgram.NONE) {
        parts.add(new Part(sum, points.get(m), 0));
      }
      // Every point has an equal part of the barrier weight, so that a heavy mean is not blurred.
      double barrier = sum.price(prices) / points.get(m).size();
      for (WeightedPoints batch : points.get(m).batches()) {
        parts.add(new Part(sum, batch, barrier));
        count += batch.size();
      }
    }
    HingeBatch[] built = new HingeBatch[parts.size()];
    (count < HINGES_WORTH_THREADS ? new Workers(1, checkpoint) : workers)
        .run(built.length, k -> built[k] = parts.get(k).toBatch(program));
    batches = List.of(built);
    int rank = count + program.firstWeight();
    for (SparseVector function : program.penalised()) {
      rank += function.indices().length > 1 ? 2 : 0;
    }
    lowRank = program.width() > Math.max(LEAST_WIDE, rank);
    deal(lowRank ? 0 : program.width());
  }

  /** Returns one batch with the positive part of each penalised function. */
  private static HingeBatch normBatch(HingeProgram program, HingeSum sum) {
    List<SparseVector> rows = program.penalised();
    RowMatrix points = RowMatrix.ofRows(rows, program.width());
    double share = 1.0 / rows.size();
    return new HingeBatch(sum, points, Vectors.filled(rows.size(), share), share * NORM_BARRIER);
  }

  private void deal(int width) {
    long work = 0;
    for (HingeBatch batch : batches) {
      work += batch.work();
    }
    int groupCount = Slices.gramParts(work, width);
    for (int k = 0; k < groupCount; k++) {
      groups.add(new BatchGroup(width));
    }
    for (HingeBatch batch : batches) {
      BatchGroup lightest = groups.get(0);
      for (BatchGroup group : groups) {
        lightest = group.work < lightest.work ? group : lightest;
      }
      lightest.batches.add(batch);
      lightest.work += batch.work();
    }
  }

  /** Returns the number of hinges over rows. */
  int count() {
    return count;
  }

  /** Returns whether the Newton matrix is diagonal but for fewer outer products than weights. */
  boolean isLowRank() {
    return lowRank;
  }

  List<HingeBatch> batches() {
    return batches;
  }

  List<BatchGroup> groups() {
    return groups;
  }

  void forEachGroup(Consumer<BatchGroup> action) {
    workers.run(groups.size(), k -> action.accept(groups.get(k)));
  }

  void forEachBatch(Consumer<HingeBatch> action) {
    forEachGroup(
        group -> {
          for (HingeBatch batch : group.batches) {
            checkpoint.run();
            action.accept(batch);
          }
        });
  }
}
