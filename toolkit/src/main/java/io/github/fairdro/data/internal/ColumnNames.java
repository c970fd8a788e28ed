package io.github.fairdro.data.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds columns by name: exactly if it can, and otherwise whatever the spaces and letter case. */
public final class ColumnNames {
  private static final int SEVERAL = -1;

  private final List<String> names;
  private final Map<String, Integer> exact = new HashMap<>();
  private final Map<String, Integer> loose = new HashMap<>();

  public ColumnNames(List<String> names) {
    this.names = List.copyOf(names);
    for (int index = 0; index < names.size(); index++) {
      exact.merge(names.get(index), index, (first, second) -> SEVERAL);
      loose.merge(key(names.get(index)), index, (first, second) -> SEVERAL);
    }
  }

  /** Spaces and underscores are left out, so that "Loan Amount" finds "loan_amount". */
  private static String key(String name) {
    return Words.key(name).replace(" ", "").replace("_", "");
  }

  public boolean contains(String name) {
    return loose.containsKey(key(name));
  }

  /** Tells whether {@link #indexOf} would find a column. */
  public boolean isUnique(String name) {
    return exact.getOrDefault(name, loose.getOrDefault(key(name), SEVERAL)) != SEVERAL;
  }

  /** Returns a column's position, or refuses with the names that there are. */
  public int indexOf(String name) {
    Integer index = exact.getOrDefault(name, loose.get(key(name)));
    if (index == null) {
      throw Words.refusal(
          "There is no column %s. The columns are %s.", Words.quote(name), Words.quoteAll(names));
    }
    if (index == SEVERAL) {
      throw Words.refusal(
          "Several columns go by the name %s. Give each a name of its own.", Words.quote(name));
    }
    return index;
  }

  /** Returns the positions of a model's feature columns, or names every one that is missing. */
  public int[] featurePositions(List<String> features) {
    List<String> missing = features.stream().filter(name -> !contains(name)).toList();
    if (!missing.isEmpty()) {
      throw Words.refusal(
          "The data lacks the feature %s %s, which the model needs. Its columns are %s. If a"
              + " file was read in the wrong place, say headerLine(n) or sheet(name).",
          missing.size() == 1 ? "column" : "columns",
          Words.quoteAll(missing),
          Words.quoteAll(names));
    }
    return features.stream().mapToInt(this::indexOf).toArray();
  }
}
