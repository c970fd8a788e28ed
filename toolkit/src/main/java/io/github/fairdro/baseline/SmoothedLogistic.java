package io.github.fairdro.baseline;

import io.github.fairdro.baseline.LogisticBranches.Branch;
import io.github.fairdro.solver.Workers;
import io.github.fairdro.solver.algebra.EnvelopeMatrix;
import io.github.fairdro.solver.algebra.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * DRFLR's objective at one point, with its two kinks smoothed by μ: ‖w‖ becomes √(‖w‖² + μ²), and
 * max Fₖ becomes the minimum over t of t − μ Σ log(t − Fₖ), whose gradient mixes the branches in
 * the shares μ/(t − Fₖ).
 */
final class SmoothedLogistic {
  /** What is minimised: the rows, the branches, and μ; and who is asked whether to stop. */
  record SmoothedProblem(List<CellRows> cells, List<Branch> branches, double mu, Workers workers) {
    SmoothedLogistic at(double[] point) {
      return new SmoothedLogistic(this, point);
    }
  }

  /** Newton's step, and the decrease that the slope predicts for it. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record NewtonDirection(double[] direction, double decrement) {}

  private final SmoothedProblem objective;
  private final List<CellRows> cells;
  private final double[] point;
  private final double[] weights;
  private final double norm;
  private final double[][] misses;
  private final double[] shares;
  private final double value;

  private SmoothedLogistic(SmoothedProblem objective, double[] point) {
    this.objective = objective;
    this.point = point;
    cells = objective.cells;
    double mu = objective.mu;
    weights = Arrays.copyOf(point, point.length - 1);
    norm = Math.sqrt(Vectors.dot(weights, weights) + mu * mu);
    double[] cellLosses = new double[cells.size()];
    misses = new double[cells.size()][];
    for (int c = 0; c < misses.length; c++) {
      CellRows cell = cells.get(c);
      objective.workers.checkpoint();
      misses[c] = cell.matrix().times(point);
      for (int i = 0; i < misses[c].length; i++) {
        double margin = cell.label() * misses[c][i];
        cellLosses[c] += cell.shares()[i] * LogisticBranches.logLoss(margin);
        misses[c][i] = 1 / (1 + Math.exp(margin));
      }
    }
    double[] values =
        objective.branches.stream().mapToDouble(branch -> branch.at(cellLosses, norm)).toArray();
    double largest = Arrays.stream(values).max().orElseThrow();
    double[] lags = Arrays.stream(values).map(branch -> (largest - branch) / mu).toArray();
    double lead = lead(lags);
    shares = Arrays.stream(lags).map(lag -> 1 / (lead + lag)).toArray();
    value = largest + mu * (lead + Arrays.stream(shares).map(Math::log).sum());
  }

  /** Solves Σ 1/(lead + lagₖ) = 1 for lead = (t − max F)/μ. Newton's method rises to it from 1. */
  private static double lead(double[] lags) {
    double lead = 1;
    while (true) {
      double sum = 0;
      double slope = 0;
      for (double lag : lags) {
        sum += 1 / (lead + lag);
        slope += 1 / ((lead + lag) * (lead + lag));
      }
      double next = lead + (sum - 1) / slope;
      if (!(next > lead)) {
        return lead;
      }
      lead = next;
    }
  }

  double[] point() {
    return point;
  }

  double value() {
    return value;
  }

  /**
   * Returns, by cell, each row's probability of the other label, which is minus its loss's slope.
   */
  double[][] misses() {
    return misses;
  }

  /** Returns the mixture of the branches that has this function's gradient here. */
  Branch mixture() {
    return LogisticBranches.mixture(objective.branches, shares);
  }

  NewtonDirection newtonStep() {
    Branch mixture = mixture();
    double[][] cellSlopes = new double[cells.size()][];
    double[][] hessian = Vectors.lowerTriangle(point.length);
    for (int c = 0; c < cellSlopes.length; c++) {
      CellRows cell = cells.get(c);
      double[] slopes = new double[misses[c].length];
      double[] curvatures = new double[slopes.length];
      for (int i = 0; i < slopes.length; i++) {
        slopes[i] = -cell.label() * cell.shares()[i] * misses[c][i];
        curvatures[i] = mixture.factors()[c] * Math.abs(slopes[i]) * (1 - misses[c][i]);
      }
      cellSlopes[c] = cell.matrix().transposeTimes(slopes);
      cell.matrix().addGram(curvatures, hessian, objective.workers::checkpoint);
    }
    Vectors.addOuter(hessian, -mixture.price() / (norm * norm * norm), weights);
    for (int j = 0; j < weights.length; j++) {
      hessian[j][j] += mixture.price() / norm;
    }
    addCurvatureOfMaximum(hessian, cellSlopes);
    double[] descent = Vectors.times(-1, slope(mixture, cellSlopes));
    double[] direction =
        EnvelopeMatrix.cholesky(hessian, objective.workers::checkpoint).solve(descent);
    return new NewtonDirection(direction, Vectors.dot(descent, direction));
  }

  /** Adds the scatter of the branches' gradients, weighted by shareₖ²/μ. */
  private void addCurvatureOfMaximum(double[][] hessian, double[][] cellSlopes) {
    double[] squares = Arrays.stream(shares).map(share -> share * share).toArray();
    double[] normalised = Vectors.times(1 / Arrays.stream(squares).sum(), squares);
    double[] mean = slope(LogisticBranches.mixture(objective.branches, normalised), cellSlopes);
    for (int k = 0; k < squares.length; k++) {
      objective.workers.checkpoint();
      double[] deviation = Vectors.plus(slope(objective.branches.get(k), cellSlopes), -1, mean);
      Vectors.addOuter(hessian, squares[k] / objective.mu, deviation);
    }
  }

  private double[] slope(Branch branch, double[][] cellSlopes) {
    double[] slope = new double[point.length];
    for (int cell = 0; cell < cellSlopes.length; cell++) {
      Vectors.add(slope, branch.factors()[cell], cellSlopes[cell]);
    }
    Vectors.add(slope, branch.price() / norm, weights);
    return slope;
  }
}
