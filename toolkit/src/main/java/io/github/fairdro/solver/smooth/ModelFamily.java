package io.github.fairdro.solver.smooth;

import io.github.fairdro.audit.internal.ScoreRange;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.solver.Hyperplane;
import java.util.function.Function;

/**
 * A kind of classifier, as the smooth fits see it: linear in the columns of a design matrix. A
 * family is made from the fitting rows alone.
 */
public interface ModelFamily {
  /**
   * A member of the family, with its weights on the encoded features.
   *
   * @param values its scores on the fitting rows, as {@link LinearScore#values} estimates them
   * @param range how far those can move
   */
  @SuppressWarnings("ArrayRecordComponent") // Handed on, and never compared.
  record Member(Hyperplane hyperplane, double[] values, ScoreRange range) {}

  /** Returns the design matrix of the fitting rows. */
  DesignMatrix design();

  /** Returns a penalty on how far the radius and the margin ε can move a score. */
  SensitivityPenalty sensitivityPenalty(double strength);

  /** Returns the member that is nearest to a linear function of the design matrix's columns. */
  Member nearest(LinearScore score);

  /** Returns a classifier in the form in which it is tested and handed to the user. */
  Hyperplane finished(Hyperplane classifier);

  /** Returns the audit's ranges of any member's scores on some encoded rows. Thread-safe. */
  Function<Hyperplane, ScoreRange> rangesOn(Rows rows);
}
