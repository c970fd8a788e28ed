package io.github.fairdro.solver.convex;

import io.github.fairdro.solver.Slices;
import io.github.fairdro.solver.Workers;
import io.github.fairdro.solver.algebra.Vectors;
import io.github.fairdro.solver.convex.Program.Sum;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * All the hinges of a program, in batches, dealt into lanes that threads take. The deal depends on
 * the hinges alone, and results are added in a fixed order, so threads change no bit of the answer.
 */
final class Hinges {
  /** The barrier weight of the hinges of an L1 norm, together. */
  private static final double NORM_BARRIER = 0.1;

  /** Batches that one thread works through, with what they add up to. */
  static final class Lane {
    final List<HingeBatch> batches = new ArrayList<>();
    final double[][] gram;
    Stride stride = new Stride();
    private long work;

    private Lane(int width) {
      gram = Vectors.lowerTriangle(width);
    }
  }

  private final List<HingeBatch> batches = new ArrayList<>();
  private final List<Lane> lanes = new ArrayList<>();
  private final Workers workers;
  private int count;

  /** Takes the points of each of the program's sums over rows, in the order of the sums. */
  Hinges(Program program, List<PointList> points, Workers workers) {
    this.workers = workers;
    double[] prices = program.inequalities().stream().mapToDouble(row -> row.price()).toArray();
    for (int m = 0; m < program.sums().size(); m++) {
      Sum sum = program.sums().get(m);
      double barrier = Program.priceOf(sum, prices);
      if (sum.cell() == Program.NONE) {
        add(sum, penalised(program), NORM_BARRIER, program.width());
      } else {
        add(sum, points.get(m), barrier, program.width());
        count += points.get(m).size();
      }
    }
    deal(program.width());
  }

  private static PointList penalised(Program program) {
    PointList points = new PointList();
    for (Linear entry : program.penalised()) {
      double[] point = new double[program.width()];
      entry.addTo(point, 1);
      points.add(point, 1.0 / program.penalised().size());
    }
    return points;
  }

  /** Every point has an equal part of the barrier weight, so that a heavy mean is not blurred. */
  private void add(Sum sum, PointList list, double barrier, int width) {
    for (PointList batch : list.batches()) {
      batches.add(
          new HingeBatch(
              sum, batch.toMatrix(width), batch.weights(), barrier / list.size(), width));
    }
  }

  private void deal(int width) {
    long work = batches.stream().mapToLong(HingeBatch::work).sum();
    int laneCount = Slices.gramParts(work, width);
    for (int k = 0; k < laneCount; k++) {
      lanes.add(new Lane(width));
    }
    for (HingeBatch batch : batches) {
      Lane lightest = lanes.get(0);
      for (Lane lane : lanes) {
        lightest = lane.work < lightest.work ? lane : lightest;
      }
      lightest.batches.add(batch);
      lightest.work += batch.work();
    }
  }

  /** Returns the number of hinges over rows. */
  int count() {
    return count;
  }

  List<HingeBatch> batches() {
    return batches;
  }

  List<Lane> lanes() {
    return lanes;
  }

  void forEachLane(Consumer<Lane> action) {
    workers.run(lanes.size(), k -> action.accept(lanes.get(k)));
  }

  void forEachBatch(Consumer<HingeBatch> action) {
    forEachLane(lane -> lane.batches.forEach(action));
  }
}
