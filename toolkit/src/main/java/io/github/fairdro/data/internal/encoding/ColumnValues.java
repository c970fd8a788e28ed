package io.github.fairdro.data.internal.encoding;

import io.github.fairdro.data.internal.Words;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** One column in the user's own units, before encoding. Nobody writes to its arrays. */
public sealed interface ColumnValues extends Serializable {
  String name();

  int size();

  boolean isMissing(int row);

  ColumnValues select(int[] rows);

  /** Returns the column with each distinct value as a category. */
  Categories asCategories();

  default int missingCount() {
    int missing = 0;
    for (int row = 0; row < size(); row++) {
      missing += isMissing(row) ? 1 : 0;
    }
    return missing;
  }

  /** Finite numbers, with NaN for a missing value. */
  @SuppressWarnings("ArrayRecordComponent") // Shared, never compared.
  record Numbers(String name, double[] values) implements ColumnValues {
    @Override
    public int size() {
      return values.length;
    }

    @Override
    public boolean isMissing(int row) {
      return Double.isNaN(values[row]);
    }

    @Override
    public Numbers select(int[] rows) {
      return new Numbers(name, Arrays.stream(rows).mapToDouble(row -> values[row]).toArray());
    }

    @Override
    public Categories asCategories() {
      Map<Double, Integer> codeOf = new HashMap<>();
      List<String> levels = new ArrayList<>();
      for (double value : Arrays.stream(values).map(v -> v + 0.0).sorted().toArray()) {
        if (!Double.isNaN(value) && codeOf.putIfAbsent(value, levels.size()) == null) {
          levels.add(Words.number(value));
        }
      }
      int[] codes =
          Arrays.stream(values)
              .mapToInt(v -> codeOf.getOrDefault(v + 0.0, Categories.MISSING))
              .toArray();
      return new Categories(name, codes, levels);
    }
  }

  /** Each row's index into the sorted levels, or {@link #MISSING}. A level may have no rows. */
  @SuppressWarnings("ArrayRecordComponent") // Shared, never compared.
  record Categories(String name, int[] codes, List<String> levels) implements ColumnValues {
    public static final int MISSING = -1;

    @Override
    public int size() {
      return codes.length;
    }

    @Override
    public boolean isMissing(int row) {
      return codes[row] == MISSING;
    }

    @Override
    public Categories select(int[] rows) {
      return new Categories(name, Arrays.stream(rows).map(row -> codes[row]).toArray(), levels);
    }

    @Override
    public Categories asCategories() {
      return this;
    }

    /** Lists the chosen levels, each with its number of rows. */
    public String listWithCounts(IntPredicate chosen) {
      int[] counts = counts();
      return Words.list(
          IntStream.range(0, counts.length)
              .filter(chosen)
              .mapToObj(
                  k -> Words.quote(levels.get(k)) + " (" + Words.count(counts[k], "row") + ")")
              .toList());
    }

    /** Returns the number of rows at each level. */
    public int[] counts() {
      int[] counts = new int[levels.size()];
      for (int code : codes) {
        if (code != MISSING) {
          counts[code]++;
        }
      }
      return counts;
    }
  }
}
