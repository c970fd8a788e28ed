package io.github.fairdro.solver.smooth;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Stratum;
import io.github.fairdro.solver.Controls;
import io.github.fairdro.solver.algebra.EnvelopeMatrix;
import io.github.fairdro.solver.algebra.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Changes to a score that move the groups' rates at the least cost in accuracy.
 *
 * <p>To first order, minimising the loss plus λ times a smoothed rate moves the coefficients along
 * H⁻¹∇rate, where H is the loss's curvature at the boundary. That direction is a ridge regression,
 * on the rows near the boundary, of what each row adds to the rate. There is one for each stratum
 * and group, which raises that group's rate against the mean of all groups.
 */
public final class Tilts {
  /** Rows within about this many deviations of the threshold count as near the boundary. */
  private static final double BOUNDARY_WIDTH = 0.5;

  /** The ridge of the directions, in rows near the boundary. */
  private static final double RIDGE = 10;

  /** Rates are smoothed over this many deviations of the score, to have a slope. */
  private static final double RATE_WIDTH = 0.1;

  /** The weights of the squared differences of rates, against the variance of a tilt. */
  private static final double[] FAIRNESS_WEIGHTS = {2, 6, 20, 60, 200, 1000, 10_000};

  private static final int STEPS_FOR_A_WEIGHT = 3;

  /** A group with this many rows has its estimated rate half believed. */
  private static final double HALF_BELIEVED_ROWS = 20;

  private final SmoothedSample sample;
  private final LinearScore base;
  private final List<Stratum> strata;
  private final double[][] shares;
  private final double[] pooledShares;
  private final int groups;
  private final double rate;
  private final Controls controls;

  /** By stratum and then group. Each has the base score's deviation. */
  private final List<LinearScore> directions = new ArrayList<>();

  /**
   * Finds the directions.
   *
   * @param rate places the boundary: the share of the first stratum that is accepted
   * @param controls whose checkpoint may end this, and {@link #equalising}
   */
  public Tilts(
      DesignMatrix design,
      SmoothedSample sample,
      LinearScore base,
      SensitivityPenalty penalty,
      List<Stratum> strata,
      double rate,
      Controls controls) {
    this.controls = controls;
    this.sample = sample;
    this.base = base;
    this.strata = strata;
    this.rate = rate;
    shares = strata.stream().map(sample::shares).toArray(double[][]::new);
    pooledShares = sample.pooledShares(strata.get(0));
    Rows rows = sample.rows();
    groups = rows.groupCount();
    double deviation = sample.meanAndDeviation(base.values())[1];
    double[] weights = boundaryWeights(deviation);
    double[] ridge = Vectors.filled(design.size(), RIDGE);
    Vectors.add(ridge, 4, penalty.ridge(base.coefficients()));
    EnvelopeMatrix curvature = design.factor(weights, ridge);
    double[] influence = design.selfInfluence(curvature, weights);
    for (double[] share : shares) {
      for (int group = 0; group < groups; group++) {
        controls.checkpoint();
        double[] weightedTarget = new double[rows.size()];
        for (int row = 0; row < weightedTarget.length; row++) {
          double adds = share[row] * ((rows.group(row) == group ? 1 : 0) - 1.0 / groups);
          weightedTarget[row] =
              weights[row] > 0 ? weights[row] * adds / sample.mass(row, Stratum.ALL) : 0;
        }
        double[] coefficients = curvature.solve(design.matrix().transposeTimes(weightedTarget));
        double[] values = design.matrix().times(coefficients);
        double spread = sample.meanAndDeviation(values)[1];
        for (int row = 0; row < values.length; row++) {
          values[row] -= influence[row] * (weightedTarget[row] - weights[row] * values[row]);
        }
        double factor = spread > 0 ? deviation / spread : 0;
        directions.add(
            new LinearScore(Vectors.times(factor, coefficients), Vectors.times(factor, values)));
      }
    }
  }

  /** Returns weights that peak at the threshold, and add up to the rows that they are worth. */
  private double[] boundaryWeights(double deviation) {
    double[] scores = base.values();
    double threshold = threshold(scores);
    double[] weights = new double[scores.length];
    for (int row = 0; row < weights.length; row++) {
      double distance = deviation > 0 ? (scores[row] - threshold) / deviation : 0;
      double accepted = LogisticFit.sigmoid(distance / BOUNDARY_WIDTH);
      weights[row] = sample.mass(row, Stratum.ALL) * accepted * (1 - accepted);
    }
    return Vectors.times(Arrays.stream(weights).sum() / Vectors.dot(weights, weights), weights);
  }

  private double threshold(double[] scores) {
    return new ScoreHistogram(sample, scores).threshold(pooledShares, rate);
  }

  /** Returns the directions, without the second of two groups', which is the first's reversed. */
  List<LinearScore> distinctDirections() {
    return IntStream.range(0, directions.size())
        .filter(k -> groups > 2 || k % groups == 0)
        .mapToObj(directions::get)
        .toList();
  }

  /**
   * Returns a score turned toward one group in every stratum, or by a negative angle away from it.
   * At a right angle nothing of the score would be left.
   */
  public LinearScore turned(LinearScore score, int group, double angle) {
    for (int stratum = 0; stratum < strata.size(); stratum++) {
      score = score.plus(Math.tan(angle) / strata.size(), directions.get(stratum * groups + group));
    }
    return score;
  }

