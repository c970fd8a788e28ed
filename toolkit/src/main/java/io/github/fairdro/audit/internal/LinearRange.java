package io.github.fairdro.audit.internal;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Norm;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Lemma 3.6: within the radius ρ of x, the score w·x + b ranges over w·x + b ± ρ‖w‖*, where ‖·‖* is
 * the dual of the ground norm.
 */
public final class LinearRange implements ScoreRange {
  private final Rows rows;
  private final double[] weights;
  private final double[] scores;
  private final Ambiguity ambiguity;
  private final double sensitivity;
  private double @Nullable [] ascent;

  public LinearRange(Rows rows, double[] weights, double[] scores, Ambiguity ambiguity) {
    this.rows = rows;
    this.weights = weights;
    this.scores = scores;
    this.ambiguity = ambiguity;
    this.sensitivity = ambiguity.sensitivity(weights);
  }

  @Override
  public double highest(int row, double radius) {
    return scores[row] + radius * sensitivity;
  }

  @Override
  public double lowest(int row, double radius) {
    return scores[row] - radius * sensitivity;
  }

  @Override
  public double[] extremePoint(int row, double radius, int direction) {
    if (ascent == null) {
      ascent = steepestAscent();
    }
    double[] point = rows.features(row);
    for (int j = 0; j < point.length; j++) {
      point[j] += direction * radius * ascent[j];
    }
    return point;
  }

  /** Returns the move of length 1 that raises the score most, which is by the dual norm. */
  private double[] steepestAscent() {
    double[] scaled = weights.clone();
    double[] scales = new double[scaled.length];
    Arrays.fill(scales, 1);
    scales = ambiguity.featureScales().orElse(scales);
    int largest = 0;
    for (int j = 0; j < scaled.length; j++) {
      scaled[j] *= scales[j];
      largest = Math.abs(scaled[j]) > Math.abs(scaled[largest]) ? j : largest;
    }
    double length = Norm.L2.of(scaled);
    double[] move = new double[scaled.length];
    for (int j = 0; length > 0 && j < move.length; j++) {
      move[j] =
          scales[j]
              * switch (ambiguity.norm()) {
                case LINF -> Math.signum(scaled[j]);
                case L2 -> scaled[j] / length;
                case L1 -> j == largest ? Math.signum(scaled[j]) : 0;
              };
    }
    return move;
  }
}
