package io.github.fairdro.baseline;

import io.github.fairdro.FairClassifier;
import io.github.fairdro.Trainer;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.internal.Words;
import io.github.fairdro.problem.Ambiguity;
import java.util.Map;

/**
 * DOB+ (Donini, Oneto, Ben-David, Shawe-Taylor and Pontil, 2018): the linear SVM ½‖w‖² + C Σ hinge,
 * under the constraint that the positive rows of every group have the same mean score. The sum is
 * weighted by the rows' weights. The certificate is that of the training rows, at radius 0.
 * Immutable.
 */
public final class DobPlusTrainer implements Trainer {
  private final double c;

  DobPlusTrainer(double c) {
    this.c = c;
  }

  /** Returns a copy with another C, the price of the hinge loss; the default is 1. */
  public DobPlusTrainer c(double c) {
    if (!(c > 0) || Double.isInfinite(c)) {
      throw Words.refusal("DOB+'s C must be a finite number above 0, but is %s.", c);
    }
    return new DobPlusTrainer(c);
  }

  @Override
  public FairClassifier fit(FairData data) {
    Fitted.checkComparable(name(), data);
    BoundedFit fit = FairSvm.solve(data.rows(), c);
    return Fitted.classifier(name(), Map.of("C", c), Ambiguity.DEFAULT.withRadius(0), fit, data);
  }

  /** Returns "DOB+". */
  public String name() {
    return "DOB+";
  }

  @Override
  public String toString() {
    return name() + " (C = " + Words.number(c) + ")";
  }
}
