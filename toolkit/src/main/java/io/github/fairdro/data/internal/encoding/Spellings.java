package io.github.fairdro.data.internal.encoding;

import io.github.fairdro.data.internal.Words;
import io.github.fairdro.data.internal.file.DecimalMark;
import io.github.fairdro.data.internal.file.RawColumn;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * Decides which cells are the same value: "Yes" and "yes ", 1 and 1.0, "&gt;50K" and "&gt;50K.".
 */
public final class Spellings {
  /** The index of a value that matches nothing. */
  public static final int UNKNOWN = -1;

  private static final Set<String> TRUE = Set.of("true", "t", "yes", "y", "1");
  private static final Set<String> FALSE = Set.of("false", "f", "no", "n", "0");

  /** Numbers by size, and then words by the alphabet. */
  private static final Comparator<String> ORDER =
      Comparator.<String>comparingDouble(
              key -> DecimalMark.isPlain(key, '.') ? Double.parseDouble(key) : Double.NaN)
          .thenComparing(Comparator.naturalOrder());

  /** Among equally common spellings: no full-width letters, then the shorter, then lower case. */
  private static final Comparator<String> PLAINEST =
      Comparator.<String, Boolean>comparing(
              spelling -> !Normalizer.isNormalized(spelling, Normalizer.Form.NFKC))
          .thenComparingInt(String::length)
          .thenComparing(Comparator.reverseOrder());

  private Spellings() {}

  /** Returns what all the spellings of one value share. */
  public static String key(String value) {
    return Words.valueKey(value);
  }

  /**
   * Returns each value's index among the known ones, or {@link #UNKNOWN}. Tablesaw reads Y and N as
   * booleans, so true and false match such words.
   */
  public static int[] match(List<String> values, List<String> known) {
    List<String> keys = values.stream().map(Spellings::key).toList();
    List<String> knownKeys = known.stream().map(Spellings::key).toList();
    boolean byTruth =
        (areBooleans(keys) && areTruths(knownKeys)) || (areTruths(keys) && areBooleans(knownKeys));
    Map<String, Integer> indexOf = new HashMap<>();
    for (int index = 0; index < knownKeys.size(); index++) {
      indexOf.put(byTruth ? truth(knownKeys.get(index)) : knownKeys.get(index), index);
    }
    return keys.stream()
        .mapToInt(key -> indexOf.getOrDefault(byTruth ? truth(key) : key, UNKNOWN))
        .toArray();
  }

  private static boolean areBooleans(List<String> keys) {
    return List.of("true", "false").containsAll(keys);
  }

  private static boolean areTruths(List<String> keys) {
    return keys.stream().allMatch(key -> TRUE.contains(key) || FALSE.contains(key))
        && keys.stream().map(Spellings::truth).distinct().count() == keys.size();
  }

  private static String truth(String key) {
    return Boolean.toString(TRUE.contains(key));
  }

  /** Returns cells as sorted categories, each under its commonest spelling unless verbatim. */
  public static ColumnValues.Categories categories(RawColumn cells, Consumer<String> warnings) {
    cells.requireReadable();
    ColumnValues.Categories spelt = bySpelling(cells);
    long[] counts = Arrays.stream(spelt.counts()).asLongStream().toArray();
    return merged(spelt, counts, cells.format().verbatim(), warnings);
  }

  /** Merges the levels that spell one value, given how many rows have each. */
  public static ColumnValues.Categories merged(
      ColumnValues.Categories spelt, long[] counts, boolean verbatim, Consumer<String> warnings) {
    Map<String, List<Integer>> byKey = new TreeMap<>(ORDER);
    for (int spelling = 0; spelling < counts.length; spelling++) {
      String text = spelt.levels().get(spelling);
      byKey.computeIfAbsent(verbatim ? text : key(text), k -> new ArrayList<>()).add(spelling);
    }
    int[] levelOf = new int[counts.length];
    List<String> levels = new ArrayList<>();
    List<String> merged = new ArrayList<>();
    for (List<Integer> same : byKey.values()) {
      same.sort(
          Comparator.<Integer>comparingLong(spelling -> -counts[spelling])
              .thenComparing(spelt.levels()::get, PLAINEST));
      String level = spelt.levels().get(same.get(0));
      same.forEach(spelling -> levelOf[spelling] = levels.size());
      for (int other : same.subList(1, same.size())) {
        merged.add(Words.quote(spelt.levels().get(other)) + " as " + Words.quote(level));
      }
      levels.add(level);
    }
    if (!merged.isEmpty()) {
      warnings.accept(
          Words.format(
              "Column %s spells a value in several ways. Read %s. To keep them apart, say verbatim(%1$s).",
              Words.quote(spelt.name()), Words.list(merged)));
    }
    int[] codes =
        Arrays.stream(spelt.codes())
            .map(code -> code == ColumnValues.Categories.MISSING ? code : levelOf[code])
            .toArray();
    return new ColumnValues.Categories(spelt.name(), codes, levels);
  }

  private static ColumnValues.Categories bySpelling(RawColumn cells) {
    Map<String, Integer> codeOf = new HashMap<>();
    List<String> spellings = new ArrayList<>();
    int[] firstRows = cells.text().firstRows();
    int[] ofEntries = new int[firstRows.length];
    for (int entry = 0; entry < firstRows.length; entry++) {
      String cell = Normalizer.normalize(cells.get(firstRows[entry]), Normalizer.Form.NFC);
      if (!cells.format().missing().covers(cell)
          && codeOf.putIfAbsent(cell, spellings.size()) == null) {
        spellings.add(cell);
      }
      ofEntries[entry] = codeOf.getOrDefault(cell, ColumnValues.Categories.MISSING);
    }
    int[] entries = cells.text().entries();
    int[] codes = new int[entries.length];
    for (int row = 0; row < codes.length; row++) {
      codes[row] = ofEntries[entries[row]];
    }
    return new ColumnValues.Categories(cells.name(), codes, spellings);
  }
}
