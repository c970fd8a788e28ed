package io.github.fairdro.export.internal;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** One addend of the score, from one raw column. The exports know nothing else of the encoding. */
public sealed interface ScoreTerm {
  String column();

  MissingCells missingCells();

  /**
   * weight · ((x − mean) / deviation) + levels[the number of cuts that are at most x].
   *
   * @param cuts in rising order; none for a linear term
   * @param levels one more than the cuts, or none for a linear term
   * @param missing what a missing value adds; empty if such a row has no score
   */
  record Numeric(
      String column,
      MissingCells missingCells,
      double weight,
      double mean,
      double deviation,
      List<Double> cuts,
      List<Double> levels,
      OptionalDouble missing)
      implements ScoreTerm {}

  /**
   * Points for each category. Any other text adds nothing.
   *
   * @param points by the category's text, in a fixed order
   * @param missing what a missing value adds
   */
  record Categorical(
      String column, MissingCells missingCells, Map<String, Double> points, double missing)
      implements ScoreTerm {}
}