  /**
   * Returns scores whose groups have ever closer rates, starting with the base score. Each
   * minimises the variance of the tilt plus a weight times the squared differences of the rates
   * from their stratum's mean, by Gauss–Newton steps on the amounts of the directions.
   */
  public List<LinearScore> equalising() {
    double[][] covariance = directionCovariance();
    double[] belief =
        strata.stream()
            .flatMapToDouble(stratum -> Arrays.stream(sample.effectiveRows(stratum)))
            .map(count -> count / (count + HALF_BELIEVED_ROWS))
            .toArray();
    List<LinearScore> path = new ArrayList<>(List.of(base));
    double[] amounts = new double[directions.size()];
    LinearScore score = base;
    for (double weight : FAIRNESS_WEIGHTS) {
      for (int step = 0; step < STEPS_FOR_A_WEIGHT; step++) {
        controls.checkpoint();
        double[] change =
            gaussNewtonStep(score.values(), amounts, covariance, Vectors.times(weight, belief));
        for (int k = 0; k < change.length; k++) {
          amounts[k] += change[k];
          score = score.plus(change[k], directions.get(k));
        }
      }
      path.add(score);
    }
    return path;
  }

  /** Returns the directions' covariances, in units of the base score's variance. */
  private double[][] directionCovariance() {
    double deviation = Math.max(Double.MIN_NORMAL, sample.meanAndDeviation(base.values())[1]);
    double[][] centred = new double[directions.size()][];
    for (int k = 0; k < centred.length; k++) {
      double[] values = directions.get(k).values();
      double mean = sample.meanAndDeviation(values)[0];
      centred[k] = new double[values.length];
      Arrays.setAll(
          centred[k],
          row -> Math.sqrt(sample.mass(row, Stratum.ALL)) * (values[row] - mean) / deviation);
    }
    double[][] covariance = new double[centred.length][centred.length];
    for (int k = 0; k < centred.length; k++) {
      controls.checkpoint();
      for (int l = 0; l <= k; l++) {
        covariance[k][l] = Vectors.dot(centred[k], centred[l]);
        covariance[l][k] = covariance[k][l];
      }
    }
    return covariance;
  }

  private double[] gaussNewtonStep(
      double[] scores, double[] amounts, double[][] covariance, double[] weights) {
    int size = amounts.length;
    double[][] differences = rateDifferences(scores);
    double[][] normal = Vectors.lowerTriangle(size);
    double[] descent = new double[size];
    for (int k = 0; k < size; k++) {
      Vectors.add(normal[k], 1, Arrays.copyOf(covariance[k], k + 1));
      descent[k] -= Vectors.dot(covariance[k], amounts);
    }
    for (int k = 0; k < size; k++) {
      double[] slopes = Arrays.copyOf(differences[k], size);
      Vectors.addOuter(normal, weights[k], slopes);
      Vectors.add(descent, -weights[k] * differences[k][size], slopes);
    }
    double[] step = EnvelopeMatrix.cholesky(normal).solve(descent);
    // The slopes hold only nearby: a step may change the score by half its deviation.
    double variance = 0;
    for (int k = 0; k < size; k++) {
      variance += step[k] * Vectors.dot(covariance[k], step);
    }
    return Vectors.times(Math.min(1, 0.5 / Math.sqrt(Math.abs(variance))), step);
  }

  /**
   * Returns, for each stratum and group, the slopes along the directions and then the value of its
   * smoothed rate less the stratum's mean. The threshold follows, to keep the first stratum's mean.
   */
  private double[][] rateDifferences(double[] scores) {
    int size = directions.size();
    double threshold = threshold(scores);
    double width = Math.max(Double.MIN_NORMAL, RATE_WIDTH * sample.meanAndDeviation(scores)[1]);
    double[][] rates = new double[size][size + 1];
    double[] densities = new double[size];
    for (int row = 0; row < scores.length; row++) {
      double accepted = LogisticFit.sigmoid((scores[row] - threshold) / width);
      double density = accepted * (1 - accepted);
      for (int stratum = 0; stratum < shares.length; stratum++) {
        int at = stratum * groups + sample.rows().group(row);
        rates[at][size] += shares[stratum][row] * accepted;
        if (density > 1e-3) {
          double slope = shares[stratum][row] * density / width;
          densities[at] += slope;
          for (int k = 0; k < size; k++) {
            rates[at][k] += slope * directions.get(k).values()[row];
          }
        }
      }
    }
    double totalDensity = Arrays.stream(densities, 0, groups).sum();
    double[] thresholdSlopes = Arrays.copyOf(sumOfStratum(rates, 0), size);
    for (int at = 0; totalDensity > 0 && at < size; at++) {
      Vectors.add(rates[at], -densities[at] / totalDensity, thresholdSlopes);
    }
    for (int stratum = 0; stratum < shares.length; stratum++) {
      double[] sum = sumOfStratum(rates, stratum);
      for (int group = 0; group < groups; group++) {
        Vectors.add(rates[stratum * groups + group], -1.0 / groups, sum);
      }
    }
    return rates;
  }

  private double[] sumOfStratum(double[][] rates, int stratum) {
    double[] sum = new double[rates[0].length];
    for (int group = 0; group < groups; group++) {
      Vectors.add(sum, 1, rates[stratum * groups + group]);
    }
    return sum;
  }
}
