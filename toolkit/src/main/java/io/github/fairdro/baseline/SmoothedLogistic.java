package io.github.fairdro.baseline;

import io.github.fairdro.baseline.LogisticBranches.Branch;
import io.github.fairdro.solver.algebra.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * DRFLR's objective at one point, with its two kinks smoothed by μ: ‖w‖ becomes √(‖w‖² + μ²), and
 * max Fₖ becomes the minimum over t of t − μ Σ log(t − Fₖ), whose gradient mixes the branches in
 * the shares μ/(t − Fₖ).
 */
final class SmoothedLogistic {
  /** What is minimised: the rows with their shares of the weight, the branches, and μ. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Objective(SignedRows rows, double[] rowShares, List<Branch> branches, double mu) {
    SmoothedLogistic at(double[] point) {
      return new SmoothedLogistic(this, point);
    }
  }

  /** Newton's step, and the decrease that the slope predicts for it. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Step(double[] direction, double decrement) {}

  private final Objective objective;
  private final SignedRows rows;
  private final double[] point;
  private final double[] weights;
  private final double norm;
  private final double[] misses;
  private final double[] shares;
  private final double value;

  private SmoothedLogistic(Objective objective, double[] point) {
    this.objective = objective;
    this.point = point;
    rows = objective.rows;
    double mu = objective.mu;
    weights = Arrays.copyOf(point, point.length - 1);
    norm = Math.sqrt(Vectors.dot(weights, weights) + mu * mu);
    double[] margins = rows.times(point);
    double[] cellLosses = new double[objective.branches.get(0).factors().length];
    misses = new double[margins.length];
    for (int i = 0; i < margins.length; i++) {
      cellLosses[rows.cell(i)] += objective.rowShares[i] * LogisticBranches.logLoss(margins[i]);
      misses[i] = 1 / (1 + Math.exp(margins[i]));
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

  /** Returns each row's probability of the other label, which is minus its loss's slope. */
  double[] misses() {
    return misses;
  }

  /** Returns the mixture of the branches that has this function's gradient here. */
  Branch mixture() {
    return LogisticBranches.mixture(objective.branches, shares);
  }

  Step newtonStep() {
    Branch mixture = mixture();
    double[][] cellSlopes = new double[mixture.factors().length][point.length];
    double[] curvatures = new double[misses.length];
    for (int i = 0; i < misses.length; i++) {
      double pull = objective.rowShares[i] * misses[i];
      rows.addRow(cellSlopes[rows.cell(i)], -pull, i);
      curvatures[i] = mixture.factors()[rows.cell(i)] * pull * (1 - misses[i]);
    }
    double[][] hessian = rows.gram(curvatures);
    Vectors.addOuter(hessian, -mixture.price() / (norm * norm * norm), weights);
    for (int j = 0; j < weights.length; j++) {
      hessian[j][j] += mixture.price() / norm;
    }
    addCurvatureOfMaximum(hessian, cellSlopes);
    double[] descent = Vectors.times(-1, slope(mixture, cellSlopes));
    double[] direction = new NewtonSystem(hessian).solve(descent);
    return new Step(direction, Vectors.dot(descent, direction));
  }

  /** Adds the scatter of the branches' gradients, weighted by shareₖ²/μ. */
  private void addCurvatureOfMaximum(double[][] hessian, double[][] cellSlopes) {
    double[] squares = Arrays.stream(shares).map(share -> share * share).toArray();
    double[] normalised = Vectors.times(1 / Arrays.stream(squares).sum(), squares);
    double[] mean = slope(LogisticBranches.mixture(objective.branches, normalised), cellSlopes);
    for (int k = 0; k < squares.length; k++) {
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
