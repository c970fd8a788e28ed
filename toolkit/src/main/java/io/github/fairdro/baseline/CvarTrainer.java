package io.github.fairdro.baseline;

import io.github.fairdro.FairClassifier;
import io.github.fairdro.FairDRO;
import io.github.fairdro.Trainer;
import io.github.fairdro.data.FairData;
import io.github.fairdro.problem.Ambiguity;
import java.util.Map;

/**
 * The CVaR classifier of the paper's appendix C: it has the smallest level t at which the CVaR of
 * the losses −y·s is negative (see {@link TailRisk}). It has no fairness constraint and no
 * settings.
 *
 * <p>The objective is that level, found from the CVaR program alone. The bound is the plain SVM's,
 * so the status {@code OPTIMAL} confirms on the data at hand that the two have the same optimum.
 * The weights are scaled so that the VaR at the level is −1, which makes them an SVM's.
 */
public final class CvarTrainer implements Trainer {
  CvarTrainer() {}

  @Override
  public FairClassifier fit(FairData data) {
    double bound = FairDRO.hinge().radius(0).unconstrained().fit(data).solution().bound();
    BoundedFit fit = CvarProgram.solve(data.rows()).withBound(bound);
    return Fitted.classifier(name(), Map.of(), Ambiguity.DEFAULT.withRadius(0), fit, data);
  }

  /** Returns "CVaR". */
  public String name() {
    return "CVaR";
  }

  @Override
  public String toString() {
    return name();
  }
}
