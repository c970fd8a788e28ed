package io.github.fairdro.solver.search;

import io.github.fairdro.data.internal.Rows;
import java.util.ArrayList;
import java.util.List;

/**
 * A node of the branch and bound: the positive multiples of the directions in a box, with the
 * thresholds from {@code from} to {@code to}. None of them has a value below {@code bound}.
 *
 * @param half half the box's width in each column; 0 in the one that fixes the scale
 * @param depth how many splits lie between a face and this cone
 */
@SuppressWarnings("ArrayRecordComponent") // Never written to, and never compared.
record DirectionCone(
    double[] centre, double[] half, double from, double to, double bound, int depth) {
  /**
   * Returns the 2d faces of a box around 0, which meet every direction. The box is as wide as the
   * inverse of each column's spread, rounded to a power of two, so that halving it is exact.
   */
  static List<DirectionCone> faces(Instance instance) {
    DistinctRows points = instance.points;
    double[] width = new double[points.dimension];
    double largestScore = 0;
    for (int j = 0; j < width.length; j++) {
      width[j] = Rows.unitOf(instance.influence(j, points.spread[j]));
      largestScore += width[j] * points.largestEntry[j];
    }
    // Beyond this threshold every classifier is constant on the rows and all their moves.
    double end =
        2
            * (largestScore
                + instance.indicators.largestOffset(
                    instance.sensitivity(width), instance.length(width)));
    List<DirectionCone> faces = new ArrayList<>();
    for (int face = 0; face < 2 * width.length; face++) {
      double[] centre = new double[width.length];
      double[] half = width.clone();
      centre[face / 2] = face % 2 == 0 ? width[face / 2] : -width[face / 2];
      half[face / 2] = 0;
      faces.add(new DirectionCone(centre, half, -end, end, 0, 0));
    }
    return faces;
  }
}
