package io.github.fairdro.solver.convex;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.internal.Problem;
import io.github.fairdro.solver.Controls;
import io.github.fairdro.solver.Workers;
import io.github.fairdro.solver.algebra.Dependencies;
import io.github.fairdro.solver.convex.AggregatingSolver.Goal;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** One problem in one choice of columns: its program, its solver, and the check of its bound. */
final class HingeSolve {
  /** A hinge whose argument is further below 0 than this has no multiplier to speak of. */
  private static final double KINK = 1e-3;

  /** Nor has one whose coefficient in the Lagrangian is below this share of an ordinary row's. */
  private static final double LIGHT = 1e-8;

  final WorkingCoordinates coordinates;
  final HingeProgram program;
  final AggregatingSolver solver;
  private final Problem problem;
  private final Rows rows;
  private final Workers workers;

  /** What the check of the last solution found. */
  private @Nullable Dependencies dependencies;

  HingeSolve(
      Problem problem,
      LeverageSample allRows,
      WorkingCoordinates coordinates,
      Goal goal,
      Controls controls,
      Workers workers) {
    this.problem = problem;
    this.rows = allRows.rows;
    this.coordinates = coordinates;
    this.workers = workers;
    program = Formulation.of(problem, rows, coordinates);
    solver = new AggregatingSolver(program, coordinates, allRows, goal, controls, workers);
  }

  /** Offers a solution's classifier, and the solver's bound if no classifier can hide from it. */
  void offer(Iterate solution, BestFeasible best) {
    try {
      int[] columns = coordinates.slightlyPenalised(leastRadius());
      if (columns.length == 0) {
        best.offer(solver.bound());
      } else if (solution.objective() > ConvexEngine.TOLERANCE
          && columns.length <= HingeSizeLimits.FEATURES) {
        // The bound 0 proves a loss of 0, as wide data has, where the check would be dear.
        dependencies =
            Dependencies.find(rows, support(solution), columns, coordinates.profile(), workers);
        if (!dependencies.hideClassifiers()) {
          best.offer(solver.bound());
        }
      }
    } finally {
      best.offer(coordinates.toRaw(solution.u()));
    }
  }

  /** Returns the dependencies that other columns would remove, if there are any. */
  @Nullable Dependencies dependencies() {
    return dependencies == null || dependencies.areAbsent() ? null : dependencies;
  }

  private double leastRadius() {
    double least = Double.POSITIVE_INFINITY;
    for (int cell = 0; cell < rows.cellCount(); cell++) {
      least =
          Math.min(
              least, problem.ambiguity().radius(Rows.groupOfCell(cell), Rows.labelOfCell(cell)));
    }
    return least;
  }

  /** Tells the rows that have a multiplier at a solution. */
  private IntPredicate support(Iterate solution) {
    HingeArguments arguments = new HingeArguments(rows, coordinates, program.sums(), solution.u());
    int[][] sumsOfCell = program.sumsByCell(rows.cellCount());
    double[] prices =
        program.sums().stream().mapToDouble(sum -> sum.price(solution.multipliers())).toArray();
    return row -> {
      double share = rows.weight(row) / rows.cellWeight(rows.cell(row)) * rows.size();
      double score = arguments.score(row);
      for (int sum : sumsOfCell[rows.cell(row)]) {
        if (prices[sum] * share > LIGHT && arguments.of(sum, score) > -KINK) {
          return true;
        }
      }
      return false;
    };
  }
}
