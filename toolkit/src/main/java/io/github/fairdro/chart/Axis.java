package io.github.fairdro.chart;

import java.util.List;

/**
 * What was asked of one axis.
 *
 * @param min the lower end, or NaN to fit the data
 * @param categories the names of the positions 0, 1, …; empty for a numeric axis
 */
record Axis(String label, double min, double max, boolean log, List<String> categories) {
  static final Axis PLAIN = new Axis("", Double.NaN, Double.NaN, false, List.of());

  Axis {
    if (log && min <= 0) {
      throw new IllegalArgumentException(
          "A logarithmic axis cannot start at " + min + ". Give it a range above 0.");
    }
  }

  Axis withLabel(String label) {
    return new Axis(label, min, max, log, categories);
  }

  Axis withRange(double min, double max) {
    if (!(min < max && Double.isFinite(max - min))) {
      throw new IllegalArgumentException(
          "An axis range needs finite ends with min < max, but got " + min + " and " + max + ".");
    }
    return new Axis(label, min, max, log, categories);
  }

  Axis withLog() {
    return new Axis(label, min, max, true, categories);
  }

  Axis withCategories(List<String> categories) {
    return new Axis(label, min, max, false, List.copyOf(categories));
  }
}
