package io.github.fairdro.solver.algebra;

import io.github.fairdro.solver.Hyperplane;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Leads from weights on columns that {@link Dependencies} rewrote back to the user's columns. */
public final class ColumnChange {
  public static final ColumnChange NONE = new ColumnChange(List.of());

  private final List<Dependency> dependencies;

  ColumnChange(List<Dependency> dependencies) {
    this.dependencies = dependencies;
  }

  /** Returns the weight on one of the user's columns, as a function of the new weights. */
  public SparseVector weightOf(int column) {
    if (dependencies.isEmpty()) {
      return SparseVector.of(column, 1);
    }
    SortedMap<Integer, Double> terms = new TreeMap<>(Map.of(column, 1.0));
    for (Dependency dependency : dependencies) {
      int at = Arrays.binarySearch(dependency.combination().indices(), column);
      if (at >= 0) {
        terms.put(dependency.column(), dependency.combination().values()[at]);
      }
    }
    return new SparseVector(
        terms.keySet().stream().mapToInt(j -> j).toArray(),
        terms.values().stream().mapToDouble(value -> value).toArray());
  }

  /** Returns the classifier that gives the user's rows the scores that this gives the new ones. */
  public Hyperplane restore(Hyperplane plane) {
    double[] weights = plane.weights().clone();
    for (Dependency dependency : dependencies) {
      weights[dependency.column()] = 0;
    }
    double intercept = plane.intercept();
    for (Dependency dependency : dependencies) {
      double weight = plane.weights()[dependency.column()];
      dependency.combination().addTo(weights, weight);
      intercept +=
          weight * (dependency.shift() - dependency.combination().dot(dependency.origin()));
    }
    return new Hyperplane(weights, intercept);
  }
}
