package io.github.fairdro.data.internal.file;

import io.github.fairdro.data.internal.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Spells the call of {@code missing(...)} that a message recommends. That call replaces the default
 * words, so it must repeat those that the table relies on.
 */
public final class MissingAdvice {
  private final RawTable table;
  private volatile @Nullable MissingWords inUse;

  public MissingAdvice(RawTable table) {
    this.table = table;
  }

  /** Returns the call under which some more words are missing values. */
  public String toAdd(List<String> words) {
    return new MissingWords(words).plus(inUse()).asCall();
  }

  /** Returns the call under which a word is a value like any other. */
  public String toKeep(String word) {
    return inUse().without(List.of(word)).asCall();
  }

  private MissingWords inUse() {
    MissingWords known = inUse;
    if (known == null) {
      Map<String, String> byKey = new LinkedHashMap<>();
      for (RawColumn cells : table.columns()) {
        for (int row : cells.missingRows()) {
          byKey.putIfAbsent(Words.valueKey(cells.get(row)), cells.get(row));
        }
      }
      known = new MissingWords(List.copyOf(byKey.values()));
      inUse = known;
    }
    return known;
  }
}
