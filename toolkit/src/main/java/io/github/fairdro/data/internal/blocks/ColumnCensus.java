package io.github.fairdro.data.internal.blocks;

import io.github.fairdro.data.internal.ArrayInput;
import io.github.fairdro.data.internal.DataLimits;
import io.github.fairdro.data.internal.Words;
import io.github.fairdro.data.internal.encoding.ColumnValues;
import io.github.fairdro.data.internal.encoding.ColumnValues.Categories;
import io.github.fairdro.data.internal.encoding.Extent;
import io.github.fairdro.data.internal.encoding.Spellings;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** What a first pass learns of one column: the extent of its numbers, or its spellings. */
sealed interface ColumnCensus extends Serializable {
  static ColumnCensus of(ColumnValues column) {
    if (column instanceof ColumnValues.Numbers numbers) {
      return new NumberCensus(column.name(), Extent.of(numbers, ArrayInput.UNWEIGHTED));
    }
    TextCensus census = new TextCensus(column.name(), new TreeMap<>());
    List<String> spellings = column.asCategories().levels();
    int[] counts = column.asCategories().counts();
    for (int k = 0; k < counts.length; k++) {
      if (counts[k] > 0) {
        census.add(spellings.get(k), counts[k]);
      }
    }
    return census;
  }

  String name();

  /** Returns the number of rows that have a value. */
  long filled();

  /** Joins the census of other rows of the same column. It may change this one. */
  ColumnCensus merge(ColumnCensus other);

  /** The census of a numeric column. */
  record NumberCensus(String name, Extent extent) implements ColumnCensus {
    @Override
    public long filled() {
      return (long) extent.weight();
    }

    @Override
    public ColumnCensus merge(ColumnCensus other) {
      return new NumberCensus(name, extent.merge(((NumberCensus) other).extent));
    }
  }

  /** The census of a text column, with the number of rows for each spelling. */
  record TextCensus(String name, Map<String, Long> counts) implements ColumnCensus {
    /** Counting stops past so many spellings, so that a column of identifiers fills no memory. */
    private static final int MOST_SPELLINGS = 5 * DataLimits.CATEGORIES;

    private void add(String spelling, long count) {
      if (counts.size() <= MOST_SPELLINGS) {
        counts.merge(spelling, count, Long::sum);
      }
    }

    @Override
    public long filled() {
      return counts.values().stream().mapToLong(count -> count).sum();
    }

    @Override
    public ColumnCensus merge(ColumnCensus other) {
      ((TextCensus) other).counts.forEach(this::add);
      return this;
    }

    /** Merges the spellings of each value, as for a table, and refuses more values than a limit. */
    ColumnLevels levels(int most, Consumer<String> warnings) {
      List<String> spellings = List.copyOf(counts.keySet());
      long[] rows = counts.values().stream().mapToLong(count -> count).toArray();
      Categories each = new Categories(name, IntStream.range(0, rows.length).toArray(), spellings);
      Categories merged = Spellings.merged(each, rows, false, warnings);
      if (merged.levels().size() > most || spellings.size() > MOST_SPELLINGS) {
        throw Words.refusal(
            "Column %s has more than %,d different values, which is the limit for its role. Merge"
                + " its rare values, or choose other columns. Text is always read as categories.",
            Words.quote(name), most);
      }
      Map<String, Integer> levelOf = new HashMap<>();
      double[] totals = new double[merged.levels().size()];
      for (int k = 0; k < rows.length; k++) {
        levelOf.put(spellings.get(k), merged.codes()[k]);
        totals[merged.codes()[k]] += (double) rows[k];
      }
      return new ColumnLevels(name, merged.levels(), totals, levelOf);
    }
  }
}
