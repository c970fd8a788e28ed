package io.github.fairdro.data.internal.file;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The trimmed text of a column's cells, and which cells repeat an earlier one.
 *
 * <p>Whatever follows from a cell alone is decided once, at the first row of each <em>entry</em>.
 * The cells of one entry are equal in their text and their {@link CellMarks}. Equal cells may have
 * several entries, as they do where looking for repeats did not pay.
 */
public final class CellTexts {
  @SuppressWarnings("ArrayRecordComponent") // Shared, never compared.
  private record Entries(int[] ofRows, int[] firstRows) {}

  private final IntFunction<? extends CharSequence> characters;
  private final Supplier<int[]> numbering;
  private volatile @Nullable Entries entries;

  /** Takes a source of each row's entry, counted from 0 in the order of their first rows. */
  CellTexts(IntFunction<? extends CharSequence> characters, Supplier<int[]> numbering) {
    this.characters = characters;
    this.numbering = numbering;
  }

  /** Finds the repeats among some texts, when they are first asked for. */
  static CellTexts of(int size, IntFunction<String> text) {
    return new CellTexts(
        text,
        () -> {
          Map<String, Integer> known = new HashMap<>();
          int[] ofRows = new int[size];
          Arrays.setAll(ofRows, row -> known.computeIfAbsent(text.apply(row), t -> known.size()));
          return ofRows;
        });
  }

  /** Returns a row's text, which need not have been copied into a string. */
  CharSequence characters(int row) {
    return characters.apply(row);
  }

  /** Returns each row's entry. */
  public int[] entries() {
    return known().ofRows;
  }

  /** Returns each entry's first row. They ascend. */
  public int[] firstRows() {
    return known().firstRows;
  }

  /** Returns each entry's number of rows. */
  public int[] counts() {
    int[] counts = new int[firstRows().length];
    for (int entry : entries()) {
      counts[entry]++;
    }
    return counts;
  }

  private Entries known() {
    Entries known = entries;
    if (known == null) {
      int[] ofRows = numbering.get();
      IntArrayList firstRows = new IntArrayList();
      for (int row = 0, next = 0; row < ofRows.length; row++) {
        if (ofRows[row] == next) {
          firstRows.add(row);
          next++;
        }
      }
      known = new Entries(ofRows, firstRows.toIntArray());
      entries = known;
    }
    return known;
  }

  CellTexts select(int[] rows) {
    return new CellTexts(
        row -> characters.apply(rows[row]),
        () -> {
          int[] all = entries();
          Int2IntOpenHashMap renumbered = new Int2IntOpenHashMap();
          int[] ofRows = new int[rows.length];
          Arrays.setAll(
              ofRows, row -> renumbered.computeIfAbsent(all[rows[row]], e -> renumbered.size()));
          return ofRows;
        });
  }
}
