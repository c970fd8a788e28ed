package io.github.fairdro.solver.convex;

import static io.github.fairdro.solver.convex.HingeProgram.NONE;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.solver.Candidate;
import io.github.fairdro.solver.Controls;
import io.github.fairdro.solver.GracePeriod;
import io.github.fairdro.solver.Hyperplane;
import io.github.fairdro.solver.Stopped;
import io.github.fairdro.solver.Workers;
import io.github.fairdro.solver.algebra.ColumnProfile;
import io.github.fairdro.solver.algebra.SparseVector;
import io.github.fairdro.solver.convex.AggregatingSolver.Goal;
import io.github.fairdro.solver.convex.HingeProgram.HingeSum;
import io.github.fairdro.solver.convex.HingeProgram.Threshold;
import io.github.fairdro.solver.convex.ProgramBuilder.Terms;
import java.util.List;
import java.util.stream.IntStream;

/** The baselines' two programs over the margins y·s, solved by the hinge models' method. */
public final class MarginPrograms {
  /** The relative duality gap aimed at. An SVM's weights have half as many correct digits. */
  private static final double TOLERANCE = 1e-13;

  private final Rows rows;
  private final Controls controls = Controls.start(1);
  private final Workers workers = new Workers(1, new GracePeriod(controls));
  private final ColumnProfile profile;
  private final WorkingCoordinates coordinates;

  /**
   * Prepares to solve on the calling thread. Its interrupt ends a solve with the best point so far,
   * or with {@link Stopped} if there is none yet.
   */
  public MarginPrograms(Rows rows, ColumnProfile profile) {
    this.rows = rows;
    this.profile = profile;
    int[] varying = IntStream.range(0, rows.featureCount()).filter(profile::varies).toArray();
    coordinates = new WorkingCoordinates(profile, varying, 0, new double[rows.featureCount()]);
  }

  /**
   * Minimises ½‖w‖² + C Σ (1 − y·s)₊, with w orthogonal to some orthonormal vectors.
   *
   * @param knownObjective that of some feasible classifier
   */
  public Candidate svm(double c, List<double[]> normals, double knownObjective) {
    ProgramBuilder builder = new ProgramBuilder(coordinates);
    addHinges(builder, new Threshold(1, builder.sensitivity(), 0), c);
    builder.addRidge(normals);
    AggregatingSolver solver =
        new AggregatingSolver(
            builder.build(0, false),
            coordinates,
            LeverageSample.of(rows, profile, workers),
            new Goal(TOLERANCE, knownObjective, (phase, done) -> {}),
            controls,
            workers);
    Hyperplane found = coordinates.toRaw(solver.solve().orElseThrow(Stopped::new).u());
    return new Candidate(
        found.weights(), found.intercept(), solver.bound().value(), solver.passes());
  }

  /**
   * Minimises CVaRₜ(−y·s) = min over τ of −τ + mean((τ − y·s)₊) / t, under mean(y·s) ≤ 1.
   *
   * @param meanRow the mean of y·(x − median, 1)
   */
  public Hyperplane leastCvar(double level, double[] meanRow) {
    ProgramBuilder builder = new ProgramBuilder(coordinates);
    int tau = builder.variable(0);
    builder.objective().plus(-1, tau);
    addHinges(builder, new Threshold(0, tau, 1), 1 / (level * rows.totalWeight()));
    double[] mean = coordinates.toDirection(meanRow);
    mean[mean.length - 1] = meanRow[meanRow.length - 1];
    builder.atMost(builder.plusWeights(new Terms(), 1, SparseVector.of(mean)), 1, 1);
    HingeProgram program = builder.build(0, false);
    Hinges hinges = new Hinges(program, coordinates.pointsOfSums(rows, program, workers), workers);
    InteriorPoint method =
        new InteriorPoint(
            program, hinges, StartingPoint.cold(program, 1), gap -> controls.mustStop());
    method.approach(TOLERANCE);
    return coordinates.toRaw(method.solution().u());
  }

  /** Adds cost · Σ (threshold − y·s)₊ to the objective. */
  private void addHinges(ProgramBuilder builder, Threshold threshold, double cost) {
    for (int cell = 0; cell < rows.cellCount(); cell++) {
      if (rows.cellWeight(cell) > 0) {
        int sign = -Rows.labelOfCell(cell);
        builder.add(new HingeSum(cell, sign, threshold, cost * rows.cellWeight(cell), NONE, 0));
      }
    }
  }
}
