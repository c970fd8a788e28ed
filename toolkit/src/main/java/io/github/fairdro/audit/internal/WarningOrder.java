package io.github.fairdro.audit.internal;

import io.github.fairdro.data.internal.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Keeps routine warnings from burying the others. A routine one says how a column's missing values
 * were filled; there is one for each such column, in every result.
 */
public record WarningOrder(List<String> grave, List<String> routine) {
  /** Sorts warnings by their text, which is all that a saved model keeps of them. */
  public static WarningOrder of(List<String> all) {
    List<String> grave = new ArrayList<>();
    List<String> routine = new ArrayList<>();
    for (String text : all) {
      (text.contains(", filled with ") ? routine : grave).add(text);
    }
    return new WarningOrder(grave, routine);
  }

  /** Returns every warning, the routine ones last. */
  public List<String> all() {
    return Stream.concat(grave.stream(), routine.stream()).toList();
  }

  /** Returns whether the routine warnings are too many to show one by one. */
  public boolean folds() {
    return routine.size() > 1;
  }

  /** Returns the lines that end a printed result, each after a line break. */
  public String notes() {
    String summary =
        Words.format(
            "Missing values were filled in %,d columns; warnings() says how.", routine.size());
    return (folds() ? Stream.concat(grave.stream(), Stream.of(summary)) : all().stream())
        .map(warning -> "\n  Note: " + warning)
        .collect(Collectors.joining());
  }
}
