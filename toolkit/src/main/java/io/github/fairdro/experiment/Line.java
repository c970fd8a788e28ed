package io.github.fairdro.experiment;

import io.github.fairdro.data.internal.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * All trials of one method at one setting: a line of the results.
 *
 * @param value the swept parameter, or NaN
 * @param shift the amount of shift, or NaN
 * @param block how many trials in a row share their test rows
 */
record Line(String method, double value, double shift, List<Outcome> outcomes, int block) {
  double[] accuracies() {
    return outcomes.stream().mapToDouble(Outcome::accuracy).toArray();
  }

  double[] gaps() {
    return outcomes.stream().mapToDouble(Outcome::unfairness).toArray();
  }

  Estimate accuracy() {
    return Estimate.of(accuracies(), block).asShare();
  }

  Estimate unfairness() {
    return Estimate.of(gaps(), block).asShare();
  }

  int count(Predicate<Outcome> kind) {
    return (int) outcomes.stream().filter(kind).count();
  }

  double share(Predicate<Outcome> kind) {
    return (double) count(kind) / outcomes.size();
  }

  String label() {
    return method
        + (Double.isNaN(value) ? "" : " at " + Sheet.number(value))
        + (Double.isNaN(shift) ? "" : " under a shift of " + Sheet.number(shift));
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    outcomes.stream()
        .filter(Outcome::hasFailed)
        .findFirst()
        .ifPresent(
            first ->
                warnings.add(
                    note(Outcome::hasFailed, "failed. The first failure: " + first.failure())));
    if (count(Outcome::isUndefined) > 0) {
      warnings.add(
          note(Outcome::isUndefined, "had no gap, as the held-out rows lacked a group's rate."));
    }
    if (count(Outcome::constant) > 0 && !method.equals(Method.MAJORITY.name())) {
      warnings.add(note(Outcome::constant, "gave a constant classifier, whose gap is 0."));
    }
    return warnings;
  }

  private String note(Predicate<Outcome> kind, String what) {
    return Words.format(
        "%s: %,d of %s %s", label(), count(kind), Words.count(outcomes.size(), "fit"), what);
  }
}
