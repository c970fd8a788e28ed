package io.github.fairdro.audit.internal;

import io.github.fairdro.problem.internal.Loss;
import io.github.fairdro.problem.internal.Problem;
import java.io.Serializable;

/**
 * What a row counts for, given the highest ({@code top}) or lowest ({@code bottom}) score that it
 * can reach. All three unfairness measures are mean(high over g) + mean(low over g′) − 1.
 */
public sealed interface RowLoss extends Serializable {
  /** Returns the loss that a problem's objective and constraint count. */
  static RowLoss of(Problem problem) {
    if (problem.loss() instanceof Loss.Hinge) {
      return new HingeLoss();
    }
    return problem.epsilon() > 0 ? new MarginLoss(problem.epsilon()) : new ZeroOneLoss();
  }

  /** Returns the weight of "may be predicted +1", which is also the loss of a negative row. */
  double high(double top);

  /** Returns the weight of "may be predicted −1". */
  double low(double bottom);

  /** Returns the loss of a positive row. */
  default double miss(double bottom) {
    return low(bottom);
  }

  /** Returns 1[value < 0] from the sign bit, since a branch on it is mispredicted half the time. */
  private static double negative(double value) {
    return (int) (Double.doubleToRawLongBits(value + 0.0) >>> 63); // −0.0 becomes 0.0
  }

  /**
   * The error and the measure U of section 2, for the true prediction: +1 when the score is 0 or
   * more.
   */
  record ZeroOneLoss() implements RowLoss {
    @Override
    public double high(double top) {
      return 1 - negative(top);
    }

    @Override
    public double low(double bottom) {
      return negative(bottom);
    }
  }

  /** The ε-error and the measure U_ε of section 3. */
  record MarginLoss(double epsilon) implements RowLoss {
    @Override
    public double high(double top) {
      return negative(-epsilon - top);
    }

    @Override
    public double low(double bottom) {
      return negative(bottom);
    }

    @Override
    public double miss(double bottom) {
      return negative(bottom - epsilon);
    }
  }

  /** The hinge loss and the measure H of section 4. */
  record HingeLoss() implements RowLoss {
    @Override
    public double high(double top) {
      return Math.max(0, 1 + top);
    }

    @Override
    public double low(double bottom) {
      return Math.max(0, 1 - bottom);
    }
  }
}
