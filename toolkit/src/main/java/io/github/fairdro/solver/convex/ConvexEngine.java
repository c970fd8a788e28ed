package io.github.fairdro.solver.convex;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Criterion;
import io.github.fairdro.problem.internal.Loss;
import io.github.fairdro.problem.internal.Problem;
import io.github.fairdro.solver.Candidate;
import io.github.fairdro.solver.Controls;
import io.github.fairdro.solver.Workers;
import io.github.fairdro.solver.algebra.ColumnProfile;
import io.github.fairdro.solver.algebra.RowMatrix;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/** Solves the hinge models HC, HFC and HDRFC (sections 4 and 5 of the paper). */
public final class ConvexEngine {
  private ConvexEngine() {}

  /**
   * Returns a classifier that meets the constraint, and a proven lower bound on the optimum. They
   * agree to about 1e-9 unless the fit is stopped early.
   *
   * @throws IllegalArgumentException if the problem is past the engine's size limits
   */
  public static Candidate solve(Problem problem, Rows rows, Controls controls) {
    return path(List.of(problem), rows, controls).get(0);
  }

  /**
   * Solves problems that differ in their radius, each from the answers at the radii below it. The
   * results are in the order of the problems, and the time limit is for all of them together.
   */
  public static List<Candidate> path(List<Problem> problems, Rows rows, Controls controls) {
    problems.forEach(problem -> Limits.check(problem, rows));
    Workers workers = new Workers(controls.threads());
    ColumnProfile profile = new ColumnProfile(rows, workers);
    Level whole = Level.of(rows, profile, workers);
    Reporter reporter = new Reporter(controls, problems.size());
    Trail trail = new Trail();
    Candidate[] candidates = new Candidate[problems.size()];
    IntStream.range(0, candidates.length)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> problems.get(k).ambiguity().radius()))
        .forEachOrdered(
            k ->
                candidates[k] =
                    trail.solve(new Fit(problems.get(k), whole, profile, controls, reporter)));
    return List.of(candidates);
  }

  /**
   * Prepares one bare Gram product over all the rows, with the engine's own kernel, on one thread.
   * Benchmarks time it as the least that an iteration over all rows could cost.
   *
   * @return a task that computes the product and returns its trace
   */
  public static DoubleSupplier gramPass(Rows rows) {
    Workers workers = new Workers(1);
    Problem any = new Problem(new Loss.Hinge(2), Criterion.EQUAL_OPPORTUNITY, Ambiguity.DEFAULT);
    Columns columns = new Columns(new ColumnProfile(rows, workers), rows, any);
    List<PointList> batches =
        Arrays.stream(columns.pointsByCell(rows)).flatMap(cell -> cell.batches().stream()).toList();
    List<RowMatrix> points =
        batches.stream().map(batch -> batch.toMatrix(columns.width())).toList();
    List<double[]> weights = batches.stream().map(PointList::weights).toList();
    return () -> {
      double[][] gram = new double[columns.width()][columns.width()];
      for (int k = 0; k < points.size(); k++) {
        points.get(k).addGram(weights.get(k), gram);
      }
      return IntStream.range(0, gram.length).mapToDouble(j -> gram[j][j]).sum();
    };
  }
}
