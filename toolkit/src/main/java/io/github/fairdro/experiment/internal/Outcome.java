package io.github.fairdro.experiment.internal;

import io.github.fairdro.FairClassifier;
import io.github.fairdro.audit.Evaluation;
import io.github.fairdro.problem.Status;
import java.util.Objects;

/**
 * How one fit did on its test rows.
 *
 * @param unfairness NaN if the fit failed, or if the test rows lack a cell that the gap needs
 * @param failure why the fit failed, or empty
 */
public record Outcome(
    double accuracy, double unfairness, boolean constant, boolean proven, String failure) {

  public static Outcome of(FairClassifier model, Evaluation evaluation) {
    return of(model, evaluation.accuracy(), evaluation.unfairness());
  }

  public static Outcome of(FairClassifier model, double accuracy, double unfairness) {
    boolean proven = model.solution().status() == Status.OPTIMAL;
    return new Outcome(accuracy, unfairness, model.isConstant(), proven, "");
  }

  public static Outcome failed(RuntimeException cause) {
    String message = Objects.requireNonNullElse(cause.getMessage(), "");
    return new Outcome(
        Double.NaN, Double.NaN, false, false, message.isBlank() ? cause.toString() : message);
  }

  public boolean hasFailed() {
    return !failure.isEmpty();
  }

  public boolean isUndefined() {
    return !hasFailed() && Double.isNaN(unfairness);
  }
}
