package io.github.fairdro.solver.smooth;

import io.github.fairdro.audit.internal.LinearRange;
import io.github.fairdro.audit.internal.ScoreRange;
import io.github.fairdro.data.internal.CentredRows;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Norm;
import io.github.fairdro.problem.internal.Problem;
import io.github.fairdro.solver.Hyperplane;
import io.github.fairdro.solver.Workers;
import io.github.fairdro.solver.algebra.ColumnProfile;
import io.github.fairdro.solver.algebra.RowMatrix;
import io.github.fairdro.solver.algebra.Vectors;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Linear classifiers. The design matrix has the features that vary, on comparable scales. A feature
 * with two values spans 1, so that a rare category is shrunk more than a common one; any other has
 * the deviation 1.
 */
public final class LinearFamily implements ModelFamily {
  private final Rows fitting;
  private final Ambiguity ambiguity;
  private final double epsilon;
  private final int featureCount;

  /** The encoded feature behind each column. */
  private final int[] features;

  private final double[] origin;

  /** How far each feature moves when its column moves by 1. */
  private final double[] units;

  private final DesignMatrix design;

  public LinearFamily(Problem problem, Rows rows, Workers workers) {
    fitting = rows;
    ambiguity = problem.ambiguity();
    epsilon = problem.epsilon();
    featureCount = rows.featureCount();
    origin = new ColumnProfile(rows, workers).medians();
    units = new double[featureCount];
    double[] relevance = new double[featureCount];
    CentredRows centred = new CentredRows(rows, origin);
    measure(rows, centred, relevance);
    features =
        DesignMatrix.screened(
            IntStream.range(0, featureCount)
                .filter(j -> units[j] >= Double.MIN_NORMAL && Double.isFinite(units[j])),
            relevance);
    int[] columnOf = new int[featureCount];
    Arrays.setAll(columnOf, j -> Arrays.binarySearch(features, j));
    design =
        new DesignMatrix(
            RowMatrix.of(
                rows.size(),
                features.length + 1,
                workers,
                (row, entries) -> {
                  for (int k = 0; k < centred.entryCount(); k++) {
                    int j = centred.feature(row, k);
                    if (columnOf[j] >= 0) {
                      entries.add(columnOf[j], centred.value(row, k) / units[j]);
                    }
                  }
                  entries.add(features.length, 1);
                }));
  }

  /** Sets each feature's unit, and the size of its covariance with the label in that unit. */
  private void measure(Rows rows, CentredRows centred, double[] relevance) {
    int n = rows.size();
    double[] largest = new double[featureCount];
    for (int row = 0; row < n; row++) {
      for (int k = 0; k < centred.entryCount(); k++) {
        int j = centred.feature(row, k);
        largest[j] = Math.max(largest[j], Math.abs(centred.value(row, k)));
      }
    }
    double meanLabel = IntStream.range(0, n).map(rows::label).average().orElse(0);
    double[] sums = new double[featureCount];
    double[] squares = new double[featureCount];
    for (int row = 0; row < n; row++) {
      for (int k = 0; k < centred.entryCount(); k++) {
        int j = centred.feature(row, k);
        double distance = centred.value(row, k);
        if (distance != 0) {
          double share = distance / largest[j];
          sums[j] += share;
          squares[j] += share * share;
          relevance[j] += share * (rows.label(row) - meanLabel);
        }
      }
    }
    for (int j = 0; j < featureCount; j++) {
      double deviation = Math.sqrt(Math.max(0, squares[j] / n - (sums[j] / n) * (sums[j] / n)));
      boolean twoValued = Math.abs(sums[j]) == squares[j];
      units[j] = deviation == 0 ? 0 : largest[j] * (twoValued ? 1 : deviation);
      relevance[j] = Math.abs(relevance[j]) / deviation;
    }
  }

  @Override
  public DesignMatrix design() {
    return design;
  }

  /**
   * Charges each feature in proportion to the width of the band that it adds around the boundary:
   * 2ρ times its scale, and ε. The charge is on the dual norm, which under the ground norm L∞ is
   * the lasso. Under L2 and L1 it is on the Euclidean norm, which bounds the dual norm of both.
   */
  @Override
  public SensitivityPenalty sensitivityPenalty(double strength) {
    double radius = ambiguity.largestRadius();
    double[] scales = ambiguity.featureScales().orElse(Vectors.filled(featureCount, 1));
    double[] bands =
        Arrays.stream(features).mapToDouble(j -> 2 * radius * scales[j] + epsilon).toArray();
    double widest = Arrays.stream(bands).max().orElse(1);
    double[] charges = new double[features.length];
    Arrays.setAll(charges, k -> strength * bands[k] / widest / units[features[k]]);
    return new SensitivityPenalty(charges, ambiguity.norm() == Norm.LINF);
  }

  @Override
  public Member nearest(LinearScore score) {
    double[] vector = new double[featureCount + 1];
    for (int k = 0; k < features.length; k++) {
      vector[features[k]] = score.coefficients()[k] / units[features[k]];
    }
    vector[featureCount] = score.coefficients()[features.length];
    Hyperplane hyperplane = Hyperplane.ofCentred(vector, origin);
    return new Member(
        hyperplane,
        score.values(),
        new LinearRange(fitting, hyperplane.weights(), score.values(), ambiguity));
  }

  /** Scales the weights to the dual norm 1, at which ε is a distance. */
  @Override
  public Hyperplane finished(Hyperplane classifier) {
    double norm = ambiguity.norm().dual().of(classifier.weights());
    return norm > 0 ? classifier.times(1 / norm) : classifier;
  }

  @Override
  public Function<Hyperplane, ScoreRange> rangesOn(Rows rows) {
    return member ->
        new LinearRange(
            rows, member.weights(), rows.scores(member.weights(), member.intercept()), ambiguity);
  }
}
