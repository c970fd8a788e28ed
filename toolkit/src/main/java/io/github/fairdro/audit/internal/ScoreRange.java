package io.github.fairdro.audit.internal;

/**
 * All that the audit needs of a classifier on some rows: each row's lowest and highest score within
 * a radius, and a point that attains each. At radius 0 both are the row's score.
 */
public interface ScoreRange {
  /** Returns the highest score of any point within the radius of a row. */
  double highest(int row, double radius);

  /** Returns the lowest score of any point within the radius of a row. */
  double lowest(int row, double radius);

  /**
   * Returns the encoded features of a point that has the highest score (direction +1) or the lowest
   * (−1) within the radius of a row.
   */
  double[] extremePoint(int row, double radius, int direction);
}
