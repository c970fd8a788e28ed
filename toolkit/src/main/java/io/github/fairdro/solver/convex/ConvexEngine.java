package io.github.fairdro.solver.convex;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.internal.Problem;
import io.github.fairdro.solver.Candidate;
import io.github.fairdro.solver.Controls;
import io.github.fairdro.solver.Workers;
import java.util.ArrayList;
import java.util.List;

/** Solves the hinge models: HC, HFC and HDRFC, with or without flips. */
public final class ConvexEngine {
  private ConvexEngine() {}

  /** Returns a classifier that meets the constraint, and a proven lower bound on the optimum. */
  public static Candidate solve(Problem problem, Rows rows, Controls controls) {
    Workers workers = new Workers(controls.threads());
    Columns columns = new Columns(new ColumnProfile(rows, workers), rows, problem.ambiguity());
    Program program = Formulation.of(problem, rows, columns);
    PointList[] byCell = new PointList[rows.cellCount()];
    java.util.Arrays.setAll(byCell, cell -> new PointList());
    for (int i = 0; i < rows.size(); i++) {
      if (rows.weight(i) > 0) {
        double[] point = new double[columns.width()];
        columns.read(rows.x(), i * rows.featureCount(), point);
        byCell[rows.cell(i)].add(point, rows.weight(i) / rows.cellWeight(rows.cell(i)));
      }
    }
    List<PointList> points = new ArrayList<>();
    program.sums().forEach(sum -> points.add(byCell[Math.max(0, sum.cell())]));
    InteriorPoint method =
        new InteriorPoint(program, new Hinges(program, points, columns.sparse(), workers));
    method.prove(2e-9, controls::mustStop);
    Incumbent incumbent = new Incumbent(problem, rows);
    incumbent.offer(columns.toRaw(method.solution()));
    incumbent.offer(method.bound());
    controls.report("interior point", incumbent.loss(), incumbent.bound(), 1);
    return incumbent.toCandidate(method.iterations());
  }

  /** Solves problems that differ in their radius. */
  public static List<Candidate> path(List<Problem> problems, Rows rows, Controls controls) {
    return problems.stream().map(problem -> solve(problem, rows, controls)).toList();
  }
}
