package io.github.fairdro.solver.smooth;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.solver.Controls;
import io.github.fairdro.solver.algebra.EnvelopeMatrix;
import io.github.fairdro.solver.algebra.RowMatrix;
import io.github.fairdro.solver.algebra.Vectors;
import java.util.Arrays;

/**
 * A logistic regression of the label, by Newton's method, which sets its own penalties.
 *
 * <p>Each coefficient has a Gaussian prior, whose precision follows MacKay's (1992) evidence rule
 * and is drawn toward one that all share. So useless columns are shrunk hard, and strong ones
 * hardly. Thinned cells enter as a known offset, which wastes less of the rows than weights would.
 */
public final class LogisticFit {
  private static final int MOST_STEPS = 12;

  /** A step that gains less log-likelihood than this is within the noise of the sample. */
  private static final double SETTLED = 0.02;

  /** The shared precision counts as so many well-determined coefficients beside a column's own. */
  private static final double SHARED_WEIGHT = 1;

  /** The shared precision starts here, and this too counts as one coefficient. */
  private static final double FIRST_PRECISION = 2;

  /** From this many rows on, the Gram matrix is most of a step's work. */
  private static final int MANY_ROWS = 10_000;

  /** It is then kept until the rows' curvatures have changed by this share. */
  private static final double STALE = 0.1;

  private final DesignMatrix design;
  private final Rows rows;
  private final double[] offsets;
  private final double[] rowWeights;
  private final double[] curvatures;
  private final double[] residuals;
  private final double[] precisions;
  private double sharedPrecision = FIRST_PRECISION;
  private double[] coefficients;

  /** The logistic loss at the coefficients. */
  private double loss;

  private double[][] gram = {};

  /** The curvatures that {@link #gram} was made from. */
  private double[] gramCurvatures = {};

  public LogisticFit(DesignMatrix design, FittingRows fitting) {
    this.design = design;
    rows = fitting.rows();
    int n = rows.size();
    offsets = new double[n];
    Arrays.setAll(offsets, fitting::offset);
    rowWeights = new double[n];
    Arrays.setAll(rowWeights, row -> rows.weight(row) / rows.totalWeight() * n);
    curvatures = new double[n];
    residuals = new double[n];
    precisions = Vectors.filled(design.size(), FIRST_PRECISION);
    coefficients = new double[design.size() + 1];
  }

  /** Fits, starting from the last fit, and returns the log-odds in the whole sample. */
  public LinearScore solve(SensitivityPenalty penalty, Controls controls) {
    RowMatrix x = design.matrix();
    double[] scores = x.times(coefficients);
    loss = loss(scores);
    EnvelopeMatrix hessian;
    double gain;
    int steps = 0;
    do {
      double[] ridge = Vectors.plus(penalty.ridge(coefficients), 1, precisions);
      differentiate(scores);
      double[] descent = x.transposeTimes(residuals);
      for (int k = 0; k < ridge.length; k++) {
        descent[k] -= ridge[k] * coefficients[k];
      }
      hessian = DesignMatrix.factor(gram(), ridge);
      double[] step = hessian.solve(descent);
      gain = Vectors.dot(descent, step) / 2;
      double[] change = x.times(step);
      double length = stepLength(scores, change, step, ridge);
      coefficients = Vectors.plus(coefficients, length, step);
      Vectors.add(scores, length, change);
      if (penalty.isNone() && steps >= 2) {
        updatePrecisions(hessian);
      }
    } while (++steps < MOST_STEPS && (steps < 4 || gain > SETTLED) && !controls.mustStop());

    double[] influence = design.selfInfluence(hessian, curvatures);
    differentiate(scores);
    for (int row = 0; row < scores.length; row++) {
      scores[row] -= influence[row] * residuals[row];
    }
    return new LinearScore(coefficients, scores);
  }

  private double[][] gram() {
    double change = 0;
    double total = 0;
    for (int row = 0; row < gramCurvatures.length; row++) {
      change += Math.abs(curvatures[row] - gramCurvatures[row]);
      total += gramCurvatures[row];
    }
    if (curvatures.length < MANY_ROWS || change >= STALE * total) {
      gram = design.matrix().gram(curvatures);
      gramCurvatures = curvatures.clone();
    }
    return gram;
  }

  private void differentiate(double[] scores) {
    for (int row = 0; row < scores.length; row++) {
      double probability = sigmoid(scores[row] + offsets[row]);
      residuals[row] = rowWeights[row] * ((rows.label(row) > 0 ? 1 : 0) - probability);
      curvatures[row] = rowWeights[row] * probability * (1 - probability);
    }
  }

  /** Halves the step until it lowers the penalised loss, and notes the loss that it reaches. */
  private double stepLength(double[] scores, double[] change, double[] step, double[] ridge) {
    double before = loss + penalty(coefficients, ridge);
    for (double length = 1; length > 1e-6; length /= 2) {
      double after = loss(Vectors.plus(scores, length, change));
      if (after + penalty(Vectors.plus(coefficients, length, step), ridge) <= before) {
        loss = after;
        return length;
      }
    }
    return 0;
  }

  private double loss(double[] scores) {
    double sum = 0;
    for (int row = 0; row < scores.length; row++) {
      double margin = rows.label(row) * (scores[row] + offsets[row]);
      sum += rowWeights[row] * (Math.max(0, -margin) + Math.log(1 + Math.exp(-Math.abs(margin))));
    }
    return sum;
  }

  private static double penalty(double[] vector, double[] ridge) {
    double sum = 0;
    for (int k = 0; k < ridge.length; k++) {
      sum += ridge[k] * vector[k] * vector[k] / 2;
    }
    return sum;
  }

  /** The evidence rule: precision = γ / w², where γ in (0, 1) says how well w is determined. */
  private void updatePrecisions(EnvelopeMatrix hessian) {
    double[] determined = new double[precisions.length];
    Arrays.setAll(
        determined, k -> Math.max(0, 1 - precisions[k] * hessian.solve(design.unitVector(k))[k]));
    double[] priorShare = new double[precisions.length];
    Arrays.setAll(priorShare, k -> precisions[k] / sharedPrecision);
    double squares = 1 / FIRST_PRECISION;
    for (int k = 0; k < precisions.length; k++) {
      squares += priorShare[k] * coefficients[k] * coefficients[k];
    }
    sharedPrecision = (1 + Arrays.stream(determined).sum()) / squares;
    Arrays.setAll(
        precisions,
        k ->
            (determined[k] + SHARED_WEIGHT)
                / (coefficients[k] * coefficients[k] + SHARED_WEIGHT / sharedPrecision));
  }

  static double sigmoid(double logOdds) {
    return 1 / (1 + Math.exp(-logOdds));
  }
}
