package io.github.fairdro.solver.literal;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Norm;
import io.github.fairdro.solver.algebra.Vectors;
import io.github.fairdro.solver.literal.ConicProgram.Event;

/**
 * A big-M for each indicator row that cuts off no optimum.
 *
 * <p>Once every score is above ε + ρr, or every score below −ε − ρr, moving b further changes no
 * indicator. So some optimum has scores on both sides of these values, and with ‖w‖* ≤ 1 its row i
 * has |sᵢ| ≤ maxⱼ ‖xᵢ − xⱼ‖ + ε + ρr, where r is at most the largest feature scale.
 */
final class BigM {
  private final Rows rows;
  private final Norm norm;
  private final double largestScale;
  private final double largestOffset;
  private final double[] low;
  private final double[] high;
  private final double spread;

  BigM(Rows rows, Ambiguity ambiguity, double epsilon) {
    this.rows = rows;
    norm = ambiguity.norm();
    largestScale = ambiguity.featureScales().map(Norm.LINF::of).orElse(1.0);
    largestOffset = epsilon + largestScale * ClassifierVariables.largestRadius(ambiguity, rows);
    int d = rows.featureCount();
    low = Vectors.filled(d, Double.POSITIVE_INFINITY);
    high = Vectors.filled(d, Double.NEGATIVE_INFINITY);
    for (int at = 0; at < rows.size() * d; at++) {
      low[at % d] = Math.min(low[at % d], rows.x()[at]);
      high[at % d] = Math.max(high[at % d], rows.x()[at]);
    }
    double farthest = 0;
    for (int row = 0; norm != Norm.LINF && row < rows.size(); row++) {
      farthest = Math.max(farthest, distanceFromCentre(row, 0));
    }
    spread = norm == Norm.LINF ? Double.POSITIVE_INFINITY : farthest;
  }

  /** Returns M for the row ±sᵢ + radius·r + offset ≤ M·z. */
  double of(Event event) {
    int row = event.row();
    // Two bounds on maxⱼ ‖xᵢ − xⱼ‖: by way of the centre, and to the far corner of the data's box.
    double reach = Math.min(distanceFromCentre(row, 0) + spread, distanceFromCentre(row, 1));
    return reach + largestOffset + event.radius() * largestScale + event.offset();
  }

  /** Measures from the centre of the box, each coordinate lengthened by so many half-widths. */
  private double distanceFromCentre(int row, int halfWidths) {
    double[] offsets = new double[low.length];
    for (int j = 0; j < low.length; j++) {
      double fromCentre = rows.x()[row * low.length + j] - (low[j] + high[j]) / 2;
      offsets[j] = Math.abs(fromCentre) + halfWidths * (high[j] - low[j]) / 2;
    }
    return norm.of(offsets);
  }
}
